package hep.asimov.analysis.internal.toys;

import static hep.asimov.internal.Rounding.digits;
import static hep.asimov.internal.Rounding.toError;
import static hep.asimov.internal.Rounding.withError;

import hep.asimov.fit.Stretch;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import hep.asimov.internal.toys.NeymanConstruction;
import hep.asimov.internal.toys.ToyEnsemble;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.report.Figure;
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
  record Part(String title, List<String> header, List<List<String>> rows, List<Figure> figures) {}

  ToySummary(ToyFindings found, Set<Long> seeds) {
    this.found = found;
    this.seeds = seeds;
    figures = new ToyFigures(found);
    addDistributions(found.nominal);
    found.background.ifPresent(this::addDistributions);
    addProbabilities();
    found.cls.ifPresent(this::addLimits);
    addIntervals();
    parts.removeIf(part -> part.rows.isEmpty());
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
      text.append(
          Terminal.table(Stream.concat(Stream.of(part.header), part.rows.stream()).toList()));
    }
    return text + Terminal.warnings(warnings);
  }

  private void addDistributions(ToyFindings.Compared compared) {
    parts.add(
        new Part(
            "Toys " + found.label(compared.ensemble().series()),
            List.of("", "mean", "asymptotic", "median", "asymptotic", "deviation", "asymptotic"),
            compared.statistics().values().stream().map(this::row).toList(),
            figures.distributions(compared)));
  }

  private List<String> row(ToyComparison comparison) {
    Distribution toys = comparison.toys();
    AsymptoticDistribution wald = comparison.asymptotic();
    double error = toys.meanError();
    return List.of(
        figures.name(comparison.statistic()),
        withError(toys.mean(), error),
        toError(wald.mean(), error),
        toError(toys.median(), error),
        toError(wald.quantile(0.5), error),
        toError(toys.deviation(), error),
        toError(wald.deviation(), error));
  }

  private void addProbabilities() {
    List<List<String>> rows = new ArrayList<>();
    found.coverage.forEach(
        (level, share) ->
            rows.add(
                List.of(
                    "coverage of the asymptotic " + digits(100 * level, 3) + "% interval",
                    withError(share.value(), share.error()),
                    toError(
                        found
                            .nominal
                            .get(Statistic.T)
                            .asymptotic()
                            .below(NeymanConstruction.thresholdAt(level)),
                        share.error()))));
    found.compatibility.ifPresent(
        value ->
            rows.add(
                List.of(
                    "p of the observed t = " + digits(value.statistic(), 3),
                    probability(value.p()),
                    digits(value.asymptotic(), 3))));
    found.discoveries.forEach(
        (whose, value) -> {
          Fraction p = value.p();
          rows.add(
              List.of(
                  "p0 of the " + whose + " q0 = " + digits(value.statistic(), 3),
                  probability(p)
                      + (p.passed() == 0 ? sigmas("above ", p.high()) : sigmas("", p.value())),
                  digits(value.asymptotic(), 3) + sigmas("", value.asymptotic())));
        });
    parts.add(new Part("Probabilities", List.of("", "toys", "asymptotic"), rows, List.of()));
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
    List<List<String>> rows = new ArrayList<>();
    scan.observed().ifPresent(curve -> rows.add(row("observed", curve)));
    List<String> bands = List.of(" -2 sigma", " -1 sigma", "", " +1 sigma", " +2 sigma");
    IntStream.range(0, bands.size())
        .forEach(i -> rows.add(row("expected" + bands.get(i), scan.bands().get(i))));
    parts.add(
        new Part(
            "95% CLs limits on " + found.design.model.parameter().name(),
            List.of("", "toys", "asymptotic"),
            rows,
            List.of(figures.cls(scan))));
  }

  private static List<String> row(String label, ClsScan.Curve curve) {
    return List.of(
        label, withError(curve.limit(), curve.limitError()), digits(curve.asymptoticLimit(), 3));
  }

  private void addIntervals() {
    List<List<String>> rows = new ArrayList<>();
    for (NeymanBelt belt : found.belts) {
      String level = Numbers.show(100 * belt.level(), 3) + "%";
      belt.observed().ifPresent(region -> rows.add(row("observed " + level, region)));
      rows.add(row("expected " + level, belt.expected()));
    }
    parts.add(
        new Part(
            "Neyman intervals of " + found.design.model.parameter().name(),
            List.of("", "toys", "error of the ends", "asymptotic"),
            rows,
            rows.isEmpty() ? List.of() : List.of(figures.belts(), figures.coverage())));
  }

  private static List<String> row(String label, NeymanBelt.Region region) {
    return List.of(
        label, pieces(region.pieces()), digits(region.error(), 2), pieces(region.asymptotic()));
  }

  private static String pieces(List<Stretch> pieces) {
    return pieces.isEmpty()
        ? "none"
        : pieces.stream().map(Rounding::stretch).collect(Collectors.joining(" and "));
  }
}
