package hep.asimov.internal.toys;

import hep.asimov.internal.Draws;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;

/** Draws a Poisson count for each row of a channel. Threads share it and each takes a Draw. */
final class CountSampler {
  private static final int MOST_TABLES = 512;
  private static final double MOST_TABULATED_MEAN = 1e6;

  private static final UniformRandomProvider UNUSED = () -> 0;

  private final Function<UniformRandomProvider, Draw> draws;

  /** The rows that occur in the latest toy, and how often. */
  abstract static class Draw {
    int[] rows = {};
    double[] counts = {};
    int size;

    abstract void next();

    final void clear(int capacity) {
      if (rows.length < capacity) {
        rows = new int[capacity];
        counts = new double[capacity];
      }
      size = 0;
    }
  }

  CountSampler(double[] means) {
    double total = Arrays.stream(means).sum();
    draws = total > 0 && total < means.length / 4.0 ? byEvent(means, total) : byRow(means);
  }

  Draw with(UniformRandomProvider random) {
    return draws.apply(random);
  }

  /** For few events among many rows: their number first, then a row for each. */
  private static Function<UniformRandomProvider, Draw> byEvent(double[] means, double total) {
    SharedStateDiscreteSampler shared = GuideTableDiscreteSampler.of(UNUSED, means);
    return random -> {
      DoubleSupplier events = Draws.poisson(random, total);
      DiscreteSampler row = shared.withUniformRandomProvider(random);
      return new Draw() {
        @Override
        void next() {
          int count = (int) events.getAsDouble();
          clear(count);
          for (; size < count; size++) {
            rows[size] = row.sample();
            counts[size] = 1;
          }
        }
      };
    };
  }

  private static Function<UniformRandomProvider, Draw> byRow(double[] means) {
    Table[] tables = new Table[means.length];
    for (int row = 0; means.length <= MOST_TABLES && row < means.length; row++) {
      if (means[row] > 0 && means[row] <= MOST_TABULATED_MEAN) {
        tables[row] = Table.of(means[row]);
      }
    }
    return random -> {
      DoubleSupplier[] samplers = new DoubleSupplier[means.length];
      Arrays.setAll(
          samplers,
          row ->
              tables[row] == null ? Draws.poisson(random, means[row]) : tables[row].with(random));
      return new Draw() {
        @Override
        void next() {
          clear(samplers.length);
          for (int row = 0; row < samplers.length; row++) {
            double count = samplers[row].getAsDouble();
            rows[size] = row;
            counts[size] = count;
            size += count > 0 ? 1 : 0;
          }
        }
      };
    };
  }

  /** A Poisson distribution out to where a double no longer resolves its tails. */
  private record Table(int least, SharedStateDiscreteSampler sampler) {
    static Table of(double mean) {
      int mode = (int) mean;
      int reach = 20 + (int) (9 * Math.sqrt(mean));
      int least = Math.max(0, mode - reach);
      double[] odds = new double[mode + reach - least + 1];
      odds[mode - least] = 1;
      for (int n = mode + 1; n <= mode + reach; n++) {
        odds[n - least] = odds[n - least - 1] * mean / n;
      }
      for (int n = mode; n > least; n--) {
        odds[n - least - 1] = odds[n - least] * n / mean;
      }
      return new Table(least, GuideTableDiscreteSampler.of(UNUSED, odds));
    }

    DoubleSupplier with(UniformRandomProvider random) {
      DiscreteSampler own = sampler.withUniformRandomProvider(random);
      return () -> least + own.sample();
    }
  }
}
