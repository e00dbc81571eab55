package hep.asimov.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Large models are fitted by short cuts, which must end where the exact strategy does. */
class LargeModelsTest {
  private static final Parameter MU = Parameter.of("mu", 1).withRange(0, 10).asPoi();

  private final SplittableRandom random = new SplittableRandom(3);

  @Test
  void manyBinsWithTheirOwnParameters() {
    int bins = 80;
    List<Parameter> parameters = new ArrayList<>(List.of(MU));
    List<String> own = IntStream.range(0, bins).mapToObj(b -> "gamma" + b).toList();
    own.forEach(
        name ->
            parameters.add(
                Parameter.of(name, 1).withRange(0, 10).withConstraint(Constraint.poisson(100))));
    double[] counts = random.doubles(bins, 10, 50).toArray();
    PhysicsProcess background = PhysicsProcess.ofCounts("b", "1", counts).withBinFactors(own);
    for (int k = 0; k < 10; k++) {
      parameters.add(unit("a" + k));
      double[] up = Arrays.stream(counts).map(n -> n * random.nextDouble(0.9, 1.1)).toArray();
      // The first is symmetric, and so has no slope at 0 even where that is a saddle.
      double mirror = k == 0 ? 1 : -0.8;
      double[] down =
          IntStream.range(0, bins)
              .mapToDouble(b -> counts[b] + mirror * (up[b] - counts[b]))
              .toArray();
      background =
          background.withSystematic(
              Systematic.of("a" + k)
                  .withShiftedCounts(up, down, Interpolation.POLYEXP)
                  .withYield(1.02, k == 0 ? 1.02 : 0.97));
    }
    Channel channel =
        Channel.ofCounts(
                "c",
                List.of(
                    PhysicsProcess.ofCounts("s", "mu", random.doubles(bins, 0, 3).toArray()),
                    background))
            .withObservedCounts(
                Arrays.stream(counts)
                    .map(n -> Math.rint(n + 2 + Math.sqrt(n) * random.nextGaussian()))
                    .toArray());

    compare(Model.of(parameters, List.of(channel)), 1e-8, 1e-5);
  }

  @Test
  void manyEventsWithShapesOfSinglePrecision() {
    List<Parameter> parameters = new ArrayList<>(List.of(MU));
    Columns events = normal(120_000, 0);
    PhysicsProcess background = PhysicsProcess.of("b", "1000", Ratio.of(List.of("x"), x -> 1));
    for (int k = 1; k <= 10; k++) {
      int wave = k;
      parameters.add(unit("a" + k));
      background =
          background.withSystematic(
              Systematic.of("a" + k)
                  .withShape(
                      Ratio.of(
                          List.of("x"), x -> (float) Math.exp(0.05 * Math.sin(wave * x[0] / 3))),
                      Ratio.of(
                          List.of("x"), x -> (float) Math.exp(-0.04 * Math.sin(wave * x[0] / 3)))));
    }

    compare(
        Model.of(parameters, List.of(Channel.of("c", events, List.of(signal(), background)))),
        5e-7,
        1e-4);
  }

  @Test
  void aRatioThatTakesParametersIsSeldomRun() {
    AtomicLong evaluations = new AtomicLong();
    Ratio live =
        Ratio.of(
            List.of("x", "a", "b"),
            x -> {
              evaluations.incrementAndGet();
              return Math.exp(
                  0.3 * Math.tanh(x[0] + 0.4 * x[1])
                      + 0.2 * Math.tanh(x[0] * x[0] - 1 + 0.5 * x[2]));
            });
    Model model =
        Model.of(
            List.of(MU, unit("a"), unit("b")),
            List.of(
                Channel.of(
                        "c",
                        normal(8000, 0),
                        List.of(signal(), PhysicsProcess.of("b", "1000", live)))
                    .withObserved(normal(1100, 0.3))));

    compare(model, 2e-4, 5e-4);
    evaluations.set(0);
    Inference.of(model, Strategy.EXACT).expected();
    long plain = evaluations.getAndSet(0);
    Inference.of(model).expected();
    assertThat(evaluations.get()).isLessThan(plain / 3);
  }

  @Test
  void aFarMinimumIsFoundOnManyEvents() {
    // The slope is the same at a = 0.5 and at a = 2.5.
    Ratio live = Ratio.of(List.of("x", "a"), x -> Math.exp(0.3 * x[0] * Math.pow(x[1] - 1.5, 2)));
    Model model =
        Model.of(
            List.of(MU, Parameter.of("a", 0.5).withRange(0, 3)),
            List.of(
                Channel.of(
                    "c",
                    normal(8000, 0),
                    List.of(signal(), PhysicsProcess.of("b", "1000", live)))));

    assertThat(Inference.of(model).expected().warnings())
        .anyMatch(warning -> warning.contains("A second minimum, at a = 2.5"));
  }

  private void compare(Model model, double ofT, double ofPosition) {
    List<Findings> fast = study(model, Strategy.FAST);
    List<Findings> exact = study(model, Strategy.EXACT);
    for (int i = 0; i < exact.size(); i++) {
      Findings quick = fast.get(i);
      Findings plain = exact.get(i);
      ParameterFindings found = quick.profiles().get(0);
      ParameterFindings known = plain.profiles().get(0);
      assertThat(found.scan().t()).containsExactly(known.scan().t(), within(ofT));
      assertThat(found.interval().high())
          .isCloseTo(known.interval().high(), within(10 * ofT + 1e-6));
      assertThat(found.limit().orElseThrow().bands())
          .containsExactly(known.limit().orElseThrow().bands(), within(10 * ofT + 1e-6));
      assertThat(moves(found)).containsExactly(moves(known), within(ofPosition));
      assertThat(quick.fit().errors().get("mu"))
          .isCloseTo(plain.fit().errors().get("mu"), within(ofPosition));
    }
  }

  private static double[] moves(ParameterFindings findings) {
    return findings.impacts().stream()
        .sorted(Comparator.comparing(Impact::parameter))
        .flatMapToDouble(impact -> DoubleStream.of(impact.up(), impact.down()))
        .toArray();
  }

  private static List<Findings> study(Model model, Strategy strategy) {
    Inference inference = Inference.of(model, strategy).withScan("mu", 0, 3, 11);
    return Stream.concat(Stream.of(inference.expected()), inference.observed().stream()).toList();
  }

  private static Parameter unit(String name) {
    return Parameter.of(name, 0).withRange(-5, 5).withConstraint(Constraint.gaussian(1));
  }

  private static PhysicsProcess signal() {
    return PhysicsProcess.of("s", "60 * mu", Ratio.of(List.of("x"), x -> Math.exp(x[0] - 0.5)));
  }

  private Columns normal(int rows, double mean) {
    return Columns.of(
        "events",
        Map.of(
            "x", DoubleStream.generate(() -> mean + random.nextGaussian()).limit(rows).toArray()));
  }
}
