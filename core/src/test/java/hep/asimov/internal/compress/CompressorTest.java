package hep.asimov.internal.compress;

import static hep.asimov.Models.model;
import static hep.asimov.Models.mu;
import static hep.asimov.Models.nuisance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.data.Columns;
import hep.asimov.data.Progress;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.model.Channel;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A signal 3x² over a flat background with a tilt, whose t is summed here in plain loops. */
class CompressorTest {
  private static final double SIGNAL = 60;
  private static final double BACKGROUND = 500;
  private static final double TILT = 0.2;
  private static final int ROWS = 6000;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFewPositiveWeightsGiveTheProfileOfTheWholeSample(boolean negativeWeights) {
    Events parent = sample(1, ROWS, negativeWeights);
    double tolerance = 1e-4;

    ChosenEvents chosen =
        compress(parent, nuisance("tilt"), CompressionGoal.ofTolerance(tolerance));

    Events small = chosen.channels().get(0);
    assertThat(small.rows()).isLessThan(50);
    assertThat(Arrays.stream(small.weights).min().orElseThrow()).isPositive();
    assertThat(chosen.parentEvents()).isEqualTo(ROWS);
    assertThat(chosen.parentEffectiveSize())
        .isCloseTo(
            Math.pow(Arrays.stream(parent.weights).sum(), 2)
                / Arrays.stream(parent.weights).map(weight -> weight * weight).sum(),
            withinPercentage(1e-6));
    for (double mu : new double[] {0, 0.37, 1.6, 2.2}) {
      assertThat(profile(small, mu)).isCloseTo(profile(parent, mu), within(tolerance));
    }
  }

  @Test
  void tooFewPointsOwnUpToTheirError() {
    Events parent = sample(2, ROWS, false);

    ChosenEvents chosen = compress(parent, nuisance("tilt").asFixed(), CompressionGoal.ofPoints(3));

    Events small = chosen.channels().get(0);
    assertThat(small.rows()).isLessThanOrEqualTo(3);
    double largest =
        chosen.checks().stream()
            .mapToDouble(
                check -> Math.abs(t(small, check.value(), 0) - t(parent, check.value(), 0)))
            .max()
            .orElseThrow();
    assertThat(largest).isGreaterThan(1e-6);
    assertThat(chosen.accuracy().profile()).isCloseTo(largest, withinPercentage(1));
  }

  @Test
  void theParentsIntegrationErrorIsTheScatterOfSuchSamples() {
    int samples = 400;
    double[] q0 =
        IntStream.range(0, samples)
            .mapToDouble(seed -> t(sample(seed, 2000, false), 0, 0))
            .toArray();
    double mean = Arrays.stream(q0).sum() / samples;
    double scatter = Math.sqrt(Arrays.stream(q0).map(q -> (q - mean) * (q - mean)).sum() / samples);

    ChosenEvents chosen =
        compress(sample(3, 2000, false), nuisance("tilt").asFixed(), CompressionGoal.DEFAULT);

    assertThat(Objects.requireNonNull(chosen.integrationErrors().get("mu")).get(0.0))
        .isCloseTo(scatter, withinPercentage(400 / Math.sqrt(2.0 * samples)));
  }

  private static Events sample(long seed, int rows, boolean negativeWeights) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Events(
        Columns.of("reference", Map.of("x", random.doubles(rows).toArray())),
        random.doubles(rows, negativeWeights ? -0.2 : 0.5, 1.5).toArray());
  }

  private static ChosenEvents compress(Events parent, Parameter tilt, CompressionGoal goal) {
    Systematic tilted =
        Systematic.of("tilt", Interpolation.LINEAR)
            .withShape(ratio(x -> background(x, 1)), ratio(x -> background(x, -1)));
    Channel channel =
        Channel.of(
                "main",
                parent.columns.with("w", parent.weights),
                List.of(
                    PhysicsProcess.of("s", SIGNAL + " * mu", ratio(x -> 3 * x * x)),
                    PhysicsProcess.of("b", "" + BACKGROUND, ratio(x -> 1)).withSystematic(tilted)))
            .withWeight("w");
    ModelLayout layout = new ModelLayout(model(channel, mu(1, 0, 10), tilt));
    ChannelLayout main = layout.channels.get(0);
    List<Events> read = new ArrayList<>();
    EventReader.ofReference(main, List.of("x")).read(channel.reference(), Progress.NONE, read::add);
    Events all = Events.concatenate(read);
    List<Events> chunks =
        List.of(
            all.select(IntStream.range(0, 700).toArray()),
            all.select(IntStream.range(700, all.rows()).toArray()));
    return new Compressor(layout, List.of(ParentSample.of(main, chunks)), goal, Progress.NONE)
        .run(Plan.DEFAULT);
  }

  /** By ternary search, since t has one minimum in the tilt. */
  private static double profile(Events events, double mu) {
    double low = -4;
    double high = 4;
    while (high - low > 1e-5) {
      double third = (high - low) / 3;
      if (t(events, mu, low + third) < t(events, mu, high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return t(events, mu, low);
  }

  private static double t(Events events, double mu, double tilt) {
    double[] x = events.columns.column("x");
    double[] generated = expected(events, 1, 0);
    double[] tested = expected(events, mu, tilt);
    double t = tilt * tilt;
    for (int i = 0; i < x.length; i++) {
      t += 2 * (tested[i] - generated[i] + generated[i] * Math.log(generated[i] / tested[i]));
    }
    return t;
  }

  /** The events that each row stands for. */
  private static double[] expected(Events events, double mu, double tilt) {
    double[] x = events.columns.column("x");
    double signals = 0;
    double backgrounds = 0;
    for (int i = 0; i < x.length; i++) {
      signals += events.weights[i] * x[i] * x[i];
      backgrounds += events.weights[i] * background(x[i], tilt);
    }
    double[] expected = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      expected[i] =
          events.weights[i]
              * (SIGNAL * mu * x[i] * x[i] / signals
                  + BACKGROUND * background(x[i], tilt) / backgrounds);
    }
    return expected;
  }

  private static double background(double x, double tilt) {
    return 1 + tilt * TILT * (x - 0.5);
  }

  private static Ratio ratio(DoubleUnaryOperator function) {
    return Ratio.of(List.of("x"), in -> function.applyAsDouble(in[0]));
  }
}
