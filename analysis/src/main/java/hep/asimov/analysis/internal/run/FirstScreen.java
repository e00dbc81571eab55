package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.Result;
import hep.asimov.analysis.internal.output.DataSet;
import hep.asimov.data.Notice;
import hep.asimov.fit.Discovery;
import hep.asimov.fit.Findings;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.UpperLimit;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import hep.asimov.report.Cell;
import hep.asimov.report.Report;
import hep.asimov.report.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The top of a run's report: the answer, whether to believe it, and the warnings. */
final class FirstScreen {

  private FirstScreen() {}

  static void add(Report report, Result result) {
    RunSummary.alarms(result).forEach(report::paragraph);
    report.answers(answers(result)).table(verdicts(result)).warnings(warningsOnce(result));
  }

  /** What several data sets have in common is said once, after all their labels. */
  private static List<String> warningsOnce(Result result) {
    Map<String, List<String>> labels = new LinkedHashMap<>();
    for (Notice notice : result.notices()) {
      List<String> own = labels.computeIfAbsent(notice.sentence(), key -> new ArrayList<>());
      notice.dataSet().ifPresent(dataSet -> own.add(dataSet.label()));
    }
    List<String> once = new ArrayList<>();
    labels.forEach(
        (sentence, own) ->
            once.add((own.isEmpty() ? "" : String.join(", ", own) + ": ") + sentence));
    return once;
  }

  private static Table answers(Result result) {
    boolean observed = result.observed().isPresent();
    Findings shown = result.observed().orElse(result.expected());
    String kind = observed ? "Observed " : "Expected ";
    Table answers = new Table();
    for (ParameterFindings profiled : shown.profiles()) {
      if (profiled.discovery().isPresent()) {
        answers.row(value(kind, shown, profiled));
      }
    }
    ParameterFindings main = shown.profiles().get(0);
    Optional<Discovery> expected =
        observed ? result.expected().profiles().get(0).discovery() : Optional.empty();
    main.discovery()
        .filter(test -> !Double.isNaN(test.q0()))
        .ifPresent(test -> answers.row(significance(kind, main.parameter(), test, expected)));
    main.limit().ifPresent(limit -> answers.row(limit(observed, main.parameter(), limit)));
    return answers;
  }

  private static List<Cell> value(String kind, Findings section, ParameterFindings profiled) {
    double best = section.best(profiled.parameter());
    double low = profiled.interval().low();
    double high = profiled.interval().high();
    double precision = (high - low) / 2;
    String up = Rounding.toError(high - best, precision);
    String down = Rounding.toError(best - low, precision);
    return List.of(
        Cell.text(kind + profiled.parameter()),
        Cell.withError(best, precision)
            .shownAs(
                Rounding.toError(best, precision)
                    + (!Double.isFinite(precision)
                        ? ""
                        : up.equals(down) ? " ± " + up : " +" + up + " −" + down)),
        Cell.text("68% interval " + Rounding.stretch(profiled.interval())));
  }

  private static List<Cell> significance(
      String kind, String parameter, Discovery test, Optional<Discovery> expected) {
    boolean below = test.twoSided() && test.q0() == 0;
    double significance = below ? test.twoSidedSignificance() : test.significance();
    return List.of(
        Cell.text(kind + "significance" + (below ? ", two-sided" : "")),
        Cell.number(significance, 3).shownAs(sigmas(significance)),
        Cell.text(
            "against "
                + parameter
                + " = "
                + Numbers.show(test.nullValue())
                + "; p = "
                + Rounding.probability(below ? test.log10TwoSidedP() : test.log10P0())
                + expected
                    .map(
                        one ->
                            "; expected "
                                + sigmas(below ? one.twoSidedSignificance() : one.significance()))
                    .orElse("")));
  }

  private static List<Cell> limit(boolean observed, String parameter, UpperLimit limit) {
    double[] bands = limit.bands();
    double value = observed ? limit.value() : bands[2];
    return List.of(
        Cell.text((observed ? "Observed" : "Expected") + " 95% CLs limit"),
        Cell.number(value, 3)
            .shownAs(Double.isNaN(value) ? "none" : parameter + " < " + Rounding.digits(value, 3)),
        Cell.text(
            "without signal"
                + (observed ? " expected " + Rounding.digits(bands[2], 3) : "")
                + "; ±1σ from "
                + Rounding.digits(bands[1], 3)
                + " to "
                + Rounding.digits(bands[3], 3)));
  }

  private static String sigmas(double significance) {
    return Double.isInfinite(significance) ? "∞" : Rounding.digits(significance, 3) + " σ";
  }

  private static Table verdicts(Result result) {
    Table table = new Table();
    DataSet.of(result)
        .forEach(
            (name, section) ->
                table.row(
                    switch (name) {
                      case EXPECTED -> "Fit to the Asimov sample";
                      case OBSERVED -> "Fit to the data";
                      case POST_FIT -> "Fit to the post-fit sample";
                    },
                    verdict(section.fit()),
                    Cell.text(RunSummary.status(section))));
    result
        .blinding()
        .ifPresent(
            blinding ->
                table.row(
                    "Fit to the unblinded data",
                    verdict(blinding.fit()),
                    Cell.text("blinded: " + Names.list(blinding.channels()))));
    result
        .goodnessOfFit()
        .ifPresent(
            goodness ->
                table.row(
                    "Goodness of fit",
                    Cell.verdict(GoodnessText.verdict(goodness)),
                    Cell.text(GoodnessText.line(goodness))));
    return table;
  }

  private static Cell verdict(FitSummary fit) {
    return Cell.verdict(fit.valid() ? "pass" : "FAIL");
  }
}
