package hep.asimov.minuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.internal.fit.ErrorAnalysis;
import hep.asimov.model.Parameter;
import hep.asimov.testing.NeedsFreeHep;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsFreeHep(NeedsFreeHep.MINUIT)
class ErrorAnalysisTest {
  private static final Parameter MU = Parameter.of("mu", 1).withRange(0, 10);
  private static final Parameter A = Parameter.of("a", 0);
  private static final Parameter B = Parameter.of("b", 0);

  /** The profile in mu is (log mu)² / 0.25. */
  private static final Objective SKEWED =
      new FormulaObjective("((log(mu) - 0.4 * a) / 0.3)^2 + a^2 + (b - a)^2", MU, A, B);

  private final ErrorAnalysis errors = (ErrorAnalysis) MinuitMinimizer.create();
  private final List<String> warnings = new ArrayList<>();

  private static boolean[] noneHeld(Objective objective) {
    return new boolean[objective.parameters().size()];
  }

  private static Minimum best(Objective objective) {
    double[] start = objective.parameters().stream().mapToDouble(Parameter::value).toArray();
    return MinuitMinimizer.create().minimize(objective, start, noneHeld(objective));
  }

  private OptionalDouble crossing(Objective objective, int side, double rise) {
    return errors.crossing(
        objective,
        best(objective),
        noneHeld(objective),
        0,
        side,
        rise,
        notice -> warnings.add(notice.text()));
  }

  @Test
  void hesseGivesTheCovarianceWithZerosForHeldParameters() {
    boolean[] held = {false, false, true};
    double[][] covariance =
        errors
            .covariance(SKEWED, best(SKEWED), held, notice -> warnings.add(notice.text()))
            .orElseThrow();

    assertThat(covariance[0]).containsExactly(new double[] {0.17, 0.2, 0}, within(1e-4));
    assertThat(covariance[1]).containsExactly(new double[] {0.2, 0.5, 0}, within(5e-4));
    assertThat(covariance[2]).containsOnly(0);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(mu + 1)^2 + a^2", "(mu - 1e-5)^2 + a^2", "(mu + a - 1)^2"})
  void hesseStandsBackAtABoundAndInAFlatValley(String formula) {
    var objective = new FormulaObjective(formula, MU, A);
    assertThat(
            errors.covariance(
                objective, best(objective), new boolean[2], notice -> warnings.add(notice.text())))
        .isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void aHesseResultThatIsOffBecomesAWarning() {
    var objective = new FormulaObjective("a^2 + 1e15 * a^4", A);
    assertThat(
            errors.covariance(
                objective, best(objective), new boolean[1], notice -> warnings.add(notice.text())))
        .isEmpty();
    assertThat(warnings).singleElement().asString().contains("HESSE");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 2.71})
  void minosFindsTheExactCrossings(double rise) {
    for (int side = -1; side <= 1; side += 2) {
      assertThat(crossing(SKEWED, side, rise).orElseThrow())
          .isCloseTo(Math.exp(side * 0.5 * Math.sqrt(rise)), within(1e-6));
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void minosWorksWithOneParameterAndWithANuisanceOnItsKink() {
    var alone = new FormulaObjective("((mu - 3) / 0.5)^2", MU);
    var kinked = new FormulaObjective("(mu - 3 + a)^2 + a^2", MU, A).withKink(1, 1);

    assertThat(crossing(alone, 1, 1).orElseThrow()).isCloseTo(3.5, within(1e-6));
    assertThat(crossing(kinked, 1, 1).orElseThrow()).isCloseTo(2.5 + Math.sqrt(2.5), within(1e-6));
  }

  @Test
  void minosIsEmptyAtALimit() {
    var objective = new FormulaObjective("(mu - 0.5)^2", MU);
    assertThat(crossing(objective, -1, 1)).isEmpty();
    assertThat(crossing(objective, 1, 1).orElseThrow()).isCloseTo(1.5, within(1e-6));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aLowerMinimumBecomesAWarning() {
    var objective = new FormulaObjective("a^2 - 5 * exp(-50 * (a - 1)^2)", A);
    assertThat(crossing(objective, 1, 1)).isEmpty();
    assertThat(warnings).singleElement().asString().contains("lower minimum", "'a'");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2.3})
  void aContourLiesOnItsLevelAndGoesRoundOnce(double rise) {
    List<double[]> contour =
        errors
            .contour(
                SKEWED,
                best(SKEWED),
                new boolean[3],
                0,
                1,
                rise,
                24,
                notice -> warnings.add(notice.text()))
            .orElseThrow();

    assertThat(contour).hasSize(24);
    double turned = 0;
    for (int i = 0; i < contour.size(); i++) {
      double[] p = contour.get(i);
      double[] q = contour.get((i + 1) % contour.size());
      assertThat(SKEWED.value(new double[] {p[0], p[1], p[1]})).isCloseTo(rise, within(1e-5));
      double angle = Math.atan2(q[1], q[0] - 1) - Math.atan2(p[1], p[0] - 1);
      turned += Math.abs(Math.IEEEremainder(angle, 2 * Math.PI));
    }
    assertThat(turned).isCloseTo(2 * Math.PI, within(1e-9));
  }

  @Test
  void aContourThatALimitCutsIsEmpty() {
    var objective = new FormulaObjective("(mu - 0.5)^2 + a^2", MU, A);
    assertThat(
            errors.contour(
                objective,
                best(objective),
                new boolean[2],
                0,
                1,
                1,
                9,
                notice -> warnings.add(notice.text())))
        .isEmpty();
    assertThat(warnings).isEmpty();
  }
}
