package hep.asimov.analysis.internal.validate;

import hep.asimov.analysis.internal.output.Rounding;
import hep.asimov.internal.Numbers;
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
  /** In standard errors: hundreds of checks of a true model then rarely give one false alarm. */
  static final double SIGNIFICANT = 4;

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

    final String aim;

    Kind(String aim) {
      this.aim = aim;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Check of(
      Kind kind, String subject, double value, double error, double tolerance, String finding) {
    return of(
        kind, subject, value, error, tolerance, Math.abs(value) > SIGNIFICANT * error, finding);
  }

  static Check of(
      Kind kind,
      String subject,
      double value,
      double error,
      double tolerance,
      boolean significant,
      String finding) {
    Verdict verdict =
        Math.abs(value) + 2 * error <= tolerance
            ? Verdict.PASS
            : significant && Math.abs(value) > tolerance ? Verdict.FAIL : Verdict.UNDECIDED;
    return new Check(kind, subject, verdict, value, error, tolerance, finding);
  }

  static Check unmeasured(Kind kind, String subject, Verdict verdict, String reason) {
    return new Check(kind, subject, verdict, Double.NaN, Double.NaN, Double.NaN, reason);
  }

  /** For a check that leaves something out, and so cannot pass. */
  Check incomplete(String reason) {
    return new Check(
        kind,
        subject,
        verdict == Verdict.FAIL ? verdict : Verdict.UNDECIDED,
        value,
        error,
        tolerance,
        finding + "; " + reason);
  }

  static String percent(double share) {
    return Numbers.show(100 * share, 2) + "%";
  }

  static String percent(double share, double error) {
    return "(" + Rounding.withError(100 * share, 100 * error) + ")%";
  }
}
