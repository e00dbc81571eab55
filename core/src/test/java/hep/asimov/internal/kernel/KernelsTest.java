package hep.asimov.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static final Kernels SCALAR = new ScalarKernels("scalar");
  private static final Kernels VECTOR = KernelChoice.BEST;

  private final SplittableRandom random = new SplittableRandom(5);

  @Test
  void singlePrecisionChangesOnlyTheLastDigitsOfAFloat() {
    int n = ShapeRatios.SINGLE_LENGTH;
    double[] up = random.doubles(n, 0.5, 2).map(value -> (float) value).toArray();
    double[] down = random.doubles(n, 0.5, 2).map(value -> (float) value).toArray();
    double[] p = {9, 1, 0.2, 0.1, 0.9, 0.3, 0.2, 0};
    double[] q = {1, 2, 3, 0.4, 0.5, 0.6, 0.7, 0};
    double[][] exact = new double[2][n];
    SCALAR.timesPolynomial(p, SCALAR.withLogarithms(up, down, false), up, exact[0], n);
    SCALAR.polynomialQuotient(q, p, SCALAR.withLogarithms(up, down, false), exact[1], n);

    for (Kernels kernels : List.of(SCALAR, VECTOR)) {
      ShapeRatios single = kernels.withLogarithms(up, down, true);
      double[] out = new double[n];
      kernels.timesPolynomial(p, single, up, out, n);
      assertThat(out).containsExactly(exact[0], within(2e-7));
      kernels.polynomialQuotient(q, p, single, out, n);
      assertThat(out).containsExactly(exact[1], within(1e-6));
      single.logarithms(false, out);
      assertThat(out).containsExactly(Arrays.stream(down).map(Math::log).toArray(), within(6e-8));
    }
  }

  @Test
  void theVectorTwinIsTheOneUnderTest() {
    assertThat(VECTOR).isInstanceOf(VectorKernels.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8, 16, 24, 56, 504, 512})
  void theTwinsAgreeAndLeaveTheRestOfAnArrayAlone(int n) {
    double[] a = positive(n);
    double[] b = positive(n);
    double[] c = positive(n);
    double[][] rows = Stream.generate(() -> positive(n)).limit(7).toArray(double[][]::new);
    ShapeRatios variation =
        KernelChoice.BEST.withLogarithms(Arrays.copyOf(a, n), Arrays.copyOf(b, n), false);
    List<BiConsumer<Kernels, double[]>> operations =
        List.of(
            (kernels, out) -> out[0] = kernels.dot(a, b, n),
            (kernels, out) -> out[0] = kernels.deviance(a, b, c, n),
            (kernels, out) -> kernels.scale(-1.5, a, out, n),
            (kernels, out) -> kernels.multiply(a, out, out, n),
            (kernels, out) -> kernels.divide(a, b, out, n),
            (kernels, out) -> kernels.addScaled(0.3, a, out, n),
            (kernels, out) -> kernels.addProduct(a, b, out, n),
            (kernels, out) -> kernels.log(a, out, n),
            (kernels, out) -> kernels.exp(-0.7, a, out, n),
            (kernels, out) -> kernels.mix(0.3, a, -2, b, out, n),
            (kernels, out) -> kernels.timesPolynomial(c, variation, out, out, n),
            (kernels, out) ->
                kernels.polynomialQuotient(
                    new double[] {1, 2, 3, 4, 5, 6, 7, 0},
                    new double[] {9, 1, 0.2, 0.1, 0.9, 0.3, 0.2, 0.5},
                    variation,
                    out,
                    n),
            (kernels, out) -> kernels.addDots(a, rows, rows.length, out, n));

    for (BiConsumer<Kernels, double[]> operation : operations) {
      double[] scalar = c.clone();
      double[] vector = c.clone();
      operation.accept(SCALAR, scalar);
      operation.accept(VECTOR, vector);
      assertThat(vector).containsExactly(scalar, within(1e-11));
    }
  }

  @Test
  void logAndExpAreGoodToAFewUnitsInTheLastPlace() {
    double[] exponents =
        DoubleStream.concat(
                random.doubles(4000, -690, 690),
                random.doubles(4000, -1, 1).map(x -> x * x * x * x * x))
            .toArray();
    double[] powers = new double[exponents.length];
    double[] logs = new double[exponents.length];

    VECTOR.exp(1, exponents, powers, powers.length);
    VECTOR.log(powers, logs, logs.length);

    for (int i = 0; i < logs.length; i++) {
      assertThat(powers[i]).isCloseTo(Math.exp(exponents[i]), within(4 * Math.ulp(powers[i])));
      assertThat(logs[i]).isCloseTo(Math.log(powers[i]), within(4 * Math.ulp(logs[i])));
    }
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        0,
        -0.0,
        -1,
        1e-320,
        800,
        -800,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY
      })
  void logAndExpTreatOddNumbersAsJavaDoes(double odd) {
    double[] numbers = positive(16);
    double[] out = new double[16];
    numbers[11] = odd;

    VECTOR.log(numbers, out, 16);
    assertThat((float) out[11]).isEqualByComparingTo((float) Math.log(odd));
    double[] ones = DoubleStream.generate(() -> 1).limit(16).toArray();
    assertThat((float) VECTOR.deviance(numbers, ones, ones, 16))
        .isEqualByComparingTo((float) SCALAR.deviance(numbers, ones, ones, 16));
    VECTOR.exp(1, numbers, out, 16);
    assertThat((float) out[11]).isEqualByComparingTo((float) Math.exp(odd));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-3, 0.0624, -0.0624, 0.0626, 0.9})
  void theDevianceOfARatioNearOneKeepsItsDigits(double excess) {
    double[] ones = DoubleStream.generate(() -> 1).limit(16).toArray();
    double[] u = ones.clone();
    u[11] += excess;
    double d = u[11] - 1;
    double series = IntStream.rangeClosed(2, 400).mapToDouble(n -> Math.pow(-d, n) / n).sum();

    assertThat(VECTOR.deviance(u, ones, ones, 16))
        .isCloseTo(series, within(Math.abs(d) < 0.0625 ? 4 * Math.ulp(series) : 4 * Math.ulp(d)));
  }

  private double[] positive(int n) {
    return random.doubles(n + Kernels.PADDING, 0.1, 3).toArray();
  }
}
