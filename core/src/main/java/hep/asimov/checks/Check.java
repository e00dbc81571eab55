package hep.asimov.checks;

import java.util.Locale;

/**
 * One comparison and its verdict.
 *
 * @param subject the process, and perhaps the feature; empty for the whole model
 * @param value the deviation, which is 0 for a perfect model; NaN if it was not measured
 * @param finding the same in words
 */
public record Check(
    Kind kind,
    String subject,
    Verdict verdict,
    double value,
    double error,
    double tolerance,
    String finding) {

  /** What is checked. */
  public enum Kind {
    NORMALISATION("Each raw ratio should average to 1 over the reference."),
    CALIBRATION(
        "In bins of its own ratio, a process should have as many simulated events as the ratio predicts."),
    FEATURES("The reference, reweighted by a ratio, should follow that process in every feature."),
    TAILS("The same should hold for the events with the lowest and the highest ratios."),
    COVERAGE(
        "No reference event should stand for much of a process, nor much of it lie beyond the reference."),
    OUTPUTS("No score should saturate, and no simulated event have a ratio of 0 or less."),
    ENSEMBLE("The members of an ensemble should agree on the best value."),
    BIAS("A fit to simulated events should return the value that they were made with."),
    TOYS("Toys from the simulator should be distributed like toys from the model.");

    private final String aim;

    Kind(String aim) {
      this.aim = aim;
    }

    /** What a check of this kind asks for, in a sentence. */
    public String aim() {
      return aim;
    }

    /** As result.json has it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
