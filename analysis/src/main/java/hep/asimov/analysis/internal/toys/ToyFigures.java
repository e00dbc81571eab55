package hep.asimov.analysis.internal.toys;

import hep.asimov.internal.Numbers;
import hep.asimov.internal.toys.ToyDesign;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import hep.asimov.toys.ClsScan;
import hep.asimov.toys.Fraction;
import hep.asimov.toys.NeymanBelt;
import hep.asimov.toys.Statistic;
import hep.asimov.toys.ToyComparison;
import java.util.Arrays;
import java.util.List;

/** The plots of toys. */
final class ToyFigures {
  private final ToyFindings found;
  private final ToyDesign design;
  private final String parameter;

  ToyFigures(ToyFindings found) {
    this.found = found;
    design = found.design;
    parameter = design.model.parameter().name();
  }

  String name(Statistic statistic) {
    String where = " at " + parameter + " = " + Numbers.show(design.tested);
    return switch (statistic) {
      case BEST -> "best " + parameter;
      case Q0 -> "q0";
      case T -> "t" + where;
      case Q_TILDE -> "q~" + where;
    };
  }

  List<Figure> distributions(ToyFindings.Compared compared) {
    return compared.statistics().values().stream().map(one -> distribution(compared, one)).toList();
  }

  private Figure distribution(ToyFindings.Compared compared, ToyComparison comparison) {
    Statistic statistic = comparison.statistic();
    double[] edges = comparison.edges();
    double[] counts =
        Arrays.stream(comparison.counts()).map(count -> count > 0 ? count : Double.NaN).toArray();
    int failed = compared.ensemble().failed();
    Figure figure =
        new Figure(
                (compared.equals(found.nominal) ? "toys-" : "background-") + statistic.key(),
                name(statistic) + " in toys " + found.label(compared.ensemble().series()),
                name(statistic),
                "toys per bin")
            .steps("asymptotic", edges, comparison.asymptoticCounts(), Ink.RED)
            .points(
                comparison.toys().count()
                    + " toys"
                    + (failed == 0 ? "" : " (" + failed + " more failed)"),
                Figure.middles(edges),
                counts,
                Arrays.stream(counts).map(Math::sqrt).toArray(),
                Ink.BLACK)
            .caption(
                "The cumulative distributions differ by up to "
                    + Numbers.show(comparison.distance(), 2)
                    + ".");
    design.observed.ifPresent(
        data -> figure.vertical("observed", data.get(statistic, design.tested)));
    return statistic == Statistic.BEST
        ? figure.yRange(0, Double.NaN)
        : figure.logY().yRange(0.5, Double.NaN);
  }

  Figure cls(ClsScan scan) {
    double[] values = scan.values();
    List<ClsScan.Curve> bands = scan.bands();
    Figure figure =
        new Figure("cls", "CLs from toys", parameter, "CLs")
            .band("±2σ", values, bands.get(0).cls(), bands.get(4).cls(), Ink.TWO_SIGMA)
            .band("±1σ", values, bands.get(1).cls(), bands.get(3).cls(), Ink.ONE_SIGMA)
            .dashed("expected", values, bands.get(2).cls(), Ink.BLACK)
            .dashed("expected, asymptotic", values, bands.get(2).asymptotic(), Ink.RED)
            .horizontal("95%", ClsScan.ALPHA)
            .yRange(0, 1.05)
            .caption("Values with CLs below 0.05 are excluded.");
    scan.observed()
        .ifPresent(
            curve ->
                figure
                    .line("observed, asymptotic", values, curve.asymptotic(), Ink.RED)
                    .points("observed", values, curve.cls(), curve.errors(), Ink.BLACK));
    return figure;
  }

  Figure belts() {
    Figure figure = new Figure("neyman", "Neyman construction", parameter, "t");
    double top = 0;
    for (int i = 0; i < found.belts.size(); i++) {
      NeymanBelt belt = found.belts.get(i);
      figure
          .line("", design.grid, belt.critical(), Ink.number(i))
          .points(
              level(belt) + " of toys",
              design.grid,
              belt.critical(),
              belt.criticalErrors(),
              Ink.number(i))
          .horizontal(level(belt), belt.threshold());
      top =
          Arrays.stream(belt.critical())
              .filter(Double::isFinite)
              .reduce(Math.max(top, belt.threshold()), Math::max);
    }
    NeymanBelt first = found.belts.get(0);
    figure.dashed("expected", design.fineGrid, first.expected().t(), Ink.BLACK);
    first
        .observed()
        .ifPresent(region -> figure.line("observed", design.fineGrid, region.t(), Ink.BLACK));
    return figure
        .yRange(0, 1.6 * top)
        .caption(
            "An interval holds the values at which t lies below the toys' critical value. The dotted lines are the asymptotic ones.");
  }

  Figure coverage() {
    Figure figure =
        new Figure(
            "coverage", "Coverage of the asymptotic intervals", "true " + parameter, "coverage");
    for (int i = 0; i < found.belts.size(); i++) {
      NeymanBelt belt = found.belts.get(i);
      figure
          .points(
              level(belt) + " interval",
              design.grid,
              belt.coverage().stream().mapToDouble(Fraction::value).toArray(),
              belt.coverage().stream().mapToDouble(Fraction::error).toArray(),
              Ink.number(i))
          .horizontal(level(belt), belt.level());
    }
    return figure.caption(
        "How often t at the true value stays within the asymptotic critical value.");
  }

  private static String level(NeymanBelt belt) {
    return Numbers.show(100 * belt.level(), 3) + "%";
  }
}
