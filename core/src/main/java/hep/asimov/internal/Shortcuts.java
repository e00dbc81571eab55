package hep.asimov.internal;

import hep.asimov.fit.Strategy;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/** The short cuts that a strategy takes. No other code decides by a model's size. */
public final class Shortcuts {
  /** The benchmarks time a short cut by naming it in this system property. */
  private static final String LEFT_OUT = System.getProperty("asimov.without", "");

  private static final long NEVER = Long.MAX_VALUE;

  private final long[] thresholds;

  private Shortcuts(ToLongFunction<Shortcut> threshold) {
    thresholds = Arrays.stream(Shortcut.values()).mapToLong(threshold).toArray();
  }

  public static Shortcuts of(Strategy strategy) {
    return new Shortcuts(
        one -> strategy == Strategy.EXACT || one.name().equals(LEFT_OUT) ? NEVER : one.threshold);
  }

  /** With other thresholds, so that a test can put a small model on either side of each. */
  public static Shortcuts from(ToLongFunction<Shortcut> threshold) {
    return new Shortcuts(threshold);
  }

  /** For one that has no threshold. */
  public boolean take(Shortcut shortcut) {
    return take(shortcut, 0);
  }

  /** The size is in the unit that the short cut names. */
  public boolean take(Shortcut shortcut, double size) {
    long threshold = thresholds[shortcut.ordinal()];
    return threshold != NEVER && size >= threshold;
  }
}
