package hep.asimov.examples.toy;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.model.Ratio;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The toy of Coelho Lopes de Sa and Sandesara (2026): five features, a signal and a background that
 * are mixtures of Gaussians, and a cut on their odds. The reference is the equal mixture of the two
 * selected densities.
 *
 * <p>A sample has the columns x1 to x5 and the exact ratios r_sig and r_bkg. It is made as it is
 * read, so it takes no memory; every reading gives the same events, and a larger sample with the
 * same seed starts with them. The three kinds of sample are independent, even with one seed.
 */
public final class ToySimulator {
  public static final List<String> FEATURES = List.of("x1", "x2", "x3", "x4", "x5");

  /** Expected events after the selection, at μ = 1. */
  public static final double SIGNAL_YIELD = 613.3;

  public static final double BACKGROUND_YIELD = 152_536;

  /** An event is selected if p_S / p_B, before the selection, is at least this. */
  static final double LEAST_ODDS = Math.exp(0.75);

  static final double SIGNAL_EFFICIENCY = SIGNAL_YIELD / 1_100;
  static final double BACKGROUND_EFFICIENCY = BACKGROUND_YIELD / 1_000_000;

  private ToySimulator() {}

  public static Ntuple reference(long events, long seed) {
    // The selection then leaves as much signal as background.
    double signalShare = BACKGROUND_EFFICIENCY / (SIGNAL_EFFICIENCY + BACKGROUND_EFFICIENCY);
    return new ToySample("toy reference", signalShare, events, seed);
  }

  public static Ntuple signal(long events, long seed) {
    return new ToySample("toy signal", 1, events, seed);
  }

  public static Ntuple background(long events, long seed) {
    return new ToySample("toy background", 0, events, seed);
  }

  /** The exact p_S / p_ref of selected events, from their features. */
  public static Ratio signalRatio() {
    return Ratio.of(FEATURES, x -> signalRatioAt(odds(x)));
  }

  /** The exact p_B / p_ref of selected events, from their features. */
  public static Ratio backgroundRatio() {
    return Ratio.of(FEATURES, x -> backgroundRatioAt(odds(x)));
  }

  static double odds(double[] x) {
    return Mixture.SIGNAL.density(x) / Mixture.BACKGROUND.density(x);
  }

  static double signalRatioAt(double odds) {
    return 2 - backgroundRatioAt(odds);
  }

  static double backgroundRatioAt(double odds) {
    return 2 / (1 + odds * BACKGROUND_EFFICIENCY / SIGNAL_EFFICIENCY);
  }

  /**
   * Selected events, simulated block by block.
   *
   * @param signalShare the fraction of signal among the events before the selection
   */
  private record ToySample(String name, double signalShare, long events, long seed)
      implements Ntuple {
    private static final int BLOCK = 8192;
    private static final List<String> COLUMNS =
        Stream.concat(FEATURES.stream(), Stream.of("r_sig", "r_bkg")).toList();

    ToySample {
      if (events < 0) {
        throw new InputException(name + ": a sample cannot have " + events + " events");
      }
    }

    @Override
    public List<String> columnNames() {
      return COLUMNS;
    }

    @Override
    public void read(List<String> columns, Predicate<Columns> sink) {
      for (String column : columns) {
        if (!COLUMNS.contains(column)) {
          throw new InputException(name + ": there is no column '" + column + "', only " + COLUMNS);
        }
      }
      long stream = RandomSource.SPLIT_MIX_64.create(seed).nextLong() + name.hashCode();
      UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(stream);
      for (long done = 0; done < events; done += BLOCK) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        int rows = (int) Math.min(BLOCK, events - done);
        double[][] values = simulate(rows, random);
        Map<String, double[]> block = new LinkedHashMap<>();
        columns.forEach(column -> block.put(column, values[COLUMNS.indexOf(column)]));
        long first = done + 1;
        if (!sink.test(Columns.of(name, rows, block, row -> name + ", event " + (first + row)))) {
          return;
        }
      }
    }

    private double[][] simulate(int rows, UniformRandomProvider random) {
      ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
      double[][] values = new double[COLUMNS.size()][rows];
      double[] x = new double[FEATURES.size()];
      for (int row = 0; row < rows; row++) {
        double odds;
        do {
          Mixture process = random.nextDouble() < signalShare ? Mixture.SIGNAL : Mixture.BACKGROUND;
          process.draw(random.nextDouble(), normal, x);
          odds = odds(x);
        } while (odds < LEAST_ODDS);
        for (int i = 0; i < x.length; i++) {
          values[i][row] = x[i];
        }
        values[x.length][row] = signalRatioAt(odds);
        values[x.length + 1][row] = backgroundRatioAt(odds);
      }
      return values;
    }
  }
}
