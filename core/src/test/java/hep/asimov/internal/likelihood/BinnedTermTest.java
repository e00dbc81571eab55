package hep.asimov.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.Models;
import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.model.Channel;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BinnedTermTest {
  private static final int BINS = 3;
  private static final List<Parameter> PARAMETERS =
      List.of(
          Models.mu(1, 0, 10),
          Models.nuisance("a"),
          Models.nuisance("b"),
          Parameter.of("g0", 1),
          Parameter.of("g1", 1),
          Parameter.of("g2", 1));

  static LongStream seeds() {
    return LongStream.range(0, 30);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void derivativesMatchFiniteDifferences(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] signal = random.doubles(BINS, seed % 2 == 0 ? 1 : -5, 9).toArray();
    double[] background = random.doubles(BINS, 80, 200).toArray();
    Channel channel =
        Channel.ofCounts(
                "bins",
                List.of(
                    PhysicsProcess.ofCounts("s", "mu * sqrt(g0)", signal)
                        .withSystematic(varied("a", signal, random))
                        .withSystematic(varied("b", signal, random))
                        .withBinFactors(List.of("g0", "g1", "g1")),
                    PhysicsProcess.ofCounts("b", "1", background)
                        .withSystematic(varied("a", background, random))
                        .withSystematic(varied("b", background, random))
                        .withBinFactors(List.of("g0", "g1", "g2"))
                        .withBinFactors(List.of("g2", "g1", "g2"))))
            .withObservedCounts(120, 0, 95);
    LoadedModel loaded = LoadedModel.read(Model.of(PARAMETERS, List.of(channel)));
    double[] point = {
      random.nextDouble(0.5, 2),
      random.nextDouble(-1.8, 1.8),
      random.nextDouble(-1.8, 1.8),
      0.9,
      1.1,
      1.05
    };

    Likelihood observed = loaded.observed(Progress.NONE).orElseThrow();
    for (Likelihood t :
        List.of(loaded.asimov(), observed, observed.softened(new IntensityBoundary(50, 3)))) {
      ClosureTest.assertDerivativesMatch(t, point);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void positiveCountsVaryAsAnUnbinnedProcessDoes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] counts = random.doubles(BINS, 20, 200).toArray();
    double total = Arrays.stream(counts).sum();
    PhysicsProcess counted = PhysicsProcess.ofCounts("p", "mu", counts);
    PhysicsProcess split = Models.process("p", total + " * mu", counts);
    for (String name : seed % 3 == 0 ? List.of("a") : List.of("a", "b")) {
      Systematic bare = Systematic.of(name, Interpolation.values()[random.nextInt(3)]);
      double[] up = random.doubles(BINS, 0.95, 1.3).toArray();
      double[] down = random.doubles(BINS, 0.8, 1.05).toArray();
      double extra = seed % 2 == 0 ? 1 : 1.1;
      counted =
          counted.withSystematic(
              bare.withYield(extra, 1 / extra).withCounts(times(counts, up), times(counts, down)));
      split =
          split.withSystematic(
              bare.withYield(
                      extra * Arrays.stream(times(counts, up)).sum() / total,
                      Arrays.stream(times(counts, down)).sum() / total / extra)
                  .withShape(Models.perBin(up), Models.perBin(down)));
    }
    double[] point = {1.3, random.nextDouble(-2, 2), random.nextDouble(-2, 2), 1, 1, 1};

    assertThat(asimov(Channel.ofCounts("bins", List.of(counted))).value(point))
        .isCloseTo(asimov(Models.bins("bins", BINS, split)).value(point), within(1e-10));
  }

  @Test
  void aSignedTemplatePassesSmoothlyThroughATotalOfZero() {
    PhysicsProcess process =
        PhysicsProcess.ofCounts("s", "mu", 50, -49)
            .withSystematic(
                Systematic.of("a")
                    .withCounts(new double[] {50.4, -48.6}, new double[] {49.6, -49.4}));
    Likelihood t =
        asimov(
            Channel.ofCounts(
                "bins", List.of(process, PhysicsProcess.ofCounts("b", "1", 1000, 1000))));

    for (double alpha = -2; alpha <= 2; alpha += 0.05) {
      assertThat(t.channels().get(0).expected(new double[] {1, alpha, 0, 1, 1, 1}))
          .containsExactly(new double[] {1050 + 0.4 * alpha, 951 + 0.4 * alpha}, within(0.004));
    }
  }

  @Test
  void aVariationThatNoFactorGivesIsAdded() {
    PhysicsProcess process =
        PhysicsProcess.ofCounts("b", "1", 10, 0, 4)
            .withSystematic(
                Systematic.of("a").withCounts(new double[] {12, 1, 6}, new double[] {9, 0, 0}));
    Likelihood t = asimov(Channel.ofCounts("bins", List.of(process)));

    assertThat(t.channels().get(0).expected(new double[] {1, 2, 0, 1, 1, 1}))
        .containsExactly(14, 2, 8);
    assertThat(t.channels().get(0).expected(new double[] {1, -1, 0, 1, 1, 1}))
        .containsExactly(9, 0, 0);
  }

  @Test
  void namesABinWithEventsThatNothingExplains() {
    Channel channel =
        Channel.ofCounts("sr", List.of(PhysicsProcess.ofCounts("s", "mu", 5, 0)))
            .withObservedCounts(4, 2);

    assertThatThrownBy(
            () -> LoadedModel.read(Model.of(PARAMETERS, List.of(channel))).observed(Progress.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'sr', bin 2", "no process expects any");
  }

  private static Likelihood asimov(Channel channel) {
    return LoadedModel.read(Model.of(PARAMETERS, List.of(channel))).asimov();
  }

  private static Systematic varied(String name, double[] counts, SplittableRandom random) {
    Interpolation kind = Interpolation.values()[random.nextInt(3)];
    Systematic bare =
        Systematic.of(name, kind).withYield(random.nextDouble(1, 1.2), random.nextDouble(0.8, 1));
    double[] up = times(counts, random.doubles(BINS, 0.95, 1.2).toArray());
    double[] down = times(counts, random.doubles(BINS, 0.85, 1.05).toArray());
    return random.nextBoolean()
        ? bare.withCounts(up, down)
        : bare.withShiftedCounts(up, down, kind);
  }

  private static double[] times(double[] counts, double[] factors) {
    return IntStream.range(0, BINS).mapToDouble(b -> counts[b] * factors[b]).toArray();
  }
}
