package hep.asimov.internal.train.network;

import hep.asimov.internal.Cancellation;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Trains one network. A part of its examples is set aside; whenever the loss there stalls the rate
 * is lowered, and in the end the best network is kept. What is judged and kept is a running mean of
 * the weights, which is free of the last steps' jitter.
 */
public final class EarlyStopping {
  private static final double SET_ASIDE = 0.15;
  private static final double FIRST_RATE = 0.01;
  private static final double SLOWING = 0.3;
  private static final int RATES = 2;
  private static final int PATIENCE = 3;
  private static final int LEAST_BATCH = 256;
  private static final int MOST_BATCH = 1024;
  private static final int LEAST_STEPS_PER_CHECK = 40;
  private static final int MOST_STEPS_PER_CHECK = 400;
  private static final int STEPS_PER_AVERAGE = 4;

  /** The weights decay as under a fixed prior, so more strongly for fewer events. */
  private static final double DECAY_IN_EVENTS = 3000;

  private static final double MOST_DECAY = 0.3;

  /** A gain of less than this share of what was learned so far is no reason to go on. */
  private static final double STALL = 0.001;

  public record Outcome(Network network, LossCurve curve) {}

  private final TrainingEngine engine;
  private final Examples stopping;
  private final Examples training;
  private final UniformRandomProvider random;
  private final int batch;
  private final int stepsPerCheck;
  private final double decay;
  private int cursor;

  /** The examples are in a random order. */
  public EarlyStopping(TrainingEngine engine, Examples examples, UniformRandomProvider random) {
    this.engine = engine;
    this.random = random;
    int aside = (int) Math.ceil(SET_ASIDE * examples.rows());
    stopping = examples.slice(0, aside);
    training = examples.slice(aside, examples.rows());
    batch =
        Math.min(
            training.rows(), Math.max(LEAST_BATCH, Math.min(MOST_BATCH, training.rows() / 100)));
    decay = Math.min(MOST_DECAY, DECAY_IN_EVENTS / training.rows());
    stepsPerCheck =
        Math.max(LEAST_STEPS_PER_CHECK, Math.min(MOST_STEPS_PER_CHECK, training.rows() / batch));
  }

  public Outcome train(List<Integer> sizes, int epochs) {
    Examples shown = training.slice(0, stopping.rows());
    Network best = Network.initial(sizes, random);
    List<double[]> points = new ArrayList<>(List.of(new double[3]));
    int kept = 0;
    int rates = 0;
    int stalls = 0;
    try (TrainingEngine.Descent descent = engine.start(best, training)) {
      float[] mean = descent.weights();
      for (double epoch = 0; rates < RATES && epoch < epochs; ) {
        advance(descent, FIRST_RATE * Math.pow(SLOWING, rates), mean, points.size() == 1);
        epoch += (double) stepsPerCheck * batch / training.rows();
        Network network = new Network(sizes, mean.clone());
        double loss = loss(network, stopping);
        double lowest = points.get(kept)[2];
        points.add(new double[] {epoch, loss(network, shown), loss});
        if (loss < lowest) {
          best = network;
          kept = points.size() - 1;
        }
        stalls = loss < lowest * (1 + STALL) ? 0 : stalls + 1;
        if (stalls == PATIENCE) {
          rates++;
          stalls = 0;
        }
      }
    }
    return new Outcome(
        best,
        new LossCurve(
            column(points, 0, 1),
            column(points, 1, Math.pow(training.scale(), 2)),
            column(points, 2, Math.pow(training.scale(), 2)),
            kept,
            rates == 0 && stalls == 0));
  }

  /** Takes the steps up to the next check; the mean forgets within about half of them. */
  private void advance(TrainingEngine.Descent descent, double rate, float[] mean, boolean first) {
    for (int step = 1; step <= stepsPerCheck; step++) {
      Cancellation.check();
      if (cursor + batch > training.rows()) {
        // Each pass is cut into other batches.
        cursor = random.nextInt(Math.min(batch, training.rows() - batch + 1));
      }
      descent.step(cursor, cursor + batch, rate, decay);
      cursor += batch;
      if (step % STEPS_PER_AVERAGE == 0) {
        float share = Math.min(1, 2f * STEPS_PER_AVERAGE / (first ? step : stepsPerCheck));
        float[] weights = descent.weights();
        for (int i = 0; i < mean.length; i++) {
          mean[i] += share * (weights[i] - mean[i]);
        }
      }
    }
  }

  private double loss(Network network, Examples examples) {
    return examples.loss(engine.outputs(network, examples.inputs()));
  }

  private static double[] column(List<double[]> points, int index, double factor) {
    return points.stream().mapToDouble(point -> factor * point[index]).toArray();
  }
}
