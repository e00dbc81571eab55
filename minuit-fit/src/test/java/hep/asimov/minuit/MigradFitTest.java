package hep.asimov.minuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.InputException;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.model.Parameter;
import hep.asimov.testing.NeedsFreeHep;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsFreeHep(NeedsFreeHep.MINUIT)
class MigradFitTest {
  private static final Parameter MU = Parameter.of("mu", 1).withRange(0, 10);
  private static final Parameter A = Parameter.of("a", 0);

  private static Minimum fit(Objective objective, double... start) {
    return MinuitMinimizer.create().minimize(objective, start, new boolean[start.length]);
  }

  private static void assertFound(Minimum found, double value, double... point) {
    assertThat(found.failure()).isEmpty();
    assertThat(found.value()).isCloseTo(value, within(1e-8));
    assertThat(found.point()).containsExactly(point, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1, 300", "2, 500", "5, 500", "20, 40", "100, 2"})
  void findsMinimaOnBoundsAndKinksInAnyUnits(int size, int trials) {
    Random random = new Random(size);
    for (int trial = 0; trial < trials; trial++) {
      RandomValley valley = new RandomValley(size, random);
      Minimum found = MinuitMinimizer.create().minimize(valley, valley.start, valley.held);

      assertThat(found.failure()).as("trial %d", trial).isEmpty();
      assertThat(found.value()).as("trial %d", trial).isCloseTo(0, within(1e-8));
      for (int i = 0; i < size; i++) {
        double allowed = valley.held[i] ? 0 : 1e-4 * valley.units[i];
        assertThat(found.point()[i]).isCloseTo(valley.minimum[i], within(allowed));
      }
    }
  }

  @Test
  void followsACurvedValley() {
    var rosenbrock = new FormulaObjective("100 * (a - mu^2)^2 + (2 - mu)^2", MU, A);
    assertFound(fit(rosenbrock, 0, -3), 0, 2, 4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 1e-30, 1e-12, 4, 10})
  void leavesTheInfiniteSlopeOfASquareRoot(double start) {
    var objective = new FormulaObjective("(sqrt(mu) - 2 + a)^2 + a^2", MU, A);
    assertFound(fit(objective, start, 0), 0, 4, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 3})
  void endsExactlyAtTheFootOfASquareRoot(double start) {
    Minimum found = fit(new FormulaObjective("sqrt(mu) + mu + (a - 1)^2", MU, A), start, 0);
    assertFound(found, 0, 0, 1);
    assertThat(found.point()[0]).isZero();
  }

  @Test
  void slidesDownAStraightLineAsWhenNothingWasObserved() {
    var objective = new FormulaObjective("2 * (3 * mu + 1 + a / 2) + a^2", MU, A);
    assertFound(fit(objective, 1, 0), 1.75, 0, -0.5);
  }

  @Test
  void leavesAMaximumOrSaddleWhereItStarts() {
    Minimum ridge = fit(new FormulaObjective("(a^2 - 4)^2 + (mu - 1)^2", MU, A), 1, 0);
    assertFound(ridge, 0, 1, Math.copySign(2, ridge.point()[1]));
    assertFound(fit(new FormulaObjective("(mu^2 - 4)^2", MU), 0), 0, 2);
  }

  @Test
  void leavesAKinkThatPointsUpwardsByItsSteeperSide() {
    var objective = new FormulaObjective("a^2 + a", A).withKink(0, -2);
    assertFound(fit(objective, 0), -2.25, -1.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-7, -0.999999, 5, 1e4})
  void stepsBackFromWhereTheIntensityIsNotPositive(double start) {
    var objective = new FormulaObjective("2 * (1 + a - 0.01 - 0.01 * log((1 + a) / 0.01))", A);
    assertFound(fit(objective, start), 0, -0.99);
  }

  @Test
  void aFitThatEndsAgainstSuchARegionHasFailed() {
    Minimum found = fit(new FormulaObjective("(a + 3)^2 + 0 * log(a + 1)", A), 0);
    assertThat(found.failure()).get().asString().contains("MIGRAD");
  }

  @Test
  void aFunctionWithoutAMinimumFails() {
    assertThat(fit(new FormulaObjective("a", A), 0).isConverged()).isFalse();
  }

  @Test
  void flatAndDegenerateParametersDoNotStopTheFit() {
    var objective = new FormulaObjective("(mu + a - 3)^2", MU, A, Parameter.of("unused", 7));
    Minimum found = fit(objective, 1, 0, 7);
    assertFound(found, 0, found.point()[0], 3 - found.point()[0], 7);
  }

  @Test
  void withAllHeldItGivesTheValueOrFails() {
    var objective = new FormulaObjective("-log(a)", A);
    boolean[] held = {true};
    assertFound(MinuitMinimizer.create().minimize(objective, new double[] {1}, held), 0, 1);
    assertThat(MinuitMinimizer.create().minimize(objective, new double[] {-1}, held).failure())
        .contains("the likelihood is not defined at its start");
  }

  @Test
  void theObjectivesOwnExceptionsPassThroughMinuit() {
    var objective =
        new FormulaObjective("(a - 1)^2", A) {
          @Override
          public double value(double[] point) {
            if (point[0] != 0) {
              throw new InputException("the network failed");
            }
            return super.value(point);
          }
        };
    assertThatThrownBy(() -> fit(objective, 0))
        .isInstanceOf(InputException.class)
        .hasMessage("the network failed");
  }

  @Test
  void anInterruptCancels() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> fit(new FormulaObjective("(a - 1)^2", A), 0))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
