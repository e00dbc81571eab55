package hep.asimov.fit;

import static hep.asimov.Models.bins;
import static hep.asimov.Models.deviance;
import static hep.asimov.Models.model;
import static hep.asimov.Models.mu;
import static hep.asimov.Models.nuisance;
import static hep.asimov.Models.process;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.data.Notice;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Situations in which fitters are known to fail, or to print a wrong number. */
class HardFitsTest {
  private static final PhysicsProcess SIGNAL = process("s", "10 * mu", 1);
  private static final PhysicsProcess BACKGROUND = process("b", "100", 1);

  @Test
  void aBestFitOnTheBoundaryIsFoundAndNamed() {
    Findings found = observed(model(bins(new double[] {80}, SIGNAL, BACKGROUND), mu(1, 0, 10)));

    assertThat(found.best("mu")).isZero();
    assertThat(found.q0()).isZero();
    assertThat(deviance(80, 100 + 10 * found.interval()[1]) - deviance(80, 100))
        .isCloseTo(1, within(1e-5));
    assertThat(found.warnings()).anyMatch(text -> text.contains("mu lies at the end of its range"));
  }

  @Test
  void aBestFitAtAKinkStaysThere() {
    // Either side adds events to a bin that already has too few.
    PhysicsProcess kinked =
        process("c", "50", 0, 1)
            .withSystematic(Systematic.of("a", Interpolation.LINEAR).withYield(1.2, 1.1));
    Findings found =
        observed(
            model(
                bins(new double[] {115, 30}, process("s", "10 * mu + 100", 1, 0), kinked),
                mu(1, 0, 10),
                nuisance("a")));

    assertThat(found.isValid()).isTrue();
    assertThat(found.best("a")).isZero();
    assertThat(found.best("mu")).isCloseTo(1.5, within(1e-7));
    assertThat(found.warnings()).anyMatch(text -> text.contains("a on the kink"));
  }

  @Test
  void aScanThatGetsBelowTheFirstFitLeadsToARefit() {
    // A narrow second well, which a fit from mu = 1 and the starts around it all miss.
    String wells = "100 + 5 * exp(-(mu - 1)^2) + 40 * exp(-((mu - 6.5) / 0.1)^2)";
    Model model = model(bins(new double[] {150}, process("all", wells, 1)), mu(1, 0, 10));

    Findings found = Inference.of(model).withScan("mu", 0, 10, 51).observed().orElseThrow();

    assertThat(found.best("mu")).isCloseTo(6.5, within(1e-6));
    assertThat(found.scanT()[5]).isCloseTo(deviance(150, 105) - deviance(150, 140), within(1e-8));
    assertThat(Arrays.stream(found.scanT())).allMatch(t -> t >= 0);
  }

  @Test
  void aProfiledParameterWithTwoMinimaTakesTheLowerAtEveryPoint() {
    Model model =
        model(
            bins(
                new double[] {130, 75},
                process("s", "20 * mu + 100 + 8 * a", 1, 0),
                process("c", "40 + 15 * a^2", 0, 1)),
            mu(1, 0, 10),
            nuisance("a"));

    Findings found = Inference.of(model).withScan("mu", 0, 4, 17).observed().orElseThrow();

    DoubleUnaryOperator profile =
        mu ->
            IntStream.rangeClosed(-30_000, 30_000)
                .mapToDouble(i -> i * 1e-4)
                .map(
                    a ->
                        deviance(130, 20 * mu + 100 + 8 * a)
                            + deviance(75, 40 + 15 * a * a)
                            + a * a)
                .min()
                .orElseThrow();
    double least = profile.applyAsDouble(found.best("mu"));
    assertThat(found.scanT())
        .containsExactly(
            Arrays.stream(found.scanValues())
                .map(mu -> profile.applyAsDouble(mu) - least)
                .toArray(),
            within(1e-6));
  }

  @Test
  void nothingObservedGivesALimit() {
    Findings found =
        observed(
            model(
                bins(new double[] {0}, process("s", "mu", 1), process("b", "2", 1)), mu(1, 0, 20)));

    assertThat(found.best("mu")).isZero();
    assertThat(found.interval()).containsExactly(new double[] {0, 0.5}, within(1e-6));
    assertThat(found.observedLimit()).isBetween(1.5, 3.0);
  }

  @Test
  void aVeryFaintSignalKeepsItsDigitsAndItsLimitIsNotTheEdgeOfTheRange() {
    Findings found =
        Inference.of(
                model(
                    bins("main", 1, process("s", "1e-3 * mu", 1), process("b", "1e6", 1)),
                    mu(1, 0, 10)))
            .expected();

    assertThat(found.q0()).isCloseTo(1e-12, withinPercentage(0.01));
    assertThat(Arrays.stream(found.limitBands())).allMatch(limit -> limit.isNaN());
    assertThat(found.warnings())
        .anyMatch(text -> text.contains("lies beyond the end of its range"));
  }

  @Test
  void aStepIntoANegativeIntensityIsTakenBack() {
    // Newton's first step from mu = 1 lands far below mu = -10.
    Findings found = observed(model(bins(new double[] {3}, SIGNAL, BACKGROUND), mu(1, -1000, 10)));

    assertThat(found.isValid()).isTrue();
    assertThat(found.best("mu")).isCloseTo(-9.7, within(1e-7));
  }

  @Test
  void aMinimumWhereTheIntensityEndsHasNoError() {
    Findings found =
        observed(
            model(
                bins(new double[] {0, 10}, process("s", "10 * mu", 1, 0), process("b", "20", 1, 1)),
                mu(1, -5, 10)));

    assertThat(found.best("mu")).isCloseTo(-1, within(1e-6));
    assertThat(found.error("mu")).isNaN();
    assertThat(found.warnings()).anyMatch(text -> text.contains("intensity runs down to 0"));
  }

  @Test
  void aScanPointWithANegativeIntensityIsNamed() {
    Findings found =
        Inference.of(model(bins("main", 1, SIGNAL, BACKGROUND), mu(1, -20, 20)))
            .withScan("mu", -12, 0, 3)
            .expected();

    assertThat(found.scanT()[0]).isNaN();
    assertThat(found.scanT()[1]).isCloseTo(deviance(110, 40), within(1e-9));
    assertThat(found.warnings())
        .anyMatch(text -> text.contains("no t at mu = -12: the intensity is not positive"));
  }

  @Test
  void aParameterWithoutEffectIsNamed() {
    Findings found =
        Inference.of(
                model(
                    bins("main", 1, SIGNAL, process("b", "100 + 0 * idle", 1)),
                    mu(1, 0, 10),
                    Parameter.of("idle", 1)))
            .expected();

    assertThat(found.isValid()).isFalse();
    assertThat(found.error("mu")).isCloseTo(Math.sqrt(110) / 10, within(1e-7));
    assertThat(found.warnings()).anyMatch(text -> text.contains("idle has no effect"));
  }

  @Test
  void degenerateParametersAreNamed() {
    Model model =
        model(
            bins("main", 2, process("s", "10 * mu", 1, 0), process("b", "100 * p * q", 1, 1)),
            mu(1, 0, 10),
            Parameter.of("p", 1),
            Parameter.of("q", 1));

    Findings found = Inference.of(model).expected();

    assertThat(found.isValid()).isFalse();
    assertThat(found.error("p")).isNaN();
    assertThat(found.error("mu")).isCloseTo(Math.sqrt(110) / 10, within(1e-6));
    assertThat(found.warnings()).anyMatch(text -> text.contains("p, q are degenerate"));
  }

  @Test
  void onlyAModelFarFromLinearWarnsOfTheAsymptotics() {
    Predicate<String> warning = text -> text.contains("far from linear in mu");
    Model root =
        model(
            bins(
                "main",
                2,
                process("s", "30 * mu", 1, 0),
                process("i", "-20 * sqrt(mu)", 1, 2),
                process("b", "100", 1, 1)),
            mu(1, 0, 10));

    assertThat(Inference.of(root).expected().warnings()).anyMatch(warning);
    assertThat(
            Inference.of(model(bins("main", 1, SIGNAL, BACKGROUND), mu(1, 0, 10)))
                .expected()
                .warnings())
        .isEmpty();
  }

  @Test
  void aMinimumWhereARangeMeetsZeroIntensityIsFound() {
    // A factor that stops at 1e-10 multiplies counts that a pull has made negative.
    PhysicsProcess background =
        PhysicsProcess.ofCounts("b", "gamma", 0.5)
            .withSystematic(
                Systematic.of("a")
                    .withShiftedCounts(new double[] {1}, new double[] {0}, Interpolation.POLYEXP));
    Channel channel =
        Channel.ofCounts("c", List.of(PhysicsProcess.ofCounts("s", "mu", 2), background))
            .withObservedCounts(0);

    Findings found =
        observed(
            model(
                channel,
                mu(1, 0, 10),
                Parameter.of("gamma", 1)
                    .withRange(1e-10, 10)
                    .withConstraint(Constraint.gaussian(1), -0.5),
                Parameter.of("a", 0)
                    .withRange(-5, 5)
                    .withConstraint(Constraint.gaussian(1), -1.5)));

    assertThat(found.notices()).noneMatch(notice -> notice.severity() == Notice.Severity.FAILURE);
    assertThat(found.best("mu")).isZero();
    assertThat(found.best("a")).isCloseTo(-1.5, within(1e-6));
    assertThat(found.q0()).isZero();
  }

  @Test
  void onlyAnIntervalFarBeyondTheTemplatesIsCalledExtrapolated() {
    for (double change : new double[] {4, 30}) {
      PhysicsProcess all =
          PhysicsProcess.ofCounts("all", "1", 100, 100)
              .withSystematic(
                  Systematic.of("mu")
                      .withCounts(
                          new double[] {100 - change, 100 + change},
                          new double[] {100 + change, 100 - change}));

      Findings found =
          Inference.of(model(Channel.ofCounts("c", List.of(all)), mu(0, -8, 8))).expected();

      assertThat(found.notices().stream().anyMatch(notice -> notice.code().equals("extrapolated")))
          .isEqualTo(change == 4);
    }
  }

  private static Findings observed(Model model) {
    return Inference.of(model).observed().orElseThrow();
  }
}
