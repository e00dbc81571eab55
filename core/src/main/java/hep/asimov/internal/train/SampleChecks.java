package hep.asimov.internal.train;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.train.network.Folds;
import hep.asimov.internal.train.network.InputScaling;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refuses samples that nothing sound can be learned from, and warns of doubtful ones. */
record SampleChecks(List<SimulatedProcess> processes, List<String> inputs, NoticeLog notes) {
  private static final int LEAST_EVENTS = 100;
  private static final int FEW_EVENTS = 1000;
  private static final double MOST_AT_ONE_POINT = 0.02;
  private static final double ALL_OUTSIDE = 0.95;
  private static final double SOME_OUTSIDE = 0.05;

  void sizes() {
    for (SimulatedProcess process : processes) {
      Stream.concat(
              Stream.of(process.sample()),
              process.variations().stream()
                  .flatMap(one -> Stream.concat(one.up().stream(), one.down().stream())))
          .forEach(sample -> size(process.name(), sample));
    }
  }

  private void size(String process, SimulatedSample sample) {
    double size = sample.rows() == 0 ? 0 : sample.effectiveSize();
    String has =
        "%s: process '%s' has %s selected events%s"
            .formatted(
                sample.name(),
                process,
                sample.rows(),
                size < 0.9 * sample.rows()
                    ? ", which count as " + Numbers.show(size, 2) + " with their weights"
                    : "");
    if (sample.rows() > 0 && !(sample.sumOfWeights() > 0)) {
      throw new InputException(
          "%s: the weights of process '%s' sum to %s, so it is no density. For interference, train on the sample of the whole, signal and background included, and subtract those in the yields"
              .formatted(sample.name(), process, Numbers.show(sample.sumOfWeights(), 3)));
    }
    if (size < LEAST_EVENTS - 1e-6) {
      throw new InputException(
          has
              + ". That is too few to train on: it takes "
              + LEAST_EVENTS
              + ", and thousands are better");
    }
    if (size < FEW_EVENTS - 1e-6) {
      notes.warn(
          "few-training-events",
          has + ". From so few, networks learn little and their error is only rough.");
    }
  }

  void spreads(InputScaling scaling) {
    for (int j = 0; j < inputs.size(); j++) {
      if (scaling.isConstant(j)) {
        throw new InputException(
            "the input '%s' is %s for every selected event, so nothing can be learned from it; take it out of 'train.inputs'"
                .formatted(inputs.get(j), Numbers.show(scaling.knots()[j][0])));
      }
    }
  }

  /** Events with equal inputs share a fold, whose networks therefore never see that point. */
  void repeats(Folds folds) {
    for (SimulatedProcess process : processes) {
      SimulatedSample sample = process.sample();
      long[] hashes =
          IntStream.range(0, sample.rows())
              .mapToLong(row -> folds.hash(sample.inputs(), row))
              .sorted()
              .toArray();
      int run = Math.max(10, (int) (MOST_AT_ONE_POINT * hashes.length));
      if (Arrays.stream(hashes).map(hash -> hash % folds.count()).distinct().count() < 2
          || Arrays.stream(hashes).distinct().count() < LEAST_EVENTS / 2) {
        throw new InputException(
            "%s: the inputs of process '%s' take only %s different values. Add a continuous input, or give the channel as binned counts"
                .formatted(
                    sample.name(), process.name(), Arrays.stream(hashes).distinct().count()));
      }
      if (IntStream.range(run, hashes.length).anyMatch(i -> hashes[i] == hashes[i - run])) {
        notes.warn(
            "repeated-inputs",
            "%s: more than %s events of process '%s' have the very same inputs. They are held out together, so their ratio is a guess from other events; give them a binned channel of their own."
                .formatted(sample.name(), run, process.name()));
      }
    }
  }

  /**
   * Where a signal has events and the null hypothesis has none, s / b is whatever the networks make
   * up. A background that reaches further than the rest does no harm.
   */
  void support(Pool pool, double[][] logRatios, Yields yields, Parameter poi) {
    double[] nominal = yields.generating();
    double[] underNull = yields.at(poi, poi.nullValue());
    double[] slopes = yields.slopes(poi, poi.value());
    for (int s = 0; s < processes.size(); s++) {
      int own = s;
      boolean signal = underNull[s] == 0 && (nominal[s] != 0 || slopes[s] != 0);
      int[] others =
          IntStream.range(0, processes.size())
              .filter(t -> t != own && (!signal || underNull[t] != 0))
              .toArray();
      if (others.length == 0) {
        continue;
      }
      double outside = shareOutside(pool, logRatios, s, others);
      String lies =
          "%s%% of process '%s' lies where no event of %s was simulated%s"
              .formatted(
                  Math.round(100 * Math.min(1, outside)),
                  processes.get(s).name(),
                  Names.list(Arrays.stream(others).mapToObj(t -> processes.get(t).name()).toList()),
                  rangesApart(s, others));
      if (signal && outside > ALL_OUTSIDE) {
        throw new InputException(
            lies
                + ". Its ratio to them cannot be learned: check the samples' units and selections, or simulate the background there");
      }
      if (signal ? outside > SOME_OUTSIDE : outside > ALL_OUTSIDE) {
        notes.warn(
            "samples-do-not-overlap",
            lies
                + (signal
                    ? ". The background there is extrapolated, and the significance rests on it: simulate more, or cut that region away."
                    : ". Check the samples' units and selections."));
      }
    }
  }

  private static double shareOutside(Pool pool, double[][] logRatios, int process, int[] others) {
    double[] odds = new double[pool.rows()];
    for (int other : others) {
      Arrays.setAll(
          odds, row -> odds[row] + Math.exp(logRatios[other][row] - logRatios[process][row]));
    }
    double lowest = Double.POSITIVE_INFINITY;
    for (int other : others) {
      double[] shares = pool.simulated(other);
      for (int row = 0; row < odds.length; row++) {
        lowest = shares[row] == 0 ? lowest : Math.min(lowest, odds[row]);
      }
    }
    double edge = lowest;
    return Pool.sum(
        pool.simulated(process), Arrays.stream(odds).map(x -> x < edge ? 1 : 0).toArray());
  }

  /** Names an input in which the process does not even touch the others. */
  private String rangesApart(int process, int[] others) {
    for (int j = 0; j < inputs.size(); j++) {
      double[] own = range(j, process);
      double[] rest = range(j, others);
      if (own[0] > rest[1] || own[1] < rest[0]) {
        return " ('%s' runs from %s to %s, against %s to %s)"
            .formatted(
                inputs.get(j),
                Numbers.show(own[0], 3),
                Numbers.show(own[1], 3),
                Numbers.show(rest[0], 3),
                Numbers.show(rest[1], 3));
      }
    }
    return "";
  }

  private double[] range(int input, int... chosen) {
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int process : chosen) {
      for (float value : processes.get(process).sample().inputs()[input]) {
        range[0] = Math.min(range[0], value);
        range[1] = Math.max(range[1], value);
      }
    }
    return range;
  }
}
