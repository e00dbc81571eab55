package hep.asimov.internal.constraint;

import static hep.asimov.Models.mu;
import static hep.asimov.Models.nuisance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.Models;
import hep.asimov.data.Progress;
import hep.asimov.fit.Findings;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.GoodnessTest;
import hep.asimov.fit.Inference;
import hep.asimov.internal.agreement.Agreement;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.Study;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Correlation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
  private static final double RHO = 0.7;
  private static final double[][] MATRIX = {{1, RHO}, {RHO, 1}};

  /** One bin that expects 100 mu + 1000 + 30 a + 20 b, where b has a sigma of 2. */
  private static Model counting(Parameter a, Parameter b, double observed) {
    return Models.model(
        Channel.ofCounts(
                "c",
                List.of(
                    PhysicsProcess.ofCounts("s", "mu", 100),
                    PhysicsProcess.ofCounts("b", "1000 + 30 * a + 20 * b", 1)))
            .withObservedCounts(observed),
        mu(1, -10, 10),
        a,
        b);
  }

  private static Parameter wide(String name, double mean) {
    return Parameter.of(name, 0).withRange(-20, 20).withConstraint(Constraint.gaussian(2), mean);
  }

  private static Model correlated(Model model) {
    return model.withCorrelation(Correlation.of(List.of("b", "a"), MATRIX));
  }

  @Test
  void aCorrelationEntersTheErrorAndImpactsStillAddInQuadrature() {
    Findings found =
        Inference.of(correlated(counting(nuisance("a"), wide("b", 0), 1100))).expected();

    double systematic = 30 * 30 + 40 * 40 + 2 * RHO * 30 * 40;
    assertThat(found.error("mu")).isCloseTo(Math.sqrt(1100 + systematic) / 100, within(1e-8));
    assertThat(
            found.profiles().get(0).impacts().stream()
                .mapToDouble(impact -> impact.up() * impact.up())
                .sum())
        .isCloseTo(systematic / 1e4, within(1e-8));
    assertThat(found.fit().correlations()[1][2]).isCloseTo(RHO, within(1e-8));
  }

  @Test
  void theProfileIsThatOfIndependentSourcesThatGiveTheSameCovariance() {
    Channel rotated =
        Channel.ofCounts(
                "c",
                List.of(
                    PhysicsProcess.ofCounts("s", "mu", 100),
                    PhysicsProcess.ofCounts(
                        "b", "1000 + 30 * u + 20 * (1 + 2 * (0.7 * u + sqrt(0.51) * v))", 1)))
            .withObservedCounts(1190);

    Findings found =
        Inference.of(correlated(counting(nuisance("a"), wide("b", 1), 1190)))
            .withScan("mu", 0, 3, 7)
            .observed()
            .orElseThrow();

    assertThat(found.scanT())
        .containsExactly(
            Inference.of(Models.model(rotated, mu(1, -10, 10), nuisance("u"), nuisance("v")))
                .withScan("mu", 0, 3, 7)
                .observed()
                .orElseThrow()
                .scanT(),
            within(1e-8));
  }

  @Test
  void pullsGoodnessOfFitAndYieldErrorsKnowOfIt() {
    // A second bin measures a at 1, to a sigma of 0.01, and pulls b along.
    Channel control =
        Channel.ofCounts("control", List.of(PhysicsProcess.ofCounts("b", "1e8 + 1e6 * a", 1)))
            .withObservedCounts(1.01e8);
    Model plain = counting(nuisance("a"), wide("b", 0), 1200);
    LoadedModel model =
        LoadedModel.read(
            correlated(Model.of(plain.parameters(), List.of(plain.channels().get(0), control))));
    Likelihood data = model.observed(Progress.NONE).orElseThrow();

    FitSummary fit = Study.of(data, Plan.DEFAULT).fit();
    Agreement agreement =
        Agreement.of(
            model.asimov(),
            Study.of(model.asimov(), Plan.DEFAULT),
            Optional.of(new Agreement.FittedData(data, fit)));

    assertThat(fit.pulls().get(1).pull()).isCloseTo(RHO, within(1e-3));
    assertThat(fit.pulls().get(1).constraint()).isCloseTo(Math.sqrt(1 - RHO * RHO), within(1e-3));
    GoodnessTest saturated = agreement.goodness().orElseThrow().tests().get(0);
    assertThat(saturated.statistic()).isCloseTo(1, within(1e-3));
    assertThat(saturated.degreesOfFreedom()).isEqualTo(1);
    assertThat(agreement.channels().get(0).yields().beforeFit().total().error())
        .isCloseTo(Math.sqrt(2500 + 2 * RHO * 1200), within(1e-6));
  }

  @Test
  void aFixedParameterLeavesTheGroup() {
    Findings found =
        Inference.of(correlated(counting(nuisance("a").asFixed(), wide("b", 0), 1100))).expected();

    assertThat(found.error("mu")).isCloseTo(Math.sqrt(1100 + 1600) / 100, within(1e-8));
  }

  @Test
  void toysDrawTheCovariance() {
    Model model = correlated(counting(nuisance("a"), wide("b", 0), 1100));
    double[][] draws =
        Stream.generate(
                new ModelLayout(model)
                    .constraints.sampler(new double[] {1, 0.5, -1}, new SplittableRandom(1)))
            .limit(100_000)
            .toArray(double[][]::new);

    assertThat(mean(draws, x -> x[0])).isEqualTo(1);
    assertThat(mean(draws, x -> Math.pow(x[1] - 0.5, 2))).isCloseTo(1, within(0.02));
    assertThat(mean(draws, x -> Math.pow(x[2] + 1, 2))).isCloseTo(4, within(0.08));
    assertThat(mean(draws, x -> (x[1] - 0.5) * (x[2] + 1))).isCloseTo(2 * RHO, within(0.04));
  }

  @Test
  void aUsersConstraintIsDrawnFromItsOwnDensity() {
    Constraint student =
        new Constraint() {
          @Override
          public double penalty(double alpha, double observation) {
            return 4 * Math.log1p(Math.pow((alpha - observation) / 0.5, 2) / 3);
          }

          @Override
          public double width(double observation) {
            return 0.5;
          }
        };
    Constraint logNormal =
        new Constraint() {
          @Override
          public double penalty(double alpha, double observation) {
            return Math.pow(Math.log(alpha / observation) / 0.4, 2) + 7 * observation;
          }

          @Override
          public double width(double observation) {
            return 0.4 * observation;
          }
        };

    double[] shifted =
        DoubleStream.generate(student.sampler(2, new SplittableRandom(1)))
            .limit(200_000)
            .sorted()
            .toArray();
    double[] scaled =
        DoubleStream.generate(logNormal.sampler(2, new SplittableRandom(2)))
            .limit(200_000)
            .sorted()
            .toArray();

    for (double level : new double[] {0.01, 0.16, 0.5, 0.9}) {
      assertThat(
              TDistribution.of(3)
                  .cumulativeProbability((shifted[(int) (level * shifted.length)] - 2) / 0.5))
          .isCloseTo(level, within(4 * Math.sqrt(level * (1 - level) / shifted.length)));
    }
    assertThat(Arrays.stream(scaled).map(a -> Math.log(a / 2)).average().orElseThrow())
        .isCloseTo(0, within(0.004));
    assertThat(Arrays.stream(scaled).map(a -> Math.pow(Math.log(a / 2), 2)).average().orElseThrow())
        .isCloseTo(0.16, within(0.002));
  }

  @Test
  void aMatrixThatIsNoCorrelationIsRefusedByItsFault() {
    List<String> names = List.of("a", "b");
    assertThatThrownBy(() -> Correlation.of(names, new double[][] {{1, 0.7}, {0.6, 1}}))
        .hasMessageContaining("row 2, column 1 is 0.6, but its mirror image is 0.7");
    assertThatThrownBy(() -> Correlation.of(names, new double[][] {{4, 0.7}, {0.7, 1}}))
        .hasMessageContaining("the diagonal must be 1");
    assertThatThrownBy(() -> Correlation.of(names, new double[][] {{1, 1}, {1, 1}}))
        .hasMessageContaining("not positive definite");
    assertThatThrownBy(() -> Correlation.of(names, new double[][] {{1, 0}}))
        .hasMessageContaining("2 rows of 2 numbers");
    assertThatThrownBy(() -> correlated(counting(Parameter.of("a", 0), wide("b", 0), 1)))
        .hasMessageContaining("'a' has no Gaussian constraint");
    assertThatThrownBy(() -> correlated(correlated(counting(nuisance("a"), wide("b", 0), 1))))
        .hasMessageContaining("is in another correlation too");
  }

  private static double mean(double[][] draws, ToDoubleFunction<double[]> function) {
    return Arrays.stream(draws).mapToDouble(function).average().orElseThrow();
  }
}
