package hep.asimov.internal.inference;

import static hep.asimov.Models.bins;
import static hep.asimov.Models.deviance;
import static hep.asimov.Models.model;
import static hep.asimov.Models.mu;
import static hep.asimov.Models.nuisance;
import static hep.asimov.Models.process;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.data.Progress;
import hep.asimov.fit.Contour;
import hep.asimov.fit.Grid;
import hep.asimov.fit.Impact;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.Pull;
import hep.asimov.fit.Stretch;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Models small enough to be solved by hand. */
class StudyTest {
  /** The variance of 100 mu is 1000 + 30² + 40² + 20². */
  private static final Model LINEAR =
      model(
          bins(
              "main",
              1,
              process("s", "100 * mu", 1),
              process("b", "900 + 30 * a - 40 * b + 20 * c", 1)),
          mu(1, -10, 10),
          nuisance("a").withGroup("theory"),
          nuisance("b").withGroup("theory"),
          nuisance("c"));

  private Plan plan = Plan.DEFAULT;

  @Test
  void impactsAndTheStatisticalErrorAddUpToTheError() {
    StudyFindings found = expected(LINEAR);
    ParameterFindings mu = found.main();

    assertThat(found.error("mu")).isCloseTo(Math.sqrt(0.39), within(1e-9));
    assertThat(mu.statOnly().orElseThrow().error()).isCloseTo(Math.sqrt(0.1), within(1e-9));
    assertThat(mu.impacts()).extracting(Impact::parameter).containsExactly("b", "a", "c");
    assertThat(mu.impacts().stream().mapToDouble(Impact::up).toArray())
        .containsExactly(new double[] {0.4, -0.3, -0.2}, within(1e-7));
    assertThat(mu.groupImpacts().get("theory")).isCloseTo(0.5, within(1e-7));
    assertThat(found.fit().correlations()[0][1]).isCloseTo(-0.3 / Math.sqrt(0.39), within(1e-9));
  }

  @Test
  void aSharedConstraintCountsOnce() {
    PhysicsProcess signal = process("s", "50 * mu", 1);
    PhysicsProcess half = process("b", "450 + 15 * a - 20 * b + 10 * c", 1);
    Model halves =
        Model.of(
            LINEAR.parameters(),
            List.of(bins("one", 1, signal, half), bins("two", 1, signal, half)));

    assertThat(expected(halves).scanT()).containsExactly(expected(LINEAR).scanT(), within(1e-8));
  }

  @Test
  void aFixedParameterAddsNoError() {
    List<Parameter> parameters = new ArrayList<>(LINEAR.parameters());
    parameters.set(2, parameters.get(2).asFixed());

    assertThat(expected(Model.of(parameters, LINEAR.channels())).error("mu"))
        .isCloseTo(Math.sqrt(0.23), within(1e-9));
  }

  @Test
  void dataPullAndConstrainAParameter() {
    Model model =
        model(
            bins(
                new double[] {110, 10_300},
                process("s", "10 * mu + 100", 1, 0),
                process("b", "10000 + 200 * a", 0, 1)),
            mu(1, 0, 10),
            nuisance("a"));

    Pull pull = Study.of(data(model), plan).fit().pulls().get(0);

    // The root of 200 (1 − n / λ) + a, and the curvature there.
    double a = (Math.sqrt(250 * 250 + 4 * 300) - 250) / 2;
    assertThat(pull.pull()).isCloseTo(a, within(1e-7));
    assertThat(pull.constraint())
        .isCloseTo(1 / Math.sqrt(1 + 10_300 / Math.pow(50 + a, 2)), within(1e-7));
  }

  @Test
  void aPostFitAsimovSampleIsGeneratedAtTheFit() {
    Model model =
        model(
            bins(
                new double[] {150, 120},
                process("s", "10 * mu", 1, 0),
                process("b", "200 * norm", 1, 1)),
            mu(1, 0, 10),
            Parameter.of("norm", 1));

    assertThat(
            new DataFit(
                    data(model), plan.minimizer(), false, Notice.DataSet.OBSERVED, new NoticeLog())
                .asimov(new NoticeLog())
                .orElseThrow()
                .counts(0))
        .containsExactly(new double[] {150, 120}, within(1e-6));
    double[] counts =
        new DataFit(data(model), plan.minimizer(), true, Notice.DataSet.OBSERVED, new NoticeLog())
            .asimov(new NoticeLog())
            .orElseThrow()
            .counts(0);
    assertThat(counts[0] - counts[1]).isCloseTo(10, within(1e-9));
    assertThat(150 / counts[0] + 120 / counts[1]).isCloseTo(2, within(1e-8));
  }

  @Test
  void anIntervalHasAPieceForEachMinimum() {
    Model model =
        model(bins(new double[] {140}, process("all", "100 + 10 * (mu - 3)^2", 1)), mu(1, 0, 10));
    plan = plan.withLevels(List.of(0.9));

    List<Stretch> pieces = Study.of(data(model), plan).main().intervals().get(0).pieces();

    assertThat(pieces).hasSize(2);
    for (Stretch piece : pieces) {
      for (double end : new double[] {piece.low(), piece.high()}) {
        assertThat(deviance(140, 100 + 10 * Math.pow(end - 3, 2)))
            .isCloseTo(2.705543, within(1e-5));
      }
    }
  }

  @Test
  void twoParametersOfInterestGetScansAndContours() {
    Model model =
        model(
            bins(
                "main",
                2,
                process("s", "50 * mu", 1, 0),
                process("t", "80 * nu", 1, 3),
                process("b", "200", 1, 1)),
            mu(1, -1, 4),
            Parameter.of("nu", 1).withRange(-1, 4).asPoi());
    plan = plan.withSurface(List.of(new Grid("mu", -0.5, 2.5, 13), new Grid("nu", 0, 2, 11)));
    BiFunction<Double, Double, Double> t =
        (mu, nu) -> deviance(170, 100 + 50 * mu + 20 * nu) + deviance(160, 100 + 60 * nu);

    StudyFindings found = expected(model);

    assertThat(found.profiles())
        .extracting(ParameterFindings::parameter)
        .containsExactly("mu", "nu");
    assertThat(found.scan2d().orElseThrow().t()[2][8]).isCloseTo(t.apply(0.0, 1.6), within(1e-9));
    assertThat(found.scan2d().orElseThrow().contours()).hasSize(2);
    for (Contour contour : found.scan2d().orElseThrow().contours()) {
      assertThat(contour.t()).isCloseTo(-2 * Math.log(1 - contour.level()), within(1e-9));
      assertThat(contour.lines()).hasSize(1);
      assertThat(contour.lines().get(0))
          .hasSizeGreaterThan(10)
          .allSatisfy(
              point ->
                  assertThat(t.apply(point[0], point[1])).isCloseTo(contour.t(), within(1e-3)));
    }
  }

  @Test
  void aUsersConstraintServesLikeABuiltInOne() {
    List<Parameter> parameters = new ArrayList<>(LINEAR.parameters());
    parameters.set(1, Parameter.of("a", 0).withRange(-5, 5).withConstraint(parabola(0)));

    assertThat(expected(Model.of(parameters, LINEAR.channels())).q0())
        .isCloseTo(expected(LINEAR).q0(), within(1e-8));
  }

  @Test
  void aConstraintThatPeaksElsewhereIsRefused() {
    assertThatThrownBy(() -> Parameter.of("a", 0).withConstraint(parabola(0.01)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("parameter 'a'", "would not return that value");
  }

  private static Constraint parabola(double offset) {
    return new Constraint() {
      @Override
      public double penalty(double alpha, double observation) {
        return Math.pow(alpha - observation - offset, 2);
      }

      @Override
      public double width(double observation) {
        return 1;
      }
    };
  }

  private StudyFindings expected(Model model) {
    return Study.of(LoadedModel.read(model).asimov(), plan);
  }

  private static Likelihood data(Model model) {
    return LoadedModel.read(model).observed(Progress.NONE).orElseThrow();
  }
}
