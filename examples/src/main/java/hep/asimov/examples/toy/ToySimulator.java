package hep.asimov.examples.toy;

import hep.asimov.data.Ntuple;
import hep.asimov.model.Ratio;
import java.util.List;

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
}
