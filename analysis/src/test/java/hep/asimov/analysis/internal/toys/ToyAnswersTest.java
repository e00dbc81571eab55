package hep.asimov.analysis.internal.toys;

import static hep.asimov.analysis.internal.toys.Analyses.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.fit.Stretch;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.toys.ClsScan;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.Fraction;
import hep.asimov.toys.Statistic;
import hep.asimov.toys.ToyOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Toys against answers that are known in closed form, within four counting errors. */
class ToyAnswersTest {
  @TempDir Path folder;
  private final NoticeLog notes = new NoticeLog();

  private ToyFindings toys(AnalysisFile analysis, int count, UnaryOperator<ToyOptions> change) {
    return Analyses.findings(ToyJob.of(analysis, settings(change)), count, notes);
  }

  private static double[] grid(double from, double step, int points) {
    return IntStream.range(0, points).mapToDouble(i -> from + i * step).toArray();
  }

  @Test
  void theDiscoveryPValueIsThePoissonTailWithItsTies() throws IOException {
    ToyFindings found =
        toys(
            Analyses.counting(folder, 5, 3, "observed={counts: [7]}"),
            50_000,
            s -> s.withDiscovery(true));

    Fraction observed = Objects.requireNonNull(found.discoveries.get("observed")).p();
    Fraction expected = Objects.requireNonNull(found.discoveries.get("expected")).p();
    double exact = PoissonDistribution.of(3).survivalProbability(6);
    assertThat(observed.value()).isCloseTo(exact, within(4 * observed.error()));
    assertThat(observed.error()).isCloseTo(Math.sqrt(exact * (1 - exact) / 50_000), within(3e-5));
    // The median count is 8.
    assertThat(expected.value())
        .isCloseTo(PoissonDistribution.of(3).survivalProbability(7), within(4 * expected.error()));
    assertThat(notes.warnings())
        .anyMatch(warning -> warning.contains("do not follow the asymptotic"));
  }

  @Test
  void aPValueThatNoToyReachesIsOnlyBounded() throws IOException {
    ToyFindings found = toys(Analyses.counting(folder, 50, 3), 1000, s -> s.withDiscovery(true));

    Fraction p = Objects.requireNonNull(found.discoveries.get("expected")).p();
    assertThat(p.passed()).isZero();
    assertThat(p.high()).isCloseTo(1 - Math.pow(0.158655, 1e-3), within(1e-7));
    assertThat(notes.warnings()).anyMatch(warning -> warning.contains("only an upper bound"));
  }

  @Test
  void withNoEventsTheClsLimitIsThreeEventsWhateverTheBackground() throws IOException {
    ToyFindings found =
        toys(
            Analyses.counting(folder, 1, 1.2, "observed={counts: [0]}"),
            20_000,
            s -> s.withCls(true).withGrid(grid(1, 0.5, 10)));

    ClsScan scan = found.cls.orElseThrow();
    ClsScan.Curve observed = scan.observed().orElseThrow();
    assertThat(observed.limit()).isCloseTo(Math.log(20), within(4 * observed.limitError()));
    assertThat(observed.limitError()).isLessThan(0.1);
    // The median count is 1.
    ClsScan.Curve median = scan.bands().get(2);
    for (int i = 0; i < scan.values().length; i++) {
      double mu = scan.values()[i];
      assertThat(median.cls()[i])
          .isCloseTo(Math.exp(-mu) * (2.2 + mu) / 2.2, within(4 * median.errors()[i]));
    }
    assertThat(scan.bands().get(4).limit()).isNaN();
    assertThat(notes.warnings())
        .anyMatch(warning -> warning.contains("beyond the end of the grid"));
  }

  @Test
  void withManyEventsTheClsBandsAreTheAsymptoticOnes() throws IOException {
    ToyFindings found = toys(Analyses.counting(folder, 1000, 1e6), 30_000, s -> s.withCls(true));

    List<Double> gaussian = List.of(1.052, 1.412, 1.960, 2.727, 3.656);
    for (int band = 0; band < 5; band++) {
      ClsScan.Curve curve = found.cls.orElseThrow().bands().get(band);
      assertThat(curve.limit()).isCloseTo(gaussian.get(band), within(4 * curve.limitError()));
      assertThat(curve.asymptoticLimit()).isCloseTo(gaussian.get(band), within(0.01));
    }
  }

  /** Feldman and Cousins's construction: for a Gaussian measurement of −0.5, [0, 1.18] at 90%. */
  @Test
  void theNeymanIntervalNearABoundaryIsThatOfFeldmanAndCousins() throws IOException {
    AnalysisFile analysis =
        Analyses.counting(folder, 1000, 1e6, "observed={counts: [999500]}")
            .withPlan(plan -> plan.withLevels(List.of(0.9)));
    ToyFindings found = toys(analysis, 30_000, s -> s.withNeyman(true).withGrid(grid(0, 0.25, 13)));

    var belt = found.belts.get(0);
    var region = belt.observed().orElseThrow();
    assertThat(region.pieces()).hasSize(1);
    Stretch interval = region.pieces().get(0);
    assertThat(interval.low()).isZero();
    assertThat(interval.high()).isCloseTo(1.18, within(0.005 + 4 * region.error()));
    // On the boundary half of the toys have t = 0.
    assertThat(belt.critical()[0]).isCloseTo(1.642, within(4 * belt.criticalErrors()[0]));
    assertThat(belt.coverage().get(0).value()).isCloseTo(0.95, within(0.005));
  }

  /** Without redrawing, the best value would scatter by 1, not by √(10100 + 500²) / 100. */
  @ParameterizedTest
  @ValueSource(
      strings = {"gaussian: {sigma: 0.05}", "lognormal: {sigma: 0.05}", "poisson: {tau: 400}"})
  void auxiliaryObservationsAreRedrawnAndNuisancesProfiled(String constraint) throws IOException {
    AnalysisFile analysis =
        Analyses.counting(
            folder,
            100,
            10_000,
            "parameters.mu.range=[-50, 50]",
            "parameters.k={value: 1, range: [0.5, 2], constraint: {" + constraint + "}}",
            "processes.background.factor=k");

    ToyFindings found = toys(analysis, 2000, s -> s);

    Distribution best = found.nominal.get(Statistic.BEST).toys();
    assertThat(best.count()).isEqualTo(2000);
    assertThat(best.deviation()).isCloseTo(5.1, within(4 * 5.1 / Math.sqrt(4000)));
    assertThat(found.nominal.get(Statistic.T).toys().mean())
        .isCloseTo(1, within(4 * Math.sqrt(2.0 / 2000)));
  }

  /** A shape that moves is not reduced to cells. */
  @Test
  void aProfiledShapeWidensTheToysAsItWidensTheAsimovFit() throws IOException {
    AnalysisFile analysis =
        Analyses.sloped(
            folder,
            "parameters.a={value: 0, range: [-5, 5], constraint: {gaussian: {sigma: 1}}}",
            "parameters.k={value: 1, range: [0.5, 2]}",
            "processes.background.yield=10000 * k",
            "processes.background.systematics={a: {shape: {up: {column: up}, down: {column: down}}}}");

    ToyFindings found = toys(analysis, 500, s -> s);

    // The slope alone measures mu, to √(3 · 10100) / 100, and a moves it as one unit of mu does.
    double sigma = Math.hypot(1.741, 1);
    var best = found.nominal.get(Statistic.BEST);
    assertThat(best.asymptotic().sigma()).isCloseTo(sigma, within(0.01));
    assertThat(best.toys().deviation()).isCloseTo(sigma, within(4 * sigma / Math.sqrt(1000)));
    assertThat(found.nominal.ensemble().failed()).isZero();
    assertThat(found.form.isReduced()).isFalse();
  }

  /** The count 10000 + 1000 (mu − 2 √mu) is that of the data at mu = 0.25 and at 2.25. */
  @Test
  void aNeymanIntervalHasAPieceForEachMinimum() throws IOException {
    AnalysisFile analysis =
        Analyses.counting(
                folder,
                1000,
                10_000,
                "processes.signal.factor=mu - 2 * sqrt(mu) + 1",
                "processes.background.counts=[9000]",
                "observed={counts: [9250]}")
            .withPlan(plan -> plan.withLevels(List.of(0.68)));

    ToyFindings found = toys(analysis, 200, s -> s.withNeyman(true).withGrid(grid(0, 0.5, 7)));

    List<Stretch> pieces = found.belts.get(0).observed().orElseThrow().pieces();
    assertThat(pieces).hasSize(2);
    assertThat(0.25).isBetween(pieces.get(0).low(), pieces.get(0).high());
    assertThat(2.25).isBetween(pieces.get(1).low(), pieces.get(1).high());
    assertThat(notes.warnings()).anyMatch(warning -> warning.contains("may be allowed too"));
  }

  @Test
  void toysWithoutEventsAreFittedToo() throws IOException {
    AnalysisFile analysis =
        Analyses.counting(folder, 0.5, 0.5, Analyses.NUISANCE, "processes.background.factor=k");

    ToyFindings found = toys(analysis, 2000, s -> s);

    Fraction empty = found.nominal.get(Statistic.BEST).toys().atMost(0);
    assertThat(empty.failed()).isZero();
    assertThat(empty.value()).isCloseTo(Math.exp(-1), within(4 * empty.error()));
  }

  /** The signal's sample is flat, where the model expects it to rise. */
  @Test
  void simulatorToysShowTheBiasOfAWrongRatio() throws IOException {
    AnalysisFile analysis = Analyses.sloped(folder, "processes.signal.sample=flat.csv");

    Distribution best =
        toys(analysis, 20_000, s -> s.withSimulator(true)).nominal.get(Statistic.BEST).toys();

    // ∫ 2x (1 + d) / (1 + 2 x d mu) dx = 1 with d = 0.01.
    assertThat(best.mean()).isCloseTo(0.7508, within(4 * best.meanError()));
  }
}
