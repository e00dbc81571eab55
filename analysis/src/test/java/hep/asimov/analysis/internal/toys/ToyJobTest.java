package hep.asimov.analysis.internal.toys;

import static hep.asimov.analysis.internal.toys.Analyses.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.toys.ToyBatch;
import hep.asimov.internal.toys.ToyEngine;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.internal.toys.ToySeries;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.Statistic;
import hep.asimov.toys.ToyOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ToyJobTest {
  /** From the information ∫ (200 x)² / (200 x + 10000) dx of the sloped analysis. */
  private static final double SIGMA = 1 / Math.sqrt(1.313652);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void modelAndSimulatorToysHaveTheWidthOfTheFisherInformation(boolean simulator)
      throws IOException {
    ToyFindings found =
        Analyses.findings(
            ToyJob.of(Analyses.sloped(folder), settings(s -> s.withSimulator(simulator))),
            40_000,
            new NoticeLog());

    Distribution best = found.nominal.get(Statistic.BEST).toys();
    assertThat(best.count()).isEqualTo(40_000);
    assertThat(best.mean()).isCloseTo(1, within(4 * SIGMA / 200));
    assertThat(best.deviation()).isCloseTo(SIGMA, within(4 * SIGMA / 283));
    assertThat(found.nominal.statistics().values())
        .hasSize(4)
        .allSatisfy(one -> assertThat(one.distance()).isLessThan(0.01));
    assertThat(found.form.cells()).isLessThan(100);
    assertThat(found.form.error()).isBetween(1e-5, 1e-3);
  }

  @Test
  void aToyIsTheSameInWhicheverRangeAndJobItIsMade() throws IOException {
    AnalysisFile analysis =
        Analyses.sloped(folder, Analyses.NUISANCE, "processes.background.yield=10000 * k");
    ToyBatch whole = ToyJob.of(analysis, ToyOptions.defaults()).run(new ToyRange(0, 7, 0, 50));

    ToyJob other = ToyJob.of(analysis, ToyOptions.defaults());
    ToyBatch later = other.run(new ToyRange(0, 7, 13, 50));
    ToyBatch joined = ToyBatch.concatenate(List.of(other.run(new ToyRange(0, 7, 0, 13)), later));

    assertThat(joined.columns()).isDeepEqualTo(whole.columns());
    assertThat(other.run(new ToyRange(0, 8, 0, 50)).columns()[0])
        .doesNotContain(whole.columns()[0]);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theNumberOfThreadsChangesNoToy(boolean nuisance) throws Exception {
    AnalysisFile analysis =
        nuisance
            ? Analyses.sloped(folder, Analyses.NUISANCE, "processes.background.yield=10000 * k")
            : Analyses.sloped(folder);
    List<double[][]> results = new ArrayList<>();
    for (int threads : new int[] {1, 5}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      ToyRange range = new ToyRange(0, 3, 0, nuisance ? 100 : 5000);
      results.add(
          pool.submit(() -> ToyJob.of(analysis, ToyOptions.defaults()).run(range)).get().columns());
      pool.shutdown();
    }

    assertThat(results.get(1)).isDeepEqualTo(results.get(0));
  }

  @Test
  void theReportedErrorOfCellsIsWhatTheyTakeFromQ0() throws IOException {
    AnalysisFile analysis = Analyses.sloped(folder, "processes.signal.yield=2000 * mu");
    ToyFindings whole =
        Analyses.findings(
            ToyJob.of(analysis, settings(s -> s.withTolerance(0))), 2000, new NoticeLog());
    NoticeLog notes = new NoticeLog();
    ToyFindings coarse =
        Analyses.findings(ToyJob.of(analysis, settings(s -> s.withTolerance(0.1))), 20_000, notes);

    assertThat(whole.form.isReduced()).isFalse();
    assertThat(coarse.form.error()).isBetween(0.02, 0.1);
    assertThat(
            1
                - coarse.nominal.get(Statistic.Q0).toys().mean()
                    / whole.nominal.get(Statistic.Q0).toys().mean())
        .isCloseTo(coarse.form.error(), within(0.01));
    assertThat(notes.warnings()).anyMatch(warning -> warning.contains("lower --tolerance"));
  }

  /** Without signal at θ_A, nothing there shows which cells a strong signal needs. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cellsSuitTheEndsOfTheGridToo(boolean simulator) throws IOException {
    AnalysisFile analysis =
        Analyses.sloped(folder, "parameters.mu={value: 0, range: [0, 5000], poi: true}");
    ToyOptions settings =
        settings(s -> s.withSimulator(simulator).withNeyman(true).withGrid(0.0, 2000.0));

    ToyJob job = ToyJob.of(analysis, settings);

    assertThat(job.engine.form(job.design.series()).error()).isLessThanOrEqualTo(1e-3);
  }

  @Test
  void failedFitsAreCountedAndWidenTheBoundsOfAPValue() throws IOException {
    Minimizer failsAboveTwo =
        new Minimizer() {
          @Override
          public String name() {
            return "picky";
          }

          @Override
          public Minimum minimize(Objective objective, double[] start, boolean[] held) {
            Minimum found = new NewtonMinimizer().minimize(objective, start, held);
            return found.point()[0] > 2.005
                ? Minimum.failed(found.point(), found.value(), 1, "too high")
                : found;
          }
        };
    AnalysisFile analysis =
        Analyses.counting(folder, 100, 10_000).withPlan(plan -> plan.withMinimizer(failsAboveTwo));
    NoticeLog notes = new NoticeLog();

    ToyFindings found = Analyses.findings(ToyJob.of(analysis, ToyOptions.defaults()), 1000, notes);

    int failed = found.nominal.ensemble().failed();
    Distribution best = found.nominal.get(Statistic.BEST).toys();
    assertThat(failed).isBetween(113, 205).isEqualTo(1000 - best.count());
    assertThat(best.atLeast(2.5).high()).isGreaterThan(failed / 1000.0);
    assertThat(notes.hasFailure()).isTrue();
    assertThat(notes.warnings())
        .anyMatch(
            warning -> warning.contains(failed + " of the 1000") && warning.contains("too high"));
  }

  @Test
  void theFitAlongALineAgreesWithTheGeneralOne() throws IOException {
    String range = "parameters.mu.range=[0, 2.5]";
    ToyOptions settings = settings(s -> s.withTolerance(0));
    ToyRange toys = new ToyRange(0, 1, 0, 100);

    double[][] line = ToyJob.of(Analyses.sloped(folder, range), settings).run(toys).columns();
    double[][] general =
        ToyJob.of(
                Analyses.sloped(
                    folder,
                    range,
                    "parameters.unused={value: 0, constraint: {gaussian: {sigma: 1}}}"),
                settings)
            .run(toys)
            .columns();

    assertThat(line[0]).contains(0, 2.5);
    for (int column = 0; column < line.length; column++) {
      assertThat(line[column]).containsExactly(general[column], within(1e-6));
    }
  }

  /** A mean of 6 lies far outside the probes, where the few rows may not be trusted. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 6})
  void minimaSoughtOnAFewRowsAreThoseOfTheWholeReference(double mean) throws IOException {
    AnalysisFile analysis =
        Analyses.sloped(
            folder,
            "parameters.a={value: 0, range: [-9, 9], constraint: {gaussian: {sigma: 1}}}",
            "processes.background.yield=200",
            "processes.background.systematics={a: {shape: {up: {column: steep}, down: {column: down}}}}");
    ToySeries series = new ToySeries("test", List.of(1.0, mean), List.of(0.0, 1.0));
    ToyEngine withSurrogate = ToyJob.of(analysis, ToyOptions.defaults()).engine;
    ToyEngine exact = ToyJob.of(analysis, settings(s -> s.withTolerance(0))).engine;

    double[][] found = withSurrogate.run(series, 1, 0, 10).columns();
    double[][] wanted = exact.run(series, 1, 0, 10).columns();

    assertThat(withSurrogate.form(List.of(series)).steeringRows()).isBetween(2L, 40L);
    assertThat(withSurrogate.form(List.of(series)).steeringError()).isLessThan(1e-4);
    assertThat(exact.form(List.of(series)).steeringRows()).isZero();
    assertThat(found[0]).containsExactly(wanted[0], within(1e-3)).doesNotContain(Double.NaN);
    assertThat(found[1]).containsExactly(wanted[1], within(1e-4));
    assertThat(found[2]).containsExactly(wanted[2], within(1e-4));
  }

  @Test
  void simulatorToysNeedASampleOfEveryProcess() throws IOException {
    AnalysisFile analysis =
        Analyses.sloped(folder, "processes.other={yield: 5, ratio: {column: b}}");

    assertThatThrownBy(() -> ToyJob.of(analysis, settings(s -> s.withSimulator(true))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("process 'other' of channel 'main' has no 'sample'");
  }
}
