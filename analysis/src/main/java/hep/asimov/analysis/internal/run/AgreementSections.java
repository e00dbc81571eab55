package hep.asimov.analysis.internal.run;

import hep.asimov.fit.ChannelYields;
import hep.asimov.fit.GoodnessOfFit;
import hep.asimov.fit.GoodnessTest;
import hep.asimov.fit.Yield;
import hep.asimov.fit.YieldTable;
import hep.asimov.internal.Rounding;
import hep.asimov.internal.agreement.Agreement;
import hep.asimov.internal.agreement.ChannelAgreement;
import hep.asimov.internal.agreement.Projection;
import hep.asimov.internal.agreement.Quantity;
import hep.asimov.report.Cell;
import hep.asimov.report.Figure;
import hep.asimov.report.Report;
import hep.asimov.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The parts of a run's report that show the model, the data beside it, and the sensitivity. */
final class AgreementSections {
  /** With more channels, their tables of processes are folded. */
  private static final int MOST_OPEN_TABLES = 3;

  private final Report report;
  private final Agreement agreement;
  private final List<ChannelAgreement> channels;
  private final boolean fitted;
  private final boolean withData;

  AgreementSections(Report report, Agreement agreement) {
    this.report = report;
    this.agreement = agreement;
    channels = agreement.channels();
    fitted = channels.get(0).yields().afterFit().isPresent();
    withData = channels.stream().anyMatch(channel -> channel.yields().observed().isPresent());
  }

  void addGoodness() {
    GoodnessOfFit goodness = agreement.goodness().orElse(null);
    if (goodness == null || goodness.tests().isEmpty()) {
      return;
    }
    report
        .heading("Goodness of fit")
        .paragraph(
            GoodnessText.line(goodness)
                + (hasEvents()
                    ? ". Each test allows for the fit and for the noise of the reference, and this p for the number of tests."
                    : "."));
    goodness.notes().forEach(report::paragraph);
    report.table(GoodnessText.table(goodness));
  }

  void addDistributions() {
    report
        .heading(withData ? "Data and model" : "Expected events")
        .paragraph(
            (fitted
                    ? "Errors come from the constraints' widths before the fit, and from the fit's covariance after it."
                    : "At the generating point, with errors from the constraints' widths.")
                + (hasEvents()
                    ? " The bands add the noise of the reference. The outer bins hold what lies beyond them. B is an event's intensity without the signal, and S what the signal adds."
                    : ""));
    StackFigures stacks = new StackFigures(channels);
    if (channels.size() > 1) {
      Table totals = table("Channel");
      channels.forEach(
          one -> totals.row(row(one.yields().channel(), one.yields(), YieldTable::total, true)));
      report.table(totals);
    }
    if (channels.size() > 1 || drawn(channels.get(0)).isEmpty()) {
      stacks.overview().forEach(report::figure);
    }
    for (ChannelAgreement channel : channels) {
      String name = channel.yields().channel();
      Table processes = processes(channel.yields());
      String title = name + (withData && isBlind(channel.yields()) ? " (blinded)" : "");
      boolean folded = channels.size() > MOST_OPEN_TABLES;
      if (channels.size() > 1 && !(folded && drawn(channel).isEmpty())) {
        report.subheading(title);
      }
      if (folded) {
        report.foldedTable("Yields in " + title, processes);
      } else {
        report.table(processes);
      }
      for (Projection projection : drawn(channel)) {
        stacks.of(channel, projection, testOf(name, projection)).forEach(report::figure);
      }
    }
  }

  void addSensitivity(double q0) {
    List<Figure> figures = SensitivityFigures.of(channels, q0);
    if (!figures.isEmpty()) {
      report
          .heading("Where the sensitivity comes from")
          .paragraph(
              "The expected q0 of "
                  + Rounding.digits(q0, 3)
                  + " is a sum over the Asimov sample's events, and over the constraints if the fit without signal pulls them. Each event's share uses all its features, whichever one it is drawn along.");
      figures.forEach(report::figure);
    }
  }

  private boolean hasEvents() {
    return channels.stream()
        .flatMap(channel -> channel.projections().stream())
        .anyMatch(projection -> projection.quantity().kind() != Quantity.Kind.BIN);
  }

  /** A single bin is in the overview already. */
  private static List<Projection> drawn(ChannelAgreement channel) {
    return channel.projections().stream().filter(one -> one.edges().length > 2).toList();
  }

  private String testOf(String channel, Projection projection) {
    List<GoodnessTest> tests = agreement.goodness().map(GoodnessOfFit::tests).orElse(List.of());
    return tests.stream()
        .filter(test -> test.channel().equals(channel))
        .filter(test -> test.quantity().equals(projection.quantity().name()))
        .map(GoodnessText::caption)
        .findFirst()
        .orElse("");
  }

  private Table table(String first) {
    List<String> header = new ArrayList<>(List.of(first, fitted ? "Before the fit" : "Expected"));
    if (fitted) {
      header.add("After the fit");
    }
    if (withData) {
      header.add("Data");
    }
    return new Table(header);
  }

  private Table processes(ChannelYields yields) {
    Table processes = table("Process");
    for (String name : yields.beforeFit().processes().keySet()) {
      processes.row(
          row(name, yields, table -> Objects.requireNonNull(table.processes().get(name)), false));
    }
    return processes.row(row("total", yields, YieldTable::total, true));
  }

  private List<Cell> row(
      String name, ChannelYields yields, Function<YieldTable, Yield> entry, boolean isTotal) {
    List<Cell> row =
        new ArrayList<>(List.of(Cell.text(name), cell(entry.apply(yields.beforeFit()))));
    yields.afterFit().ifPresent(table -> row.add(cell(entry.apply(table))));
    if (withData) {
      row.add(
          !isTotal
              ? Cell.text("")
              : isBlind(yields)
                  ? Cell.text("blinded")
                  : Cell.number(yields.observed().orElseThrow(), 9));
    }
    return row;
  }

  private static boolean isBlind(ChannelYields yields) {
    return yields.observed().isEmpty();
  }

  private static Cell cell(Yield yield) {
    return yield.error() > 1e-9 * Math.abs(yield.value()) && yield.error() > 1e-12
        ? Cell.withError(yield.value(), yield.error())
        : Cell.number(Math.abs(yield.value()) < 1e-30 ? 0 : yield.value(), 6);
  }
}
