package hep.asimov.internal.multistart;

import static hep.asimov.Models.mu;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.Models;
import hep.asimov.MultimodalModels;
import hep.asimov.RandomModels;
import hep.asimov.data.Columns;
import hep.asimov.data.Notice;
import hep.asimov.data.Progress;
import hep.asimov.fit.Findings;
import hep.asimov.fit.Inference;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Stretch;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.inference.GlobalFit;
import hep.asimov.internal.likelihood.ChannelTerm;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MinimumSearchTest {
  private static final double WIDTH = 0.6;

  /** The data have a small peak at the mass's value, and a larger one far from it. */
  private static Model twoPeaks(int rows, Parameter mass) {
    SplittableRandom random = new SplittableRandom(5);
    double[] data =
        Stream.of(
                random.doubles(500, 100, 160),
                DoubleStream.generate(() -> random.nextGaussian(125, WIDTH)).limit(25),
                DoubleStream.generate(() -> random.nextGaussian(147.3, WIDTH)).limit(45))
            .flatMapToDouble(some -> some)
            .toArray();
    Ratio peak =
        Ratio.of(List.of("x", "mass"), x -> Math.exp(-0.5 * Math.pow((x[0] - x[1]) / WIDTH, 2)));
    Channel channel =
        Channel.of(
                "c",
                Columns.of(
                    "grid",
                    Map.of(
                        "x",
                        IntStream.range(0, rows)
                            .mapToDouble(i -> 100 + 60 * (i + 0.5) / rows)
                            .toArray())),
                List.of(
                    PhysicsProcess.of("s", "30 * mu", peak),
                    PhysicsProcess.of("b", "500", Ratio.of(List.of("x"), x -> 1))))
            .withObserved(Columns.of("data", Map.of("x", data)));
    return Models.model(channel, mu(1, 0, 10), mass);
  }

  static Stream<Parameter> masses() {
    Parameter mass = Parameter.of("mass", 125);
    return Stream.of(
        mass.withRange(105, 155),
        mass,
        mass.withRange(0, 1e4),
        mass.withRange(50, 200).withConstraint(Constraint.gaussian(15)));
  }

  @ParameterizedTest
  @MethodSource("masses")
  void aFarPeakIsFoundOnAReferenceOfAnySize(Parameter mass) {
    for (int rows : new int[] {400, 20_000}) {
      Likelihood data =
          LoadedModel.read(twoPeaks(rows, mass)).observed(Progress.NONE).orElseThrow();

      Minimum best =
          GlobalFit.ofData(new MinimumSearch(data, new NewtonMinimizer(), new boolean[2]));

      assertThat(best.point()[1]).isCloseTo(147.3, within(0.3));
    }
  }

  @Test
  void aPeakIsSteppedThroughByAboutItsWidth() {
    double[] steps =
        LoadedModel.read(twoPeaks(400, Parameter.of("mass", 125).withRange(105, 155))).peakSteps(1);

    assertThat(steps).startsWith(105).endsWith(155);
    assertThat(IntStream.range(1, steps.length).mapToDouble(i -> steps[i] - steps[i - 1]))
        .allMatch(step -> step > WIDTH / 2 && step < 1.5 * WIDTH);
  }

  @Test
  void aMassThatIsMeasuredHasItsIntervalAtTheLargerPeak() {
    Model model = twoPeaks(400, Parameter.of("mass", 125).withRange(105, 155));

    Findings found = Inference.of(model).withScan("mass", 120, 130, 3).observed().orElseThrow();

    Stretch interval = found.profiles().get(1).interval();
    assertThat(interval.low()).isBetween(146.9, found.best("mass"));
    assertThat(interval.high()).isBetween(found.best("mass"), 147.7);
  }

  @Test
  void aPeakThatRunsThroughTheYieldsOfBinsIsFoundToo() {
    List<Channel> bins =
        IntStream.range(0, 40)
            .mapToObj(
                b ->
                    Channel.ofCounts(
                            "bin" + b,
                            List.of(
                                PhysicsProcess.ofCounts("s", "mu * exp(-(mass - " + b + ")^2)", 20),
                                PhysicsProcess.ofCounts("b", "1", 100)))
                        .withObservedCounts(b == 10 ? 125 : b == 27 ? 150 : 100))
            .toList();
    Likelihood data =
        LoadedModel.read(
                Model.of(List.of(mu(0, 0, 10), Parameter.of("mass", 10).withRange(0, 39)), bins))
            .observed(Progress.NONE)
            .orElseThrow();

    assertThat(
            GlobalFit.ofData(new MinimumSearch(data, new NewtonMinimizer(), new boolean[2]))
                .point()[1])
        .isCloseTo(27, within(1e-6));
  }

  @Test
  void onlyAParameterThatMeansNothingWithoutSignalIsWarnedOf() {
    Parameter mass = Parameter.of("mass", 125).withRange(105, 155);

    assertThat(codes(twoPeaks(400, mass))).contains("look-elsewhere");
    assertThat(codes(twoPeaks(400, mass.asFixed()))).doesNotContain("look-elsewhere");
    assertThat(codes(twoPeaks(400, mass.withConstraint(Constraint.gaussian(0.1)))))
        .doesNotContain("look-elsewhere");
  }

  /** Rounding aside, a term lies above its tangent, and touches it with the same slope. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void theTangentThatScreensStartsBoundsTheLikelihood(int seed) {
    Model model =
        seed < 2
            ? new MultimodalModels(seed, "").binned()
            : seed < 4
                ? new MultimodalModels(seed, "").unbinned()
                : new RandomModels(seed).model(700);
    LoadedModel loaded = LoadedModel.read(model);
    double[] point =
        Arrays.stream(loaded.layout.generatingPoint()).map(value -> value + 0.07).toArray();
    for (Likelihood t : List.of(loaded.asimov(), loaded.observed(Progress.NONE).orElseThrow())) {
      for (ChannelTerm term : t.channels()) {
        for (int i = 0; i < point.length; i++) {
          double[] values = {point[i] + 1e-6, point[i] + 0.5, point[i] - 0.3};
          double[] changes = new double[values.length];
          term.tangentAt(point).addChanges(i, values, changes);
          double[] rises = new double[values.length];
          for (int v = 0; v < values.length; v++) {
            double[] moved = point.clone();
            moved[i] = values[v];
            rises[v] =
                term.values(new double[][] {moved})[0] - term.values(new double[][] {point})[0];
            assertThat(changes[v]).isLessThan(rises[v] + 1e-9);
          }
          assertThat(changes[0]).isCloseTo(rises[0], within(1e-9));
        }
      }
    }
  }

  private static List<String> codes(Model model) {
    return Inference.of(model).withScan("mu", 0, 2, 3).expected().notices().stream()
        .map(Notice::code)
        .toList();
  }
}
