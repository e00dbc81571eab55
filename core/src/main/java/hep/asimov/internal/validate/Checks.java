package hep.asimov.internal.validate;

import hep.asimov.checks.Check;
import hep.asimov.checks.Check.Kind;
import hep.asimov.checks.Verdict;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import java.util.Comparator;
import java.util.List;

/** Turns a deviation and its error into a verdict. */
public final class Checks {
  /** In standard errors: hundreds of checks of a true model then rarely give one false alarm. */
  static final double SIGNIFICANT = 4;

  private Checks() {}

  /** The most serious verdict. */
  public static Verdict worst(List<Check> checks) {
    return checks.stream()
        .map(Check::verdict)
        .max(Comparator.naturalOrder())
        .orElse(Verdict.SKIPPED);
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
  static Check incomplete(Check check, String reason) {
    return new Check(
        check.kind(),
        check.subject(),
        check.verdict() == Verdict.FAIL ? Verdict.FAIL : Verdict.UNDECIDED,
        check.value(),
        check.error(),
        check.tolerance(),
        check.finding() + "; " + reason);
  }

  public static String percent(double share) {
    return Numbers.show(100 * share, 2) + "%";
  }

  static String percent(double share, double error) {
    return "(" + Rounding.withError(100 * share, 100 * error) + ")%";
  }
}
