package hep.asimov.fit;

import java.util.Locale;

/**
 * How much work may be spared. It decides the time, and not the answer: both strategies look for
 * minima in the same places, which follow from the model's form and never from its size.
 */
public enum Strategy {
  /** The default. It takes short cuts, each of which ends on the full likelihood. */
  FAST,
  /** It takes no short cut at all, and serves to check a result. It may take far longer. */
  EXACT;

  /** As the analysis file and result.json spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
