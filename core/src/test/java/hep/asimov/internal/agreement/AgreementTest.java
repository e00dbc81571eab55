package hep.asimov.internal.agreement;

import static hep.asimov.Models.deviance;
import static hep.asimov.Models.model;
import static hep.asimov.Models.mu;
import static hep.asimov.Models.nuisance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.Models;
import hep.asimov.RandomModels;
import hep.asimov.data.Columns;
import hep.asimov.data.Notice;
import hep.asimov.data.Progress;
import hep.asimov.fit.ChannelYields;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.GoodnessOfFit;
import hep.asimov.fit.GoodnessTest;
import hep.asimov.fit.YieldTable;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.inference.DataFit;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.Study;
import hep.asimov.internal.inference.StudyFindings;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.internal.likelihood.RowSlopes;
import hep.asimov.model.Channel;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgreementTest {
  private static final Plan PLAN = Plan.DEFAULT.withLimits(false).withImpacts(false);
  private static final PeakModel PEAK = new PeakModel(1900, 100, 6000, false);

  private static StudyFindings study(Likelihood likelihood) {
    return Study.of(likelihood, PLAN);
  }

  @Test
  void aBinThatAPullHasEmptiedLeavesThatPullsChiSquare() {
    PhysicsProcess background =
        PhysicsProcess.ofCounts("b", "1", 2.1)
            .withSystematic(
                Systematic.of("a")
                    .withShiftedCounts(
                        new double[] {4.2}, new double[] {0}, Interpolation.POLYEXP));
    Channel channel =
        Channel.ofCounts("c", List.of(PhysicsProcess.ofCounts("s", "mu", 2), background))
            .withObservedCounts(0);

    GoodnessOfFit goodness =
        agreement(Models.model(channel, Models.mu(1, 0, 10), Models.nuisance("a")))
            .goodness()
            .orElseThrow();

    assertThat(goodness.tests().get(0).statistic()).isCloseTo(1, within(1e-5));
    assertThat(goodness.p()).isCloseTo(0.3173, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"90, 10.5409", "0, 10"})
  void aSignalStrengthAtZeroStillGivesTheYieldsItsError(double observed, double error) {
    // The Hessian of one bin gives nu / sqrt(n), or without events its expectation sqrt(nu).
    Channel channel =
        Channel.ofCounts(
                "c",
                List.of(
                    PhysicsProcess.ofCounts("s", "mu", 20), PhysicsProcess.ofCounts("b", "1", 100)))
            .withObservedCounts(observed);

    YieldTable yields =
        agreement(Models.model(channel, Models.mu(1, 0, 10)))
            .channels()
            .get(0)
            .yields()
            .afterFit()
            .orElseThrow();

    assertThat(yields.total().value()).isEqualTo(100);
    assertThat(yields.total().error()).isCloseTo(error, within(1e-3));
  }

  private static Agreement agreement(Model model) {
    LoadedModel loaded = PeakModel.load(model);
    return Agreement.of(
        loaded.asimov(),
        study(loaded.asimov()),
        loaded
            .observed(Progress.NONE)
            .map(data -> new Agreement.FittedData(data, study(data).fit())));
  }

  private static Channel counts(String background, double... observed) {
    return Channel.ofCounts(
            "main",
            List.of(
                PhysicsProcess.ofCounts("s", "mu", 20, 0, 0),
                PhysicsProcess.ofCounts("b", background, 100, 200, 400)))
        .withObservedCounts(observed);
  }

  @Test
  void theSaturatedModelOfBinsIsAChiSquare() {
    GoodnessOfFit goodness =
        agreement(model(counts("1", 130, 220, 370), mu(1, 0, 10))).goodness().orElseThrow();

    double statistic = deviance(220, 200) + deviance(370, 400);
    assertThat(goodness.tests()).hasSize(1);
    assertThat(goodness.tests().get(0).statistic()).isCloseTo(statistic, within(1e-8));
    assertThat(goodness.p()).isCloseTo(Math.exp(-statistic / 2), within(1e-8));
  }

  @Test
  void aParameterAtItsLimitTakesNoDegreeOfFreedom() {
    GoodnessOfFit goodness =
        agreement(model(counts("1", 80, 220, 370), mu(1, 0, 10))).goodness().orElseThrow();

    assertThat(goodness.tests().get(0).degreesOfFreedom()).isEqualTo(3);
  }

  @Test
  void aPulledConstraintSpoilsTheFitThoughTheBinsAgree() {
    Model model = model(counts("1 + 0.1 * a", 170, 300, 600), mu(1, 0, 10), nuisance("a"));

    assertThat(agreement(model).goodness().orElseThrow().p()).isLessThan(1e-4);
  }

  @Test
  void aFitWithAsManyParametersAsBinsIsNotTested() {
    Channel one = Models.bins(new double[] {70}, Models.process("s", "50 * mu", 1));
    GoodnessOfFit goodness = agreement(model(one, mu(1, 0, 10))).goodness().orElseThrow();

    assertThat(goodness.tests()).isEmpty();
    assertThat(goodness.p()).isNaN();
  }

  @Test
  void dataFindTheirBinsInAnyOrder() {
    Channel shuffled =
        Models.bins(
                "main",
                3,
                Models.process("s", "20 * mu", 3, 1, 0),
                Models.process("b", "700", 1, 2, 4))
            .withObserved(
                Columns.of("data", Map.of("bin", new double[] {2, 0}, "n", new double[] {9, 7})),
                "n");

    Projection bins =
        agreement(model(shuffled, mu(1, 0, 10))).channels().get(0).projections().get(0);

    assertThat(bins.observed().orElseThrow()).containsExactly(7, 0, 9);
  }

  @Test
  void errorsComeFromTheConstraintsBeforeTheFitAndFromTheDataAfterIt() {
    Model model = model(counts("1 + 0.1 * a", 120, 200, 400), mu(1, 0, 10), nuisance("a"));
    ChannelAgreement channel = agreement(model).channels().get(0);
    Projection bins = channel.projections().get(0);

    assertThat(channel.signals()).containsExactly("s");
    assertThat(bins.beforeFit().errors()).containsExactly(new double[] {10, 20, 40}, within(1e-9));
    // The first bin has mu to itself; the others measure a to 1 / √7.
    assertThat(bins.afterFit().orElseThrow().errors())
        .containsExactly(
            new double[] {Math.sqrt(120), 20 / Math.sqrt(7), 40 / Math.sqrt(7)}, within(1e-6));
    assertThat(channel.yields().afterFit().orElseThrow().processes().get("s").error())
        .isCloseTo(Math.sqrt(120 + 100 / 7.0), within(1e-6));
  }

  @Test
  void aShapeErrorMovesEventsAndKeepsTheirNumber() {
    ChannelAgreement channel = agreement(PEAK.toy(new Random(1), 0, 0)).channels().get(0);
    Projection y = channel.projections().get(1);

    assertThat(channel.yields().beforeFit().total().error()).isCloseTo(0, within(1e-9));
    int bin = 0;
    while (y.edges()[bin + 1] < 1.5) {
      bin++;
    }
    double events = y.beforeFit().total()[bin];
    double shape = 0.1 * (y.edges()[bin] + y.edges()[bin + 1]) / 2 * y.beforeFit().parts()[1][bin];
    double noise = Math.sqrt(events * 2000 / 6000);
    assertThat(y.beforeFit().errors()[bin])
        .isCloseTo(Math.hypot(shape, noise), within(0.1 * shape));
  }

  @Test
  void everyProjectionHoldsAllEventsAndAllOfQ0() {
    Model model = PEAK.toy(new Random(2), 0, 0);
    StudyFindings expected = study(PeakModel.load(model).asimov());
    ChannelAgreement channel = agreement(model).channels().get(0);
    ChannelYields yields = channel.yields();

    double pull = expected.nullPoint()[2];
    assertThat(yields.q0Share() + pull * pull).isCloseTo(expected.q0(), within(1e-8));
    assertThat(channel.projections())
        .extracting(one -> one.quantity().name())
        .containsExactly("x", "y", "z", "S/B");
    for (Projection projection : channel.projections()) {
      assertThat(sum(projection.q0Shares().map(Q0Shares::shares)))
          .isCloseTo(yields.q0Share(), within(1e-8));
      assertThat(sum(projection.observed())).isEqualTo(yields.observed().orElseThrow());
      assertThat(sum(projection.afterFit().map(Stack::total)))
          .isCloseTo(yields.observed().orElseThrow(), within(1e-4));
    }
  }

  @Test
  void aFeatureThatIsShiftedByAQuarterOfItsWidthIsNoticed() {
    GoodnessOfFit goodness = PeakModel.goodness(PEAK.toy(new Random(3), 0, 0.25));

    assertThat(goodness.p()).isLessThan(1e-6);
    assertThat(goodness.worst().map(GoodnessTest::quantity)).contains("z");
  }

  @Test
  void soIsOneThatANuisanceCanFollowOnlyByLeavingItsConstraint() {
    GoodnessOfFit goodness = PeakModel.goodness(PEAK.toy(new Random(3), 0.7, 0));

    assertThat(goodness.p()).isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void slopesAreThoseOfTheRowsEventsInUnusualModels(long seed) {
    LoadedModel loaded = LoadedModel.read(new RandomModels(seed).unusualModel(600));
    Likelihood asimov = loaded.asimov();
    ParameterPoint point = ParameterPoint.beforeFit(loaded.layout);
    RowSlopes found = asimov.channels().get(0).slopes(point.values, point.free, 1);

    assertThat(found.parameters).isNotEmpty();
    for (int k = 0; k < found.parameters.length; k++) {
      double[] moved = point.values.clone();
      moved[found.parameters[k]] += 1e-5;
      double[] above = asimov.channels().get(0).expected(moved);
      moved[found.parameters[k]] -= 2e-5;
      double[] below = asimov.channels().get(0).expected(moved);
      for (int row = 0; row < above.length; row++) {
        assertThat(found.slopes[row][k]).isCloseTo((above[row] - below[row]) / 2e-5, within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 40, 600})
  void unusualModelsOfAnySizeGetAProbability(int events) {
    Model model = new RandomModels(events).unusualModel(events);
    LoadedModel loaded = LoadedModel.read(model);
    Likelihood data = loaded.observed(Progress.NONE).orElseThrow();
    FitSummary fit =
        new DataFit(data, new NewtonMinimizer(), false, Notice.DataSet.OBSERVED, new NoticeLog())
            .summary;

    Agreement agreement =
        Agreement.of(
            loaded.asimov(),
            "mu",
            Optional.empty(),
            Optional.of(new Agreement.FittedData(data, fit)));

    assertThat(agreement.goodness().orElseThrow().p()).isBetween(0.0, 1.0);
  }

  @Test
  void independentTestsMultiplyAndEqualOnesCountOnce() {
    assertThat(SmallestP.chance(0.02, new double[][] {{1}, {0, 1}, {0, 0, 1}}))
        .isCloseTo(1 - Math.pow(0.98, 3), within(1e-12));
    assertThat(SmallestP.chance(0.02, new double[][] {{1}, {1, 1}})).isCloseTo(0.02, within(1e-4));
    // Two normal variables are both negative with the chance 1/4 + asin(ρ) / 2π.
    assertThat(SmallestP.chance(0.5, new double[][] {{1}, {0.5, 1}}))
        .isCloseTo(2 / 3.0, within(1e-3));
  }

  private static double sum(Optional<double[]> values) {
    return Arrays.stream(values.orElseThrow()).sum();
  }
}
