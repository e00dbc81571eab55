package hep.asimov.internal.train;

import static hep.asimov.internal.train.GaussianStudy.BACKGROUND;
import static hep.asimov.internal.train.GaussianStudy.SIGNAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.data.InputException;
import hep.asimov.internal.train.TrainingSettings.SimulationError;
import hep.asimov.internal.train.network.Examples;
import hep.asimov.internal.train.network.Network;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChannelTrainingTest {
  /** The score of μ with the exact densities. */
  private static double score(double x) {
    return 1 / (1 + BACKGROUND / SIGNAL * Math.exp(0.5 - x));
  }

  /** The mean over a unit Gaussian. */
  private static double mean(double centre, DoubleUnaryOperator function) {
    return IntStream.rangeClosed(-800, 800)
            .mapToDouble(i -> Math.exp(-i * i / 2e4) * function.applyAsDouble(centre + i / 100.))
            .sum()
        / 100
        / Math.sqrt(2 * Math.PI);
  }

  private static final double INFORMATION = SIGNAL * mean(1, ChannelTrainingTest::score);

  /** To first order, how far the best μ lies from 1 if data are like these samples. */
  private static double bias(
      GaussianStudy study,
      TrainedChannel trained,
      SimulatedSample signal,
      SimulatedSample background) {
    return (SIGNAL * Pool.sum(signal.shares(), scores(study, trained, signal))
            + BACKGROUND * Pool.sum(background.shares(), scores(study, trained, background))
            - SIGNAL)
        * Math.pow(trained.gain().orElseThrow().networks().error(), 2);
  }

  private static double[] scores(
      GaussianStudy study, TrainedChannel trained, SimulatedSample sample) {
    double[][] columns = study.columns(trained, sample.inputs());
    double[] signal = columns[trained.processes().get(0).column()];
    double[] background = columns[trained.processes().get(1).column()];
    return IntStream.range(0, sample.rows())
        .mapToDouble(row -> 1 / (1 + BACKGROUND / SIGNAL * Math.exp(background[row] - signal[row])))
        .toArray();
  }

  @Test
  void reachesTheSensitivityOfTheExactRatios() {
    GaussianStudy study = new GaussianStudy(30_000, 1);
    NetworkGain gain = study.train().gain().orElseThrow();

    assertThat(gain.networks().error()).isCloseTo(1 / Math.sqrt(INFORMATION), withinPercentage(2));
    assertThat(gain.bestInput()).isZero();
    assertThat(gain.inputs().get(0).error())
        .isCloseTo(gain.networks().error(), withinPercentage(2));
    assertThat(gain.counting().error())

        // A histogram takes the noise of its 30,000 signal events out of their square.
        .isCloseTo(Math.sqrt((SIGNAL + BACKGROUND) / (1 - 1. / 30_000)) / SIGNAL, within(1e-6));
    assertThat(study.notes.warnings()).isEmpty();
  }

  @Test
  void calibrationUndoesOverconfidenceAndClosesOnTheSimulation() {
    GaussianStudy study = new GaussianStudy(20_000, 2);
    study.engine =
        new LinearEngine() {
          @Override
          public float[] outputs(Network network, float[] inputs) {
            float[] outputs = super.outputs(network, inputs);
            // Too sure by half, except while it trains on a thread of its own.
            boolean training = Thread.currentThread().getName().startsWith("pool");
            for (int i = 0; i < outputs.length; i++) {
              outputs[i] *= training ? 1 : 1.5f;
            }
            return outputs;
          }
        };
    TrainedChannel trained = study.train();
    NetworkGain gain = trained.gain().orElseThrow();

    assertThat(gain.uncalibrated().error()).isLessThan(0.8 / Math.sqrt(INFORMATION));
    assertThat(gain.networks().error()).isCloseTo(1 / Math.sqrt(INFORMATION), withinPercentage(3));
    assertThat(bias(study, trained, study.signal, study.background) / gain.networks().error())
        .isCloseTo(0, within(0.02));
  }

  @Test
  @SuppressWarnings("ThreadLocalUsage") // One for each run of this test.
  void noNetworkJudgesAnEventThatItSawOrAVariedCopyOfIt() {
    GaussianStudy study = new GaussianStudy(1500, 3);
    // The shift leaves y alone, which therefore names the event.
    study.vary(GaussianStudy.shifted(study.background, 0.1), null);
    ThreadLocal<Set<Float>> seenHere = new ThreadLocal<>();
    Map<Network, Set<Float>> seen = Collections.synchronizedMap(new IdentityHashMap<>());
    AtomicInteger judged = new AtomicInteger();
    AtomicInteger known = new AtomicInteger();
    study.engine =
        new LinearEngine() {
          @Override
          public Descent start(Network initial, Examples examples) {
            seenHere.set(names(examples.inputs()));
            seen.put(initial, seenHere.get());
            return super.start(initial, examples);
          }

          @Override
          public float[] outputs(Network network, float[] inputs) {
            if (seenHere.get() != null) {
              seenHere.get().addAll(names(inputs));
              seen.put(network, seenHere.get());
            } else {
              judged.addAndGet(inputs.length / 2);
              known.addAndGet(
                  (int) names(inputs).stream().filter(seen.get(network)::contains).count());
            }
            return super.outputs(network, inputs);
          }

          private Set<Float> names(float[] inputs) {
            return new HashSet<>(
                IntStream.range(0, inputs.length / 2)
                    .mapToObj(row -> inputs[2 * row + 1])
                    .toList());
          }
        };
    TrainedChannel trained = study.train();
    study.columns(trained, trained.referenceInputs());

    assertThat(judged.get()).isGreaterThan(10_000);
    assertThat(known.get()).isZero();
  }

  @Test
  void theNoiseParametersGiveWhatPerBinErrorsGiveInFineBins() {
    int events = 3000;
    double weight = BACKGROUND / events;
    // In each bin, s / b; and the variance s + b + weight × b, over b.
    DoubleUnaryOperator odds = x -> SIGNAL / BACKGROUND * Math.exp(x - 0.5);
    DoubleUnaryOperator variance = x -> 1 + weight + odds.applyAsDouble(x);
    double[] sums =
        IntStream.range(0, 3)
            .mapToDouble(
                power ->
                    BACKGROUND
                        * mean(
                            0,
                            x ->
                                Math.pow(odds.applyAsDouble(x), power) / variance.applyAsDouble(x)))
            .toArray();
    // A known yield takes weight × b bᵀ / Σ b out of the bins' covariance.
    double ofKnownYield = sums[1] * sums[1] / (BACKGROUND / weight - sums[0]);
    Map.of(
            SimulationError.NONE,
            INFORMATION,
            SimulationError.SHAPE,
            sums[2] + ofKnownYield,
            SimulationError.ALL,
            sums[2])
        .forEach(
            (kind, information) -> {
              GaussianStudy study = new GaussianStudy(events, 4);
              study.simulationError = kind;
              TrainedChannel trained = study.train();
              double alone = trained.gain().orElseThrow().networks().error();

              assertThat(TrainedModels.error(study, trained) / alone)
                  .as("%s", kind)
                  .isCloseTo(Math.sqrt(INFORMATION / information), withinPercentage(2));
            });
  }

  @Test
  void theErrorCoversOverIndependentSimulationsAndTrainings() {
    int repeats = 80;
    int events = 1000;
    double[] squares = new double[2];
    for (int repeat = 0; repeat < repeats; repeat++) {
      GaussianStudy study = new GaussianStudy(events, 100 + repeat);
      study.seed = repeat;
      study.epochs = 40;
      TrainedChannel trained = study.train();
      // The model's yield is off by the simulation's count, and the data by their own.
      double spread = BACKGROUND * Math.sqrt(1. / events + 1 / BACKGROUND);
      float[][] data =
          Pool.inputsOf(
              List.of(
                  study.sample((int) study.random.nextGaussian(SIGNAL, Math.sqrt(SIGNAL)), 1),
                  study.sample((int) study.random.nextGaussian(BACKGROUND, spread), 0)));
      squares[0] += Math.pow(TrainedModels.pull(study, trained, true, data), 2) / repeats;
      squares[1] += Math.pow(TrainedModels.pull(study, trained, false, data), 2) / repeats;
    }

    // Three standard errors of a mean of squared unit Gaussians.
    assertThat(squares[0]).isCloseTo(1, within(3 * Math.sqrt(2. / repeats)));
    assertThat(squares[1]).isGreaterThan(2);
  }

  @Test
  void negativeWeightsAreSubtractedAndLeaveAPositiveReference() {
    GaussianStudy study = new GaussianStudy(40_000, 5);
    // A sixth of the events are like the signal, and half of those take the other half away again.
    SimulatedSample extra = study.sample(8000, 1);
    double[] weights = new double[48_000];
    Arrays.setAll(weights, row -> row < 44_000 ? 1 : -1);
    study.background =
        new SimulatedSample(
            "signed.csv",
            Pool.inputsOf(List.of(study.background, extra)),
            weights,
            new int[weights.length]);
    TrainedChannel trained = study.train();
    double error = trained.gain().orElseThrow().networks().error();

    assertThat(trained.referenceWeights()).hasSize(84_000);
    assertThat(Arrays.stream(trained.referenceWeights()).min().orElseThrow()).isPositive();
    assertThat(error).isCloseTo(1 / Math.sqrt(INFORMATION), withinPercentage(4));
    assertThat(bias(study, trained, study.signal, study.background) / error)
        .isCloseTo(0, within(0.02));
  }

  @Test
  void theSeedDecidesEveryBit() {
    double[][][] columns =
        IntStream.of(1, 1, 2)
            .mapToObj(
                seed -> {
                  GaussianStudy study = new GaussianStudy(1000, 6);
                  study.seed = seed;
                  return study.columns(study.train(), study.signal.inputs());
                })
            .toArray(double[][][]::new);

    assertThat(Arrays.deepEquals(columns[0], columns[1])).isTrue();
    assertThat(Arrays.deepEquals(columns[0], columns[2])).isFalse();
  }

  @Test
  void anInterruptEndsIt() {
    GaussianStudy study = new GaussianStudy(1000, 7);
    study.progress = (stage, done, total) -> Thread.currentThread().interrupt();

    assertThatThrownBy(study::train).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void warnsIfTheEpochsRunOut() {
    GaussianStudy study = new GaussianStudy(20_000, 8);
    study.epochs = 1;
    study.train();

    assertThat(study.notes.warnings()).anyMatch(warning -> warning.contains("still improving"));
  }

  @Test
  void refusesSamplesThatNothingCanBeLearnedFrom() {
    GaussianStudy few = new GaussianStudy(99, 9);
    GaussianStudy heavy = new GaussianStudy(1000, 9);
    heavy.signal.weights()[0] = 500;
    GaussianStudy negative = new GaussianStudy(1000, 9);
    Arrays.fill(negative.signal.weights(), -1);
    GaussianStudy constant = new GaussianStudy(1000, 9);
    Arrays.fill(constant.signal.inputs()[1], 2);
    Arrays.fill(constant.background.inputs()[1], 2);
    GaussianStudy discrete = new GaussianStudy(1000, 9);
    for (float[] input : discrete.signal.inputs()) {
      IntStream.range(0, input.length).forEach(row -> input[row] = row % 3);
    }
    GaussianStudy apart = new GaussianStudy(1000, 9);
    apart.signal = apart.sample(1000, 30);

    Map.of(
            few, "'signal' has 99 selected events. That is too few",
            heavy, "1000 selected events, which count as 9 with their weights",
            negative, "sum to -1000, so it is no density",
            constant, "the input 'y' is 2 for every selected event",
            discrete, "take only 3 different values",
            apart,
                "100% of process 'signal' lies where no event of background was simulated ('x' runs from")
        .forEach(
            (study, message) ->
                assertThatThrownBy(study::train)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void warnsOfASignalThatReachesBeyondTheBackground() {
    GaussianStudy study = new GaussianStudy(2000, 10);
    study.signal = study.sample(2000, 3);
    study.train();

    assertThat(study.notes.warnings())
        .anyMatch(warning -> warning.contains("The background there is extrapolated"));
  }
}
