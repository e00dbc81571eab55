package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.internal.output.DataSet;
import hep.asimov.fit.Contour;
import hep.asimov.fit.Findings;
import hep.asimov.fit.Impact;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.ProfileScan;
import hep.asimov.fit.Pull;
import hep.asimov.fit.Scan2D;
import hep.asimov.fit.StatisticsOnly;
import hep.asimov.fit.UpperLimit;
import hep.asimov.internal.Numbers;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The plots of one data set. */
final class RunFigures {
  private static final int MOST_ROWS = 20;

  /** The 95% quantile of χ² with one degree of freedom. */
  private static final double T_95 = 3.841458820694124;

  private final DataSet name;
  private final Findings section;
  private final List<Figure> figures = new ArrayList<>();

  private RunFigures(DataSet name, Findings section) {
    this.name = name;
    this.section = section;
  }

  /** The scans of {@code expected}, if it is given, are drawn beside this section's. */
  static List<Figure> of(DataSet name, Findings section, @Nullable Findings expected) {
    RunFigures plots = new RunFigures(name, section);
    for (int i = 0; i < section.profiles().size(); i++) {
      plots.addScan(
          section.profiles().get(i), expected == null ? null : expected.profiles().get(i));
    }
    plots.addContours();
    section.profiles().forEach(plots::addLimit);
    section.profiles().forEach(plots::addImpacts);
    plots.addPulls();
    plots.addCorrelations();
    return plots.figures;
  }

  private Figure add(String file, String title, String x, String y) {
    Figure figure = new Figure(name.key + "-" + file, name.title + ": " + title, x, y);
    figures.add(figure);
    return figure;
  }

  private void addScan(ParameterFindings profiled, @Nullable ParameterFindings expected) {
    ProfileScan scan = profiled.scan();
    double[] values = scan.values();
    if (values.length == 0) {
      return;
    }
    String parameter = profiled.parameter();
    double highest = Arrays.stream(scan.t()).filter(Double::isFinite).max().orElse(0);
    Figure figure =
        add("scan-" + parameter, "profile likelihood of " + parameter, parameter, "t = −2 Δ log L")
            .xRange(values[0], values.length > 1 ? values[values.length - 1] : Double.NaN)
            .yRange(0, Math.max(4.5, 1.05 * highest))
            .horizontal("68%", 1)
            .horizontal("95%", T_95)
            .caption("The levels are those of the asymptotic χ² distribution.");
    if (Arrays.stream(scan.errors()).anyMatch(error -> error > 0)) {
      figure.errorBand("integration error", values, scan.t(), scan.errors(), Ink.BLUE);
    }
    if (expected != null) {
      figure.dashed("expected", expected.scan().values(), expected.scan().t(), Ink.GREY);
    }
    StatisticsOnly statOnly = profiled.statOnly().orElse(null);
    if (statOnly != null) {
      figure.dashed("statistics only", values, statOnly.t(), Ink.RED);
    }
    figure.line("profile", values, scan.t(), Ink.BLUE);
    if (values.length < 8 || Arrays.stream(scan.t()).anyMatch(Double::isNaN)) {
      figure.points("", values, scan.t(), new double[values.length], Ink.BLUE);
    }
  }

  private void addContours() {
    Scan2D scan = section.scan2d().orElse(null);
    if (scan == null) {
      return;
    }
    Figure figure =
        add("contours", "confidence regions", scan.x(), scan.y())
            .xRange(scan.xValues()[0], scan.xValues()[scan.xValues().length - 1])
            .yRange(scan.yValues()[0], scan.yValues()[scan.yValues().length - 1])
            .caption("The other parameters are profiled.");
    int drawn = 0;
    for (Contour contour : scan.contours()) {
      String label = Numbers.show(100 * contour.level(), 3) + "%";
      figure.line(label, joined(contour, 0), joined(contour, 1), Ink.number(drawn++));
    }
    figure.points(
        "best fit", one(section.best(scan.x())), one(section.best(scan.y())), one(0), Ink.BLACK);
  }

  /** One coordinate of all the lines, with a gap after each. */
  private static double[] joined(Contour contour, int axis) {
    return contour.lines().stream()
        .flatMapToDouble(
            line ->
                DoubleStream.concat(
                    line.stream().mapToDouble(point -> point[axis]), DoubleStream.of(Double.NaN)))
        .toArray();
  }

  private void addLimit(ParameterFindings profiled) {
    UpperLimit limit = profiled.limit().orElse(null);
    if (limit == null || (Double.isNaN(limit.value()) && Double.isNaN(limit.bands()[0]))) {
      return;
    }
    String parameter = profiled.parameter();
    double[] bands = limit.bands();
    Figure figure =
        add("limit-" + parameter, "95% CLs upper limit on " + parameter, parameter, "")
            .rows(List.of(""))
            .xRange(0, Double.NaN)
            .rowBars("± 2σ", one(bands[0]), one(bands[4]), -0.3, 0.3, Ink.TWO_SIGMA)
            .rowBars("± 1σ", one(bands[1]), one(bands[3]), -0.3, 0.3, Ink.ONE_SIGMA)
            .dashed("median without signal", twice(bands[2]), new double[] {-0.3, 0.3}, Ink.BLACK)
            .caption(
                Arrays.stream(bands).anyMatch(Double::isNaN)
                    ? "A band whose end was not found is left out; see the warnings."
                    : "From the asymptotic formulae.");
    if (!Double.isNaN(limit.value())) {
      figure.line("observed", twice(limit.value()), new double[] {-0.4, 0.4}, Ink.BLACK);
    }
  }

  private void addImpacts(ParameterFindings profiled) {
    List<Impact> impacts = profiled.impacts().stream().limit(MOST_ROWS).toList();
    if (impacts.isEmpty()) {
      return;
    }
    String parameter = profiled.parameter();
    double[] zero = new double[impacts.size()];
    add("impacts-" + parameter, "impacts on " + parameter, "shift of " + parameter, "")
        .rows(impacts.stream().map(Impact::parameter).toList())
        .rowBars("up", zero, each(impacts, Impact::up), 0, 0.35, Ink.BLUE)
        .rowBars("down", zero, each(impacts, Impact::down), -0.35, 0, Ink.ORANGE)
        .vertical("", 0)
        .caption(
            "The shift of the best value when an auxiliary observation moves by its width."
                + selection(impacts.size(), profiled.impacts().size(), "largest"));
  }

  private void addPulls() {
    List<Pull> all = section.fit().pulls();
    List<Pull> pulls =
        all.size() <= MOST_ROWS
            ? all
            : all.stream()
                .sorted(
                    Comparator.comparingDouble(
                        pull -> -Math.hypot(pull.pull(), 1 - pull.constraint())))
                .limit(MOST_ROWS)
                .toList();
    if (pulls.isEmpty()) {
      return;
    }
    double reach =
        Arrays.stream(each(pulls, pull -> 0.2 + Math.abs(pull.pull()) + pull.constraint()))
            .filter(Double::isFinite)
            .reduce(2.2, Math::max);
    add("pulls", "pulls and constraints", "(best − auxiliary observation) / width", "")
        .rows(pulls.stream().map(Pull::parameter).toList())
        .rowPoints("", each(pulls, Pull::pull), each(pulls, Pull::constraint), Ink.BLACK)
        .xRange(-reach, reach)
        .vertical("", -1)
        .vertical("", 0)
        .vertical("", 1)
        .caption(
            "Bars shorter than ±1 show parameters that the events constrain."
                + selection(pulls.size(), all.size(), "most pulled or constrained"));
  }

  private void addCorrelations() {
    List<String> names = List.copyOf(section.fit().errors().keySet());
    double[][] all = section.fit().correlations();
    if (all.length < 2) {
      return;
    }
    int main = Math.max(0, names.indexOf(section.parameterOfInterest()));
    List<Integer> shown =
        IntStream.range(0, all.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> i == main ? -2 : -Math.abs(all[main][i])))
            .limit(MOST_ROWS)
            .sorted()
            .toList();
    add("correlations", "correlations", "", "")
        .matrix(
            shown.stream().map(names::get).toList(),
            shown.stream().map(i -> each(shown, j -> all[i][j])).toArray(double[][]::new))
        .caption(
            "From the Hessian; blue is −1, red is +1 and grey is unknown."
                + selection(shown.size(), all.length, "most correlated with " + names.get(main)));
  }

  private static String selection(int shown, int all, String which) {
    return shown == all ? "" : " Of " + all + " parameters, the " + shown + " " + which + ".";
  }

  private static <T> double[] each(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  private static double[] one(double value) {
    return new double[] {value};
  }

  private static double[] twice(double value) {
    return new double[] {value, value};
  }
}
