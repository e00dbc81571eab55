package hep.asimov.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.Models;
import hep.asimov.data.Columns;
import hep.asimov.internal.inference.StudyFindings;
import hep.asimov.model.Channel;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Ways of writing the same model must give the same results. */
class InvarianceTest {
  private enum Rewriting {
    NONE,
    TINY_UNITS,
    HUGE_UNITS,
    REORDERED,
    SPLIT_PROCESS,
    HALVED_ROWS
  }

  static LongStream seeds() {
    return LongStream.range(0, 14);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void resultsDoNotDependOnHowTheModelIsWritten(long seed) {
    double[] plain = results(seed, Rewriting.NONE);
    for (Rewriting rewriting : Rewriting.values()) {
      assertThat(results(seed, rewriting))
          .as(rewriting.name())
          .containsExactly(plain, within(1e-4));
    }
  }

  private static double[] results(long seed, Rewriting rewriting) {
    SplittableRandom random = new SplittableRandom(seed);
    double power = new SplittableRandom(~seed).nextDouble(7, 15);
    double unit =
        Math.pow(
            10,
            rewriting == Rewriting.TINY_UNITS
                ? -power
                : rewriting == Rewriting.HUGE_UNITS ? power : 0);
    Inference inference = Inference.of(model(random, rewriting, unit));
    return Stream.of(inference.expected(), inference.observed().orElseThrow())
        .flatMapToDouble(
            found ->
                Stream.of(
                        DoubleStream.of(
                            found.q0(),
                            found.tNull(),
                            found.best("a"),
                            found.best("k") * unit,
                            found.error("k") * unit,
                            found.isValid() ? 1 : 0),
                        Stream.of(
                                new double[] {
                                  found.best("mu"),
                                  found.error("mu"),
                                  found.observedLimit(),
                                  ((StudyFindings) found).main().totalImpact()
                                },
                                found.interval(),
                                found.limitBands())
                            .flatMapToDouble(Arrays::stream)
                            .map(value -> value / unit))
                    .flatMapToDouble(values -> values))
        .map(value -> Double.isNaN(value) ? -99 : value)
        .toArray();
  }

  /** mu is counted in the unit, and k in its inverse. */
  private static Model model(SplittableRandom random, Rewriting rewriting, double unit) {
    double value = random.nextInt(3) == 0 ? 0 : random.nextDouble(0.5, 2);
    double top =
        List.of(20 * unit, Math.max(20, 20 * unit), Double.POSITIVE_INFINITY)
            .get(random.nextInt(3));
    List<Parameter> parameters =
        new ArrayList<>(
            List.of(
                Models.mu(value * unit, 0, top),
                Models.nuisance("a"),
                Parameter.of("k", 1 / unit).withRange(0, Double.POSITIVE_INFINITY)));
    String mu = "(mu / " + unit + ")";
    String strength = random.nextBoolean() ? mu : "(" + mu + " + 0.3 * " + mu + "^2)";
    Systematic tilt =
        Systematic.of("a", Interpolation.values()[random.nextInt(3)]).withYield(1.08, 0.95);
    int pieces = rewriting == Rewriting.SPLIT_PROCESS ? 2 : 1;
    List<PhysicsProcess> unbinned =
        new ArrayList<>(List.of(PhysicsProcess.of("s", "25 * " + strength, exponential(2))));
    List<PhysicsProcess> binned =
        new ArrayList<>(List.of(PhysicsProcess.ofCounts("s", strength, 1, 6)));
    for (int piece = 0; piece < pieces; piece++) {
      String factor = "k * " + unit * (pieces == 1 ? 1 : 0.3 + 0.4 * piece);
      unbinned.add(
          PhysicsProcess.of("b" + piece, "200 * " + factor, exponential(-0.5))
              .withSystematic(tilt.withShape(exponential(0.1), exponential(-0.08))));
      binned.add(
          PhysicsProcess.ofCounts("b" + piece, factor, 300, 90)
              .withSystematic(tilt.withCounts(new double[] {310, 99}, new double[] {295, 84})));
    }
    Columns reference = events(random.doubles(300, -1, 1).toArray(), rewriting);
    Columns data =
        events(
            random
                .doubles(random.nextInt(190, 250), 0, 1)
                .map(u -> 2 * Math.pow(u, 1.15) - 1)
                .toArray(),
            rewriting);
    if (rewriting == Rewriting.REORDERED) {
      Stream.of(parameters, unbinned, binned).forEach(Collections::reverse);
    }
    List<Channel> channels =
        new ArrayList<>(
            List.of(
                Channel.of("events", reference, unbinned).withWeight("w").withObserved(data, "w"),
                Channel.ofCounts("bins", binned)
                    .withObservedCounts(random.nextInt(280, 330), random.nextInt(85, 110))));
    if (rewriting == Rewriting.REORDERED) {
      Collections.reverse(channels);
    }
    return Model.of(parameters, channels);
  }

  private static Columns events(double[] x, Rewriting rewriting) {
    int copies = rewriting == Rewriting.HALVED_ROWS ? 2 : 1;
    double[] rows =
        IntStream.range(0, copies * x.length)
            .mapToDouble(
                row -> x[rewriting == Rewriting.REORDERED ? x.length - 1 - row : row / copies])
            .toArray();
    return Columns.of(
        "events", Map.of("x", rows, "w", Arrays.stream(rows).map(row -> 1.0 / copies).toArray()));
  }

  private static Ratio exponential(double slope) {
    return Ratio.of(List.of("x"), x -> Math.exp(slope * x[0]));
  }
}
