package hep.asimov.analysis.internal.run;

import hep.asimov.data.Notice;
import hep.asimov.fit.GoodnessOfFit;
import hep.asimov.fit.GoodnessTest;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import hep.asimov.report.Cell;
import hep.asimov.report.Table;
import java.util.Optional;

/** The goodness of fit in words. */
final class GoodnessText {
  /** Below the first p-value a fit is doubtful, and below the second it fails, with a warning. */
  private static final double DOUBTFUL = 0.05;

  private static final double FAILED = 0.01;

  private GoodnessText() {}

  static String verdict(GoodnessOfFit goodness) {
    double p = goodness.p();
    return Double.isNaN(p) ? "skipped" : p < FAILED ? "FAIL" : p < DOUBTFUL ? "doubtful" : "pass";
  }

  static String line(GoodnessOfFit goodness) {
    int tests = goodness.tests().size();
    return goodness
        .worst()
        .map(
            worst ->
                "p "
                    + equalTo(goodness.p())
                    + "  ("
                    + (tests == 1 ? "" : "worst of " + tests + " tests: ")
                    + subject(worst)
                    + ", "
                    + statistic(worst)
                    + ")")
        .orElse("not tested: the fit has as many parameters as there are numbers to fit");
  }

  static Optional<Notice> notice(GoodnessOfFit goodness) {
    if (Double.isNaN(goodness.p()) && !goodness.tests().isEmpty()) {
      return Optional.of(
          Notice.warning(
              "no-goodness-of-fit",
              "There is no goodness of fit, since one of its tests gave no number."));
    }
    return goodness
        .worst()
        .filter(worst -> goodness.p() < FAILED)
        .map(
            worst ->
                Notice.warning(
                    "poor-fit",
                    "The model does not describe the data: the goodness of fit is p "
                        + equalTo(goodness.p())
                        + ", and worst "
                        + (worst.channel().isEmpty()
                            ? "for the bins and constraints"
                            : "in " + subject(worst))
                        + ". Look at the report before you use the fit's results."));
  }

  static Table table(GoodnessOfFit goodness) {
    Table table = new Table("Channel", "Test", "χ²", "Degrees of freedom", "p alone");
    for (GoodnessTest test : goodness.tests()) {
      Cell p = Cell.number(test.p(), 2);
      table.row(
          test.channel().isEmpty() ? "all bins and constraints" : test.channel(),
          Cell.text(test.quantity()),
          Cell.number(test.statistic(), 3),
          Cell.number(test.degreesOfFreedom(), 3).shownAs(freedom(test)),
          test.p() > 0 ? p : p.shownAs("< 1e-300"));
    }
    return table;
  }

  static String caption(GoodnessTest test) {
    return "In the test's own bins, " + statistic(test) + ": p " + equalTo(test.p()) + ".";
  }

  private static String subject(GoodnessTest test) {
    return test.quantity()
        + (test.channel().isEmpty() ? "" : " of channel '" + test.channel() + "'");
  }

  private static String statistic(GoodnessTest test) {
    return "chi2 " + Numbers.show(test.statistic(), 3) + " for " + freedom(test) + " dof";
  }

  private static String freedom(GoodnessTest test) {
    return Numbers.show(Math.round(10 * test.degreesOfFreedom()) / 10.0);
  }

  private static String equalTo(double p) {
    return p > 0 ? "= " + Rounding.digits(p, 2) : "< 1e-300";
  }
}
