package hep.asimov.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.RandomModels;
import hep.asimov.data.Progress;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.inference.GlobalFit;
import hep.asimov.internal.multistart.MinimumSearch;
import hep.asimov.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ClosureTest {
  private static final int[] SIZES = {1, 2, 3, 7, 8, 9, 40, 511, 513, 1100};

  static LongStream seeds() {
    return LongStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theGeneratingPointIsTheGlobalMinimum(long seed) {
    RandomModels random = new RandomModels(seed);
    Likelihood t = LoadedModel.read(random.model(size(seed))).asimov();

    assertThat(t.value(t.origin())).isCloseTo(0, within(1e-20));
    assertThat(t.gradient(t.origin())).containsExactly(new double[5], within(1e-10));
    for (int i = 0; i < 30; i++) {
      assertThat(t.value(random.point())).isPositive().isFinite();
    }
    double yields =
        t.model.layout.channels.stream()
            .flatMapToDouble(channel -> Arrays.stream(channel.yields(t.origin())))
            .sum();
    assertThat(t.totalCount()).isCloseTo(yields, within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void valuesAreThoseOfThePlainFormula(long seed) {
    RandomModels random = new RandomModels(seed);
    Model model = seed % 2 == 0 ? random.model(size(seed)) : random.unusualModel(size(seed));
    LoadedModel loaded = LoadedModel.read(model);
    PlainLikelihood plain = new PlainLikelihood(model);
    double[] point = random.point();

    assertThat(loaded.asimov().value(point)).isCloseTo(plain.t(point, true), within(1e-8));
    assertThat(plain.t(point, true)).isCloseTo(plain.extendedT(point, true), within(1e-8));
    assertThat(loaded.observed(Progress.NONE).orElseThrow().value(point))
        .isCloseTo(plain.t(point, false), within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void derivativesMatchFiniteDifferences(long seed) {
    RandomModels random = new RandomModels(seed);
    LoadedModel loaded =
        LoadedModel.read(
            seed % 2 == 0 ? random.model(size(seed)) : random.unusualModel(size(seed)));
    Likelihood observed = loaded.observed(Progress.NONE).orElseThrow();
    for (Likelihood t : List.of(loaded.asimov(), observed)) {
      assertDerivativesMatch(t, random.point());
    }
    assertDerivativesMatch(
        observed.softened(new IntensityBoundary(1.0 / size(seed), 4)), random.point());
  }

  static void assertDerivativesMatch(Likelihood t, double[] point) {
    double step = 1e-5;
    double[] gradient = t.gradient(point);
    double[][] hessian = t.hessian(point);
    for (int i = 0; i < point.length; i++) {
      double[] up = point.clone();
      double[] down = point.clone();
      up[i] += step;
      down[i] -= step;
      assertThat(gradient[i]).isCloseTo((t.value(up) - t.value(down)) / (2 * step), within(1e-5));
      double[] above = t.gradient(up);
      double[] below = t.gradient(down);
      Arrays.setAll(above, j -> (above[j] - below[j]) / (2 * step));
      assertThat(hessian[i]).containsExactly(above, within(1e-4));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFitFromAfarFindsTheGeneratingPoint(long seed) {
    RandomModels random = new RandomModels(seed);
    Likelihood t = LoadedModel.read(random.model(100 + size(seed))).asimov();

    // The term in sqrt(mu) makes a true second minimum at mu = 0, which a local fit may end in.
    Minimum fit =
        GlobalFit.from(new MinimumSearch(t, new NewtonMinimizer(), new boolean[5]), random.point());

    assertThat(fit.failure()).isEmpty();
    assertThat(fit.point()).containsExactly(t.origin(), within(1e-6));
  }

  @Test
  void freezingTheNormalisersWouldDisplaceTheMinimum() {
    Model model = new RandomModels(1).model(16);
    PlainLikelihood plain = new PlainLikelihood(model);
    Likelihood t = LoadedModel.read(model).asimov();
    double lowestFrozen = 0;

    for (double shift : new double[] {-0.02, 0.02}) {
      double[] point = t.origin();
      point[1] += shift;
      assertThat(t.value(point)).isPositive();
      lowestFrozen = Math.min(lowestFrozen, plain.frozenT(point));
    }

    assertThat(lowestFrozen).isLessThan(-0.01);
  }

  @Test
  void theNumberOfThreadsChangesNoBit() throws Exception {
    Model model = new RandomModels(2).model(60_000);
    double[] point = new RandomModels(3).point();
    List<String> results = new ArrayList<>();

    for (int threads : new int[] {1, 2, 7}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      results.add(
          pool.submit(
                  () -> {
                    Likelihood t = LoadedModel.read(model).asimov();
                    return Arrays.deepToString(
                        new Object[] {t.value(point), t.gradient(point), t.hessian(point)});
                  })
              .get());
      pool.shutdown();
    }

    assertThat(results).containsOnly(results.get(0));
  }

  private static int size(long seed) {
    return SIZES[(int) seed % SIZES.length];
  }
}
