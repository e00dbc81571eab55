package hep.asimov.internal.inference;

import static hep.asimov.Models.deviance;
import static hep.asimov.Models.model;
import static hep.asimov.Models.mu;
import static hep.asimov.Models.nuisance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.Models;
import hep.asimov.data.Columns;
import hep.asimov.data.Notice;
import hep.asimov.data.Progress;
import hep.asimov.fit.Discovery;
import hep.asimov.fit.Findings;
import hep.asimov.fit.Inference;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.likelihood.IntegrationError;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import hep.asimov.toys.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models at the edge of what a likelihood allows, with answers worked out on paper. */
class EdgesTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFitSlidesAlongAnIntensityOfZero(boolean counted) {
    // The empty bin holds mu at -0.6 k, which leaves 14 k in the first and 50 k in the third.
    Model model =
        model(
            bins(
                counted,
                new double[] {12, 0, 55},
                new double[] {10, 5, 0},
                "k",
                new double[] {20, 3, 50}),
            mu(1, -5, 10),
            Parameter.of("k", 1).withRange(0.1, 5));
    Findings found = Inference.of(model).observed().orElseThrow();

    assertThat(found.best("k")).isCloseTo(67 / 64.0, within(1e-5));
    assertThat(found.best("mu")).isCloseTo(-0.6 * 67 / 64, within(1e-5));
    assertThat(found.tNull())
        .isCloseTo(
            deviance(12, 20 * 67 / 73.0)
                + deviance(0, 3 * 67 / 73.0)
                + deviance(55, 50 * 67 / 73.0)
                - deviance(12, 14 * 67 / 64.0)
                - deviance(55, 50 * 67 / 64.0),
            within(1e-5));
    assertThat(found.error("mu")).isNaN();
    assertThat(found.observedLimit()).isPositive();
    assertThat(found.interval()[0]).isBetween(-0.8, found.best("mu"));
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("runs down to 0"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anInfiniteQ0IsAnAnswerAndKeepsTheLimits(boolean counted) {
    for (double value : new double[] {0, 1}) {
      Model model =
          model(
              bins(
                  counted,
                  new double[] {53, 2, 0},
                  new double[] {5, 3, 0},
                  "1",
                  new double[] {50, 0, 0}),
              mu(value, 0, 10));
      NoticeLog notes = new NoticeLog();
      StudyFindings found =
          Study.of(
              LoadedModel.read(model).observed(Progress.NONE).orElseThrow(),
              Plan.DEFAULT,
              Notice.DataSet.EXPECTED,
              notes);

      assertThat(found.q0()).isInfinite();
      assertThat(found.observedLimit()).isCloseTo(1.6548062, within(1e-5));
      assertThat(notes.hasFailure()).isFalse();
      assertThat(found.warnings()).anyMatch(warning -> warning.contains("so is q0"));
    }
  }

  @Test
  void aPoissonConstraintWithNoEventsHasAnImpact() {
    Parameter fakes = Parameter.of("fakes", 0.5).withConstraint(Constraint.poisson(4), 0);
    Channel channel =
        Channel.ofCounts(
                "sr",
                List.of(
                    PhysicsProcess.ofCounts("s", "mu", 10),
                    PhysicsProcess.ofCounts("f", "fakes", 8),
                    PhysicsProcess.ofCounts("b", "1", 20)))
            .withObservedCounts(35);
    StudyFindings found =
        (StudyFindings) Inference.of(model(channel, mu(1, 0, 10), fakes)).observed().orElseThrow();

    assertThat(found.best("mu")).isCloseTo(1.5, within(1e-6));
    assertThat(found.main().impacts().get(0).up()).isCloseTo(-0.2, within(1e-6));
    assertThat(found.main().impacts().get(0).down()).isCloseTo(0, within(1e-6));
  }

  @Test
  void impactsAreWholeWhereTheBestValueLiesAtALimit() {
    Channel channel =
        Channel.ofCounts(
                "sr",
                List.of(
                    PhysicsProcess.ofCounts("s", "mu", 10),
                    PhysicsProcess.ofCounts("b", "1 + 0.1 * a", 100)))
            .withObservedCounts(90);
    StudyFindings found =
        (StudyFindings)
            Inference.of(model(channel, mu(1, 0, 10), nuisance("a"))).observed().orElseThrow();

    assertThat(found.best("mu")).isZero();
    assertThat(found.main().totalImpact()).isCloseTo(1, within(1e-6));
  }

  @Test
  void anImpactIsMirroredWhereTheModelEndsWithTheRange() {
    Channel channel =
        Channel.ofCounts(
            "sr",
            List.of(
                PhysicsProcess.ofCounts("s", "sqrt(mu)", 10),
                PhysicsProcess.ofCounts("b", "1 + 0.2 * a", 100)));
    StudyFindings found =
        (StudyFindings) Inference.of(model(channel, mu(1, 0, 100), nuisance("a"))).expected();

    assertThat(found.main().totalImpact()).isCloseTo(8, within(1e-5));
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("mirrors the other side"));
  }

  @ParameterizedTest
  @EnumSource(names = {"LINEAR", "EXPONENTIAL"})
  void noFitSticksBesideAKink(Interpolation kind) {
    Channel channel =
        Channel.ofCounts(
            "sr",
            List.of(
                PhysicsProcess.ofCounts("s", "mu", 100),
                PhysicsProcess.ofCounts("b", "1", 1000)
                    .withSystematic(Systematic.of("a", kind).withYield(1.03, 0.98))));
    Likelihood shifted =
        LoadedModel.read(model(channel, mu(1, 0, 10), nuisance("a"))).asimov().shifted(1, -1);

    for (double start : new double[] {0, 1e-300, 1e-17, 1e-12, 1e-3}) {
      assertThat(
              new NewtonMinimizer()
                  .minimize(shifted, new double[] {1, start}, new boolean[2])
                  .point())
          .containsExactly(new double[] {1.2, -1}, within(1e-6));
    }
  }

  @Test
  void equalWeightsWidenTheErrorByTheirRoot() {
    double[] x = new SplittableRandom(1).doubles(400, -1, 1).toArray();
    Columns events =
        Columns.of("events", Map.of("x", x, "w", Arrays.stream(x).map(row -> 2.5).toArray()));
    Channel channel =
        Channel.of(
                "main",
                events,
                List.of(
                    PhysicsProcess.of("s", "300 * mu", Ratio.of(List.of("x"), row -> 1 + row[0])),
                    PhysicsProcess.of("b", "700", Ratio.of(List.of(), row -> 1))))
            .withObserved(events, "w");
    Findings found = Inference.of(model(channel, mu(1, 0, 10))).observed().orElseThrow();

    assertThat(found.weightedError("mu"))
        .isCloseTo(Math.sqrt(2.5) * found.error("mu"), within(1e-9));
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("squared weights"));
  }

  @Test
  void aHundredSigmaHaveAPValue() {
    // log10 of the normal tail, from SciPy's norm.logsf.
    assertThat(new Discovery(1e4, 0, 0, 0, 1e4, false).log10P0())
        .isCloseTo(-2173.8715428690343, within(1e-9));
    assertThat(new Discovery(900.001, 0, 0, 0, 0, false).log10P0())
        .isCloseTo(new Discovery(900, 0, 0, 0, 0, false).log10P0() - 2.174e-4, within(1e-6));
  }

  @Test
  void aParameterThatAnotherCanReplaceIsNotDetermined() {
    Channel channel =
        Channel.ofCounts(
            "sr",
            List.of(
                PhysicsProcess.ofCounts("s", "mu", 10), PhysicsProcess.ofCounts("b", "k", 100)));
    StudyFindings found =
        (StudyFindings)
            Inference.of(model(channel, mu(1, 0, 100), Parameter.of("k", 1).withRange(0.5, 2)))
                .expected();

    assertThat(found.fit().undetermined()).containsExactly("mu");
  }

  @Test
  void aHoleThatNegativeWeightsDigIsReported() {
    Columns events =
        Columns.of(
            "events",
            Map.of("r", new double[] {1, 1, 0.5, 1.5, 3}, "w", new double[] {1, 1, 1, 1, -0.1}));
    Channel channel =
        Channel.of(
                "main",
                events,
                List.of(
                    PhysicsProcess.of("s", "10 * mu", Ratio.column("r")),
                    PhysicsProcess.of("b", "100", Ratio.of(List.of(), row -> 1))))
            .withWeight("w");
    Findings found = Inference.of(model(channel, mu(1, -5, 10))).expected();

    assertThat(found.best("mu")).isCloseTo(1, within(1e-6));
    assertThat(found.warnings())
        .anyMatch(
            warning -> warning.contains("negative weights") && warning.contains("t falls to"));
  }

  @Test
  void theIntegrationErrorCoversATermThatIsNotNormalised() {
    SplittableRandom random = new SplittableRandom(5);
    double[] data = random.doubles(900, -1, 1).map(x -> Math.sqrt(2 + 2 * x) - 1).toArray();
    double[][] found = new double[300][];
    for (int i = 0; i < found.length; i++) {
      Channel channel =
          Channel.of(
                  "main",
                  Columns.of("reference", Map.of("x", random.doubles(2000, -1, 1).toArray())),
                  List.of(
                      PhysicsProcess.of("sm", "900", Ratio.of(List.of(), row -> 1)),
                      PhysicsProcess.of("odd", "60 * mu", Ratio.column("x")).withoutNormalising()))
              .withObserved(Columns.of("data", Map.of("x", data)));
      LoadedModel loaded = LoadedModel.read(model(channel, mu(1, -5, 5)));
      found[i] =
          Stream.of(loaded.asimov(), loaded.observed(Progress.NONE).orElseThrow())
              .flatMapToDouble(
                  t ->
                      DoubleStream.of(
                          t.value(new double[] {0}),
                          new IntegrationError(t, t.origin()).at(new double[] {0})))
              .toArray();
    }
    for (int column : new int[] {0, 2}) {
      double spread =
          new Distribution(Arrays.stream(found).mapToDouble(row -> row[column]).toArray())
              .deviation();
      assertThat(Arrays.stream(found).mapToDouble(row -> row[column + 1]).average().orElseThrow())
          .isCloseTo(spread, withinPercentage(12));
    }
  }

  /** As a channel of counts, or as reference rows that go through the unbinned likelihood. */
  private static Channel bins(
      boolean counted, double[] data, double[] signal, String factor, double[] background) {
    return counted
        ? Channel.ofCounts(
                "sr",
                List.of(
                    PhysicsProcess.ofCounts("s", "mu", signal),
                    PhysicsProcess.ofCounts("b", factor, background)))
            .withObservedCounts(data)
        : Models.bins(
            data,
            Models.process("s", Arrays.stream(signal).sum() + " * mu", signal),
            Models.process("b", Arrays.stream(background).sum() + " * " + factor, background));
  }
}
