package hep.asimov.analysis.internal.validate;

import hep.asimov.analysis.internal.report.Figure;
import hep.asimov.analysis.internal.report.Ink;
import java.util.List;

/** The frames that several checks share. */
final class ValidationFigures {
  private ValidationFigures() {}

  static Figure ratios(String name, String title, String quantity, double tolerance) {
    return new Figure(name, title, quantity, "simulated / predicted")
        .horizontal("", 1)
        .horizontal("", 1 - tolerance)
        .horizontal("", 1 + tolerance)
        .yCovering(1 - 1.5 * tolerance, 1 + 1.5 * tolerance)
        .caption(
            "Each bin has equally many simulated events. The outer lines are the tolerance on the root mean square.");
  }

  /** Shifts of the best value, one on each row. */
  static Figure shifts(
      String name,
      String title,
      String parameter,
      List<String> rows,
      double[] shifts,
      double[] errors,
      double maxBias) {
    return new Figure(name, title, "shift of " + parameter + " / σ", "")
        .rows(rows)
        .rowPoints("", shifts, errors, Ink.BLUE)
        .vertical("", 0)
        .vertical("", -maxBias)
        .vertical("", maxBias)
        .xCovering(-1.2 * maxBias, 1.2 * maxBias);
  }
}
