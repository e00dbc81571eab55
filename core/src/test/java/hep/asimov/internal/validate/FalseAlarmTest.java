package hep.asimov.internal.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.checks.Check;
import hep.asimov.checks.Verdict;
import hep.asimov.data.Columns;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.toys.ToyModel;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.toys.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Exact ratios on many small, weighted samples: the stated errors must be the real ones. */
class FalseAlarmTest {
  private static final int REPETITIONS = 300;
  private static final double NO_TOLERANCE = 1e-9;

  private final SplittableRandom random = new SplittableRandom(1);

  /** The reference and the background are flat in x; the signal has the density 3x². */
  private Events draw(int rows, DoubleUnaryOperator quantile) {
    double[] x = random.doubles(rows).map(quantile).toArray();
    return new Events(
        Columns.of(
            "events",
            Map.of(
                "x",
                x,
                "s",
                Arrays.stream(x).map(value -> 3 * value * value).toArray(),
                "b",
                Arrays.stream(x).map(value -> 1).toArray())),
        random.doubles(rows, 0.1, 2).toArray());
  }

  private List<Check> checks() {
    Events reference = draw(2000, u -> u);
    ModelLayout layout =
        new ModelLayout(
            Model.of(
                List.of(Parameter.of("mu", 1).withRange(-5, 10).asPoi()),
                List.of(
                    Channel.of(
                        "main",
                        reference.columns,
                        List.of(
                            PhysicsProcess.of("signal", "100 * mu", Ratio.column("s")),
                            PhysicsProcess.of("background", "1000", Ratio.column("b")))))));
    EventSets sets =
        new EventSets(
            layout,
            List.of(reference),
            List.of(Map.of("signal", draw(1500, Math::cbrt), "background", draw(3000, u -> u))));
    List<ProcessEvents> processes = ProcessEvents.all(sets);
    ToyModel model = new ToyModel(layout, sets.references(), 0, new NewtonMinimizer());
    ValidationEvidence evidence = new ValidationEvidence();
    new RatioChecks(processes.get(0), NO_TOLERANCE, evidence).run();
    FeatureChecks.run(processes, "x", "x", NO_TOLERANCE, evidence);
    new BiasCheck(model, new BestValueResponse(model), processes).run(sets, NO_TOLERANCE, evidence);
    return evidence.checks;
  }

  @Test
  void pullsHaveUnitWidthAndHardlyAnyCheckFails() {
    // Coverage judges the reference's size, which no tolerance of 0 allows.
    List<Check> checks =
        Stream.generate(this::checks)
            .limit(REPETITIONS)
            .flatMap(List::stream)
            .filter(check -> check.kind() != Check.Kind.COVERAGE)
            .toList();

    // 2,100 checks at four standard errors give 0.13 false alarms.
    assertThat(checks.stream().filter(check -> check.verdict() == Verdict.FAIL))
        .hasSizeLessThanOrEqualTo(1);
    for (Check.Kind kind : List.of(Check.Kind.NORMALISATION, Check.Kind.TAILS, Check.Kind.BIAS)) {
      Distribution pulls =
          new Distribution(
              checks.stream()
                  .filter(check -> check.kind() == kind)
                  .mapToDouble(check -> check.value() / check.error())
                  .toArray());
      assertThat(pulls.mean()).as(kind.word()).isCloseTo(0, within(0.2));
      assertThat(pulls.deviation()).as(kind.word()).isCloseTo(1, within(0.15));
    }
  }
}
