package hep.asimov.analysis.internal.toys;

import static hep.asimov.internal.Rounding.digits;
import static hep.asimov.internal.Rounding.withError;

import hep.asimov.fit.Stretch;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import hep.asimov.internal.toys.NeymanConstruction;
import hep.asimov.internal.toys.ToyEnsemble;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.report.Cell;
import hep.asimov.report.Figure;
import hep.asimov.report.Table;
import hep.asimov.report.internal.Terminal;
import hep.asimov.toys.AsymptoticDistribution;
import hep.asimov.toys.ClsScan;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.Fraction;
import hep.asimov.toys.NeymanBelt;
import hep.asimov.toys.ReducedForm;
import hep.asimov.toys.Statistic;
import hep.asimov.toys.ToyComparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The findings for people: the same tables on the terminal and in the report. */
final class ToySummary {
  private final ToyFindings found;
  private final Set<Long> seeds;
  private final ToyFigures figures;
  private final List<Part> parts = new ArrayList<>();

  /** A table, and the plots that go with it. */
  record Part(String title, Table table, List<Figure> figures) {}

  ToySummary(ToyFindings found, Set<Long> seeds) {
    this.found = found;
    this.seeds = seeds;
    figures = new ToyFigures(found);
    addDistributions(found.nominal);
    found.background.ifPresent(this::addDistributions);
    addProbabilities();
    found.cls.ifPresent(this::addLimits);
    addIntervals();
    parts.removeIf(part -> part.table.rows().isEmpty());
  }

  List<Part> parts() {
    return parts;
  }

  List<String> opening() {
    int series = found.ensembles.size();
    long failed = found.ensembles.stream().mapToLong(ToyEnsemble::failed).sum();
    ReducedForm form = found.form;
    boolean simulator = found.design.settings.simulator();
    return Stream.of(
            found.nominal.ensemble().count()
                + " toys from the "
                + (simulator ? "simulator" : "model")
                + (series > 1 ? " at each of " + series + " points" : "")
                + (seeds.size() == 1 ? "; seed " : "; seeds ")
                + Names.list(seeds.stream().map(String::valueOf).toList())
                + "; "
                + (failed == 0 ? "no fit failed." : failed + " FAILED."),
            "Drawn from "
                + form.rows()
                + (simulator ? " simulated event" : " reference point")
                + (form.rows() == 1 ? "" : "s")
                + (form.isReduced()
                    ? " in "
                        + form.cells()
                        + " cells, which changes the expected t by up to "
                        + digits(100 * form.error(), 2)
                        + "%"
                    : "")
                + (simulator
                    ? "; their own noise shifts all toys by about "
                        + digits(form.sampleError(), 2)
                        + " sigma"
                    : "")
                + ".",
            "Minima sought on "
                + form.steeringRows()
                + " reference points and evaluated on all, which changes t by up to "
                + digits(form.steeringError(), 1)
                + ".")
        .limit(form.steeringRows() == 0 ? 2 : 3)
        .toList();
  }

  String text(List<String> warnings) {
    StringBuilder text = new StringBuilder(String.join("\n", opening()) + "\n");
    for (Part part : parts) {
      text.append("\n" + part.title + "\n");
      text.append(part.table.text());
    }
    return text + Terminal.warnings(warnings);
  }

  private void addDistributions(ToyFindings.Compared compared) {
    Table table =
        new Table("", "mean", "asymptotic", "median", "asymptotic", "deviation", "asymptotic");
    for (ToyComparison comparison : compared.statistics().values()) {
      Distribution toys = comparison.toys();
      AsymptoticDistribution wald = comparison.asymptotic();
      double error = toys.meanError();
      table.row(
          figures.name(comparison.statistic()),
          Cell.withError(toys.mean(), error),
          rounded(wald.mean(), error),
          rounded(toys.median(), error),
          rounded(wald.quantile(0.5), error),
          rounded(toys.deviation(), error),
          rounded(wald.deviation(), error));
    }
    parts.add(
        new Part(
            "Toys " + found.label(compared.ensemble().series()),
            table,
            figures.distributions(compared)));
  }

  /** To the place of another number's error. */
  private static Cell rounded(double value, double error) {
    return Cell.number(value, 4).shownAs(Rounding.toError(value, error));
  }

  private void addProbabilities() {
    Table table = new Table("", "toys", "asymptotic");
    found.coverage.forEach(
        (level, share) ->
            table.row(
                "coverage of the asymptotic " + digits(100 * level, 3) + "% interval",
                Cell.withError(share.value(), share.error()),
                rounded(
                    found
                        .nominal
                        .get(Statistic.T)
                        .asymptotic()
                        .below(NeymanConstruction.thresholdAt(level)),
                    share.error())));
    found.compatibility.ifPresent(
        value ->
            table.row(
                "p of the observed t = " + digits(value.statistic(), 3),
                fraction(value.p(), ""),
                Cell.number(value.asymptotic(), 3)));
    found.discoveries.forEach(
        (whose, value) -> {
          Fraction p = value.p();
          table.row(
              "p0 of the " + whose + " q0 = " + digits(value.statistic(), 3),
              fraction(p, p.passed() == 0 ? sigmas("above ", p.high()) : sigmas("", p.value())),
              Cell.number(value.asymptotic(), 3)
                  .shownAs(digits(value.asymptotic(), 3) + sigmas("", value.asymptotic())));
        });
    parts.add(new Part("Probabilities", table, List.of()));
  }

  /** Where no toy passed there is only a bound, which is no value. */
  private static Cell fraction(Fraction p, String remark) {
    return (p.passed() == 0 ? Cell.text("") : Cell.withError(p.value(), p.error()))
        .shownAs(probability(p) + remark);
  }

  private static String probability(Fraction p) {
    if (p.fitted() == 0) {
      return digits(Double.NaN, 1);
    }
    return (p.passed() == 0 ? "below " + digits(p.high(), 2) : withError(p.value(), p.error()))
        + (p.failed() == 0
            ? ""
            : ", or "
                + digits(p.low(), 2)
                + " to "
                + digits(p.high(), 2)
                + " with the failed toys");
  }

  private static String sigmas(String qualifier, double p) {
    return " (" + qualifier + digits(Fraction.significance(p), 3) + " sigma)";
  }

  private void addLimits(ClsScan scan) {
    Table table = new Table("", "toys", "asymptotic");
    scan.observed().ifPresent(curve -> table.row(row("observed", curve)));
    List<String> bands = List.of(" -2 sigma", " -1 sigma", "", " +1 sigma", " +2 sigma");
    IntStream.range(0, bands.size())
        .forEach(i -> table.row(row("expected" + bands.get(i), scan.bands().get(i))));
    parts.add(
        new Part(
            "95% CLs limits on " + found.design.model.parameter().name(),
            table,
            List.of(figures.cls(scan))));
  }

  private static List<Cell> row(String label, ClsScan.Curve curve) {
    return List.of(
        Cell.text(label),
        Cell.withError(curve.limit(), curve.limitError()),
        Cell.number(curve.asymptoticLimit(), 3));
  }

  private void addIntervals() {
    Table table = new Table("", "toys", "error of the ends", "asymptotic");
    for (NeymanBelt belt : found.belts) {
      String level = Numbers.show(100 * belt.level(), 3) + "%";
      belt.observed().ifPresent(region -> table.row(row("observed " + level, region)));
      table.row(row("expected " + level, belt.expected()));
    }
    parts.add(
        new Part(
            "Neyman intervals of " + found.design.model.parameter().name(),
            table,
            found.belts.isEmpty() ? List.of() : List.of(figures.belts(), figures.coverage())));
  }

  private static List<Cell> row(String label, NeymanBelt.Region region) {
    return List.of(
        Cell.text(label),
        pieces(region.pieces()),
        Cell.number(region.error(), 2),
        pieces(region.asymptotic()));
  }

  private static Cell pieces(List<Stretch> pieces) {
    return Cell.text(
        pieces.isEmpty()
            ? "none"
            : pieces.stream().map(Rounding::stretch).collect(Collectors.joining(" and ")));
  }
}
