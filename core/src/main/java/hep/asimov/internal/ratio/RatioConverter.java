package hep.asimov.internal.ratio;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.internal.Numbers;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Turns a classifier's numbers into ratios, and counts the scores that have saturated. */
public final class RatioConverter {
  /** The largest float below 1. */
  private static final double HIGHEST_SCORE = Math.nextDown(1f);

  /** A runtime's sigmoid, or a sum over trees, can round this far past 0 or 1. */
  private static final double ROUNDING = 1e-6;

  private final String source;
  private final boolean scores;
  private final boolean logits;
  private final AtomicLong converted = new AtomicLong();
  private final AtomicLong saturated = new AtomicLong();

  /**
   * {@code source} is how messages name the network or column. With neither flag it gives ratios.
   */
  public RatioConverter(String source, boolean scores, boolean logits) {
    this.source = source;
    this.scores = scores;
    this.logits = logits;
  }

  /** Finite ratios, one for each of the events. {@code numbers} is left as it is. */
  public double[] toRatios(double[] numbers, Columns events) {
    double[] ratios = scores || logits ? new double[numbers.length] : numbers;
    for (int row = 0; row < numbers.length; row++) {
      if (scores) {
        ratios[row] = odds(numbers[row], events, row);
      } else if (logits) {
        ratios[row] = Math.exp(numbers[row]);
      }
      if (!Double.isFinite(ratios[row])) {
        throw new InputException(
            events.place(row)
                + ": "
                + source
                + " gives "
                + Numbers.show(numbers[row])
                + ", which as a "
                + (scores ? "score" : logits ? "logit" : "ratio")
                + " is no finite ratio");
      }
    }
    converted.addAndGet(numbers.length);
    return ratios;
  }

  public List<Notice> notices() {
    if (saturated.get() == 0) {
      return List.of();
    }
    return List.of(
        Notice.warning(
                "score-saturated",
                "The score of "
                    + source
                    + " is exactly 1 for "
                    + saturated
                    + " of "
                    + converted
                    + " evaluated events. Their ratios were capped at "
                    + Numbers.show(HIGHEST_SCORE / (1 - HIGHEST_SCORE), 2)
                    + ", which can distort every result; export logits and use 'as: logit'.")
            .withCount(source, saturated.get()));
  }

  private double odds(double score, Columns events, int row) {
    if (score < -ROUNDING || score > 1 + ROUNDING) {
      throw new InputException(
          events.place(row)
              + ": "
              + source
              + " gives "
              + Numbers.show(score, 7)
              + ", but a score lies in [0, 1]; 'as' should probably be logit or ratio");
    }
    if (score >= 1) {
      saturated.incrementAndGet();
      return HIGHEST_SCORE / (1 - HIGHEST_SCORE);
    }
    return Math.max(0, score / (1 - score));
  }
}
