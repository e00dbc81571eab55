package hep.asimov.checks;

import java.util.Locale;

/** From the least to the most serious. */
public enum Verdict {
  /** The check does not apply. */
  SKIPPED,
  /** Shown to lie within the tolerance. */
  PASS,
  /** The samples cannot tell. */
  UNDECIDED,
  /** Beyond the tolerance, and not by chance. */
  FAIL;

  /** As result.json has it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
