package hep.asimov.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.model.Interpolation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InterpolatedFactorTest {
  private static final double UP = 1.3;
  private static final double DOWN = 0.85;

  @ParameterizedTest
  @EnumSource
  void runsThroughItsThreePointsAndBeyondThemAsDocumented(Interpolation kind) {
    InterpolatedFactor factor = new InterpolatedFactor(kind, UP, DOWN);
    boolean linear = kind == Interpolation.LINEAR;

    assertThat(
            new double[] {
              factor.value(-2), factor.value(-1), factor.value(0), factor.value(1), factor.value(2)
            })
        .containsExactly(
            new double[] {
              linear ? 2 * DOWN - 1 : DOWN * DOWN, DOWN, 1, UP, linear ? 2 * UP - 1 : UP * UP
            },
            within(1e-14));
  }

  @ParameterizedTest
  @EnumSource
  void itsSlopesAreThoseOfFiniteDifferences(Interpolation kind) {
    InterpolatedFactor factor = new InterpolatedFactor(kind, UP, DOWN);
    double h = 1e-4;
    for (double alpha : new double[] {-1.7, -0.6, 0.2, 0.9, 2.4}) {
      double below = factor.value(alpha - h);
      double above = factor.value(alpha + h);
      assertThat(derivatives(factor, alpha))
          .containsExactly(
              new double[] {
                factor.value(alpha),
                (above - below) / (2 * h),
                (above - 2 * factor.value(alpha) + below) / (h * h)
              },
              within(1e-6));
    }
  }

  /** These six conditions and I(0) = 1 fix the polynomial. */
  @Test
  void thePolynomialMeetsTheExponentialsWithTwoDerivatives() {
    InterpolatedFactor factor = new InterpolatedFactor(Interpolation.POLYEXP, UP, DOWN);
    for (int side : new int[] {-1, 1}) {
      double end = side > 0 ? UP : DOWN;
      double rate = side * Math.log(end);
      assertThat(derivatives(factor, side * (1 - 1e-12)))
          .containsExactly(new double[] {end, end * rate, end * rate * rate}, within(1e-9));
    }
  }

  private static double[] derivatives(InterpolatedFactor factor, double alpha) {
    double[] slope = new double[1];
    double[] curvature = new double[1];
    double value = factor.value(alpha, slope, curvature, 0);
    return new double[] {value, value * slope[0], value * curvature[0]};
  }
}
