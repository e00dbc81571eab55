package hep.asimov.minuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.fit.Objective;
import hep.asimov.model.Parameter;
import hep.asimov.testing.NeedsFreeHep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsFreeHep(NeedsFreeHep.MINUIT)
class MinuitFunctionTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The profile in mu is (log mu)² / 0.25, as long as c stays fixed. */
  private static final Objective SKEWED =
      new FormulaObjective(
          "((log(mu) - 0.4 * a + c) / 0.3)^2 + a^2",
          Parameter.of("c", 0).withRange(-INFINITY, 1).asFixed(),
          Parameter.of("mu", 1).withRange(0, INFINITY),
          Parameter.of("a", 0).withRange(-5, 5));

  @Test
  void servesMigradHesseAndMinos() {
    PlainMinuit minuit = new PlainMinuit(SKEWED, "mu", 2);

    assertThat(minuit.isValid()).isTrue();
    assertThat(minuit.value("c")).isZero();
    assertThat(minuit.value("mu")).isCloseTo(1, within(0.005));
    assertThat(minuit.hesse("mu")).isCloseTo(0.5, within(0.01));
    assertThat(minuit.minos(1))
        .containsExactly(new double[] {Math.expm1(-0.5), Math.expm1(0.5)}, within(0.01));
  }

  @Test
  void servesContoursAndScans() {
    PlainMinuit minuit = new PlainMinuit(SKEWED, "mu", 2);

    assertThat(minuit.contour(1, 2))
        .hasSize(12)
        .allSatisfy(
            p -> assertThat(SKEWED.value(new double[] {0, p[0], p[1]})).isCloseTo(1, within(0.1)));
    assertThat(minuit.scan(1, 0.5, 2))
        .hasSize(12)
        .allSatisfy(
            p ->
                assertThat(p[1])
                    .isEqualTo(SKEWED.value(new double[] {0, p[0], minuit.value("a")})));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-50, -1, 3})
  void migradRecoversFromInfeasiblePoints(double start) {
    var objective = new FormulaObjective("2 * (a - 0.5 * log(1 + a))", Parameter.of("a", 0));
    PlainMinuit minuit = new PlainMinuit(objective, "a", start);

    assertThat(minuit.isValid()).isTrue();
    assertThat(minuit.value("a")).isCloseTo(-0.5, within(0.01));
  }

  @Test
  void aParameterMovesFromTheMiddleOfItsRange() {
    var objective = new FormulaObjective("(a - 1)^2", Parameter.of("a", 0).withRange(-5, 5));
    assertThat(new PlainMinuit(objective, "a", 0).value("a")).isCloseTo(1, within(0.005));
  }

  @Test
  void theExactGradientLeadsToTheMinimum() {
    assertThat(PlainMinuit.minimumWithGradient(SKEWED, 0, 2, 0.5)).isCloseTo(0, within(1e-4));
  }

  @Test
  void limitsHold() {
    var objective = new FormulaObjective("(a - 3)^2", Parameter.of("a", 0).withRange(-INFINITY, 1));
    assertThat(new PlainMinuit(objective, "a", 0).value("a")).isBetween(0.999, 1.0);
  }

  @Test
  void valuesAndGradientsAreAlwaysFinite() {
    MinuitFunction function = MinuitFunction.of(SKEWED);
    for (double mu : new double[] {-1, 0, Double.NaN, INFINITY, -1e300}) {
      double[] point = {0, mu, 0};
      assertThat(function.valueOf(point)).isFinite().isGreaterThanOrEqualTo(1e9);
      assertThat(PlainMinuit.gradient(SKEWED, point)).hasSize(3);
      assertThat(PlainMinuit.gradient(SKEWED, point)[1]).isFinite();
    }
  }
}
