package hep.asimov.benchmarks;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.ShapeRatios;
import hep.asimov.internal.layout.EventBlock;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels on one core, beside what limits them: a division, and reading from memory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(EventBlock.CAPACITY)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  private static final int N = EventBlock.CAPACITY;
  private static final Kernels KERNELS = KernelChoice.BEST;

  private final double[] wide = around1(0.5);
  private final double[] near = around1(0.01);
  private final double[] weights = around1(0.5);
  private final double[] out = new double[N];
  private final double[][] rows =
      Stream.generate(() -> around1(0.5)).limit(20).toArray(double[][]::new);
  private final ShapeRatios variation = KernelChoice.BEST.withLogarithms(wide, near, true);

  /** A gigabyte of shape terms, which no cache holds. */
  @State(Scope.Thread)
  public static class Memory {
    private final ShapeRatios[] variations = new ShapeRatios[1 << 16];
    private int next;

    @Setup
    public void fill() {
      Arrays.setAll(
          variations, i -> KernelChoice.BEST.withLogarithms(around1(0.1), around1(0.1), true));
    }

    ShapeRatios next() {
      return variations[next++ & (variations.length - 1)];
    }
  }

  @Benchmark
  public void divide() {
    KERNELS.divide(wide, near, out, N);
  }

  @Benchmark
  public void log() {
    KERNELS.log(wide, out, N);
  }

  @Benchmark
  public void scalarLog() {
    Arrays.setAll(out, i -> Math.log(wide[i]));
  }

  @Benchmark
  public void exp() {
    KERNELS.exp(0.3, wide, out, N);
  }

  @Benchmark
  public double deviance() {
    return KERNELS.deviance(wide, near, weights, N);
  }

  @Benchmark
  public double devianceNear1() {
    return KERNELS.deviance(near, near, weights, N);
  }

  @Benchmark
  public void twentyDots() {
    KERNELS.addDots(weights, rows, rows.length, out, N);
  }

  @Benchmark
  public void shapeFactor() {
    KERNELS.timesPolynomial(weights, variation, wide, out, N);
  }

  @Benchmark
  public void shapeFactorFromMemory(Memory memory) {
    KERNELS.timesPolynomial(weights, memory.next(), wide, out, N);
  }

  @Benchmark
  public void shapeSlopeFromMemory(Memory memory) {
    KERNELS.polynomialQuotient(weights, weights, memory.next(), out, N);
  }

  private static double[] around1(double spread) {
    return new SplittableRandom(1).doubles(N, 1 - spread, 1 + spread).toArray();
  }
}
