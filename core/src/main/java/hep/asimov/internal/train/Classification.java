package hep.asimov.internal.train;

import hep.asimov.internal.train.network.Examples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;

/**
 * Samples as the classes of one classifier, each with a total weight of 1. The rows of one
 * simulated event stay side by side, and are merged where their inputs are equal, so that the noise
 * which a variation shares with its nominal sample cancels within every batch.
 */
final class Classification {
  private static final double LEAST_SCALE = 1e-3;

  /** Where events move, the size of the logits cannot be read from the weights. */
  private static final float SCALE_OF_MOVED_EVENTS = 0.3f;

  final int inputs;
  final int classes;

  private final float[] scaled;
  private final float[] targets;
  private final int[] folds;

  /** The first row of each event, and the end. */
  private final int[] starts;

  private final boolean paired;

  /**
   * The processes. Events of negative weight also count, with the other sign, as one more class.
   * The classes then add up to the events of positive weight, which are the reference.
   */
  static Classification ofProcesses(List<FoldedSample> samples) {
    boolean signed =
        samples.stream().flatMapToDouble(one -> Arrays.stream(one.shares)).anyMatch(w -> w < 0);
    return new Classification(samples, false, signed);
  }

  /** A nominal sample and its variations. */
  static Classification ofVariations(List<FoldedSample> samples) {
    return new Classification(samples, true, false);
  }

  private Classification(List<FoldedSample> samples, boolean paired, boolean negativeClass) {
    this.paired = paired;
    inputs = samples.get(0).sample.inputs().length;
    classes = samples.size() + (negativeClass ? 1 : 0);
    int most = samples.stream().mapToInt(FoldedSample::rows).sum();
    int[] sampleOf = new int[most];
    int[] rowOf = new int[most];
    long[] byEvent = new long[most];
    int at = 0;
    for (int s = 0; s < samples.size(); s++) {
      for (int row = 0; row < samples.get(s).rows(); row++, at++) {
        sampleOf[at] = s;
        rowOf[at] = row;
        byEvent[at] = (long) (paired ? samples.get(s).sample.events()[row] : at) << 32 | at;
      }
    }
    Arrays.sort(byEvent);
    scaled = new float[Math.multiplyExact(most, inputs)];
    targets = new float[Math.multiplyExact(most, classes)];
    folds = new int[most];
    IntStream.Builder firsts = IntStream.builder();
    int rows = 0;
    for (int i = 0; i < most; i++) {
      int s = sampleOf[(int) byEvent[i]];
      int row = rowOf[(int) byEvent[i]];
      FoldedSample sample = samples.get(s);
      boolean sameEvent = i > 0 && byEvent[i] >> 32 == byEvent[i - 1] >> 32;
      if (!sameEvent) {
        firsts.add(rows);
      }
      int from = row * inputs;
      if (!sameEvent
          || !Arrays.equals(
              scaled, (rows - 1) * inputs, rows * inputs, sample.scaled, from, from + inputs)) {
        System.arraycopy(sample.scaled, from, scaled, rows * inputs, inputs);
        folds[rows++] = sample.folds[row];
      }
      targets[(rows - 1) * classes + s] += (float) sample.shares[row];
      if (negativeClass && sample.shares[row] < 0) {
        targets[rows * classes - 1] -= (float) sample.shares[row];
      }
    }
    starts = firsts.add(rows).build().toArray();
  }

  /** The root mean square of the relative change of the weights, if nothing else changes. */
  double change() {
    int rows = starts[starts.length - 1];
    if (rows > starts.length - 1) {
      return Double.POSITIVE_INFINITY;
    }
    double squares = 0;
    double sum = 0;
    for (int at = 0; at < rows * classes; at += classes) {
      for (int c = 1; c < classes; c++) {
        double mean = (Math.abs(targets[at]) + Math.abs(targets[at + c])) / 2;
        squares += mean == 0 ? 0 : Math.pow(targets[at + c] - targets[at], 2) / mean;
        sum += mean;
      }
    }
    return Math.sqrt(squares / sum);
  }

  /** The expected size of the logits. */
  float scale() {
    return paired ? (float) Math.max(LEAST_SCALE, Math.min(SCALE_OF_MOVED_EVENTS, change())) : 1;
  }

  /** The rows of all other folds, with the events in a random order. */
  Examples without(int fold, UniformRandomProvider random) {
    int[] events = PermutationSampler.natural(starts.length - 1);
    PermutationSampler.shuffle(random, events);
    int[] rows =
        Arrays.stream(events)
            .flatMap(event -> IntStream.range(starts[event], starts[event + 1]))
            .filter(row -> folds[row] != fold)
            .toArray();
    float scale = scale();
    // So that the loss changes by about 1 when the outputs do.
    float factor = (float) starts[starts.length - 1] / classes / (scale * scale);
    Examples examples =
        new Examples(
            rows.length, new float[rows.length * inputs], new float[rows.length * classes], scale);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(scaled, rows[i] * inputs, examples.inputs(), i * inputs, inputs);
      for (int c = 0; c < classes; c++) {
        examples.targets()[i * classes + c] = factor * targets[rows[i] * classes + c];
      }
    }
    return examples;
  }

  List<Integer> sizes(List<Integer> hidden) {
    List<Integer> sizes = new ArrayList<>(hidden);
    sizes.add(0, inputs);
    sizes.add(classes);
    return List.copyOf(sizes);
  }
}
