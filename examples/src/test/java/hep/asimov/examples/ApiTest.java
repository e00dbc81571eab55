package hep.asimov.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.ConvergenceResult;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.ToyResult;
import hep.asimov.analysis.ValidationResult;
import hep.asimov.checks.Check;
import hep.asimov.checks.ConvergenceFit;
import hep.asimov.checks.ConvergenceOptions;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.checks.Verdict;
import hep.asimov.data.Columns;
import hep.asimov.fit.ConfidenceInterval;
import hep.asimov.fit.Findings;
import hep.asimov.fit.Grid;
import hep.asimov.fit.Impact;
import hep.asimov.fit.PostFit;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import hep.asimov.report.Figure;
import hep.asimov.toys.Statistic;
import hep.asimov.toys.ToyOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every job from Java, on a model that no file describes. */
class ApiTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final Analysis analysis = Analysis.of(model());
  @TempDir Path folder;

  @Test
  void aRunGivesAllThatItsFileHolds() {
    Result result =
        analysis
            .withLevels(0.9)
            .withScan2D(new Grid("mu", 0, 3, 9), new Grid("jes", -3, 3, 9))
            .withPostFit(PostFit.CONDITIONAL)
            .run();
    Findings expected = result.expected();

    assertThat(expected.yield()).isCloseTo(1550, within(1e-9));
    assertThat(expected.impacts()).extracting(Impact::parameter).containsExactly("jes");
    assertThat(expected.fit().correlation("mu", "jes")).isBetween(-1.0, -0.1);
    assertThat(expected.profile("mu").intervals())
        .extracting(ConfidenceInterval::level)
        .containsExactly(0.9);
    assertThat(expected.scan2d().orElseThrow().contours()).hasSize(1);
    assertThat(result.blinding().orElseThrow().fit().pulls().get(0).pull()).isPositive();
    assertThat(result.postFit().orElseThrow().best("jes")).isPositive();
    assertThat(result.channels().get(0).features()).containsExactly("x");
    assertThat(result.report().figures()).extracting(Figure::name).contains("expected-scan-mu");
  }

  @Test
  void resultsCannotBeChanged() {
    Findings expected = analysis.run().expected();
    expected.profile("mu").scan().t()[0] = -1;
    expected.fit().correlations()[0][0] = -1;

    assertThat(expected.scanT()[0]).isPositive();
    assertThat(expected.fit().correlation("mu", "mu")).isCloseTo(1, within(1e-12));
    assertThatThrownBy(() -> expected.fit().best().clear())
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void toysAreTheSameInMemoryAndInAFolderAndKeepBothSpellings() {
    ToyOptions options = ToyOptions.defaults().withCount(300).withDiscovery(true);
    ToyResult toys = analysis.toys(options);
    analysis.toys(options, folder).write(folder);

    assertThat(toys.nominal().get(Statistic.BEST).toys().mean()).isCloseTo(1, within(0.15));
    assertThat(toys.discovery().get("expected").p().value()).isLessThan(0.2);
    assertThat(folder.resolve("result.json"))
        .hasContent(toys.toJson())
        .content()
        .contains("\"mean_error\"", "\"meanError\"");
    assertThat(analysis.mergeToys(List.of(folder)).seeds()).containsExactly(Map.entry(1L, 300));
  }

  @Test
  void samplesFromCodeServeValidationAndConvergence() {
    ValidationResult validation = analysis.validate(ValidationOptions.defaults().withToys(0));
    ConvergenceResult convergence =
        analysis.converge(ConvergenceOptions.defaults().withSizes(List.of(100, 1000)));

    assertThat(validation.checks())
        .filteredOn(check -> check.kind() == Check.Kind.FEATURES)
        .hasSize(2)
        .noneMatch(check -> check.verdict() == Verdict.FAIL);
    assertThat(convergence.conventional()).hasSize(2);
    assertThat(convergence.normalised().get(1).of(ConvergenceFit::q0).mean())
        .isCloseTo(convergence.whole().q0(), withinPercentage(5));
  }

  private Model model() {
    Systematic jes = Systematic.of("jes").withYield(1.05, 0.95);
    Channel events =
        Channel.of(
                "events",
                flat(1),
                List.of(
                    PhysicsProcess.of(
                            "signal", "50 * mu", Ratio.of(List.of("x"), x -> 3 * x[0] * x[0]))
                        .withSample(flat(1 / 3.0)),
                    PhysicsProcess.of("background", "500", Ratio.of(List.of("x"), x -> 1))
                        .withSystematic(jes)
                        .withSample(flat(1))))
            .withFeatures(List.of("x"));
    Channel control =
        Channel.ofCounts(
                "control",
                List.of(PhysicsProcess.ofCounts("background", "1", 600, 400).withSystematic(jes)))
            .withObservedCounts(640, 420);
    return Model.of(
        List.of(
            Parameter.of("mu", 1).withRange(-2, 10).asPoi(),
            Parameter.of("jes", 0).withRange(-5, 5).withConstraint(Constraint.gaussian(1))),
        List.of(events, control));
  }

  private Columns flat(double power) {
    return Columns.of(
        "events", Map.of("x", random.doubles(20_000).map(u -> Math.pow(u, power)).toArray()));
  }
}
