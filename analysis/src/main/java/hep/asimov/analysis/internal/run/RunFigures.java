package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.internal.output.DataSet;
import hep.asimov.fit.Contour;
import hep.asimov.fit.Findings;
import hep.asimov.fit.FitSummary;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The plots of one data set. */
final class RunFigures {
  private static final int MOST_ROWS = 20;
  private static final String PULL = "(best − auxiliary observation) / width";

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
    section.profiles().forEach(plots::addRanking);
    // The ranking shows the pulls, unless it is cut short or absent.
    if (section.fit().pulls().size() > Math.min(MOST_ROWS, section.impacts().size())) {
      plots.figures.add(pulls(name.key, name.title, section.fit()));
    }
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
    if (limit == null || limit.curve().values().length < 2) {
      return;
    }
    String parameter = profiled.parameter();
    double[] values = limit.curve().values();
    double[][] bands = limit.curve().expected();
    Figure figure =
        add("limit-" + parameter, "95% CLs upper limit on " + parameter, parameter, "CLs")
            .xRange(0, values[values.length - 1])
            .yRange(0, 1.05)
            .area("± 2σ", values, bands[0], bands[4], Ink.TWO_SIGMA)
            .area("± 1σ", values, bands[1], bands[3], Ink.ONE_SIGMA)
            .dashed("median without signal", values, bands[2], Ink.BLACK)
            .line("0.05", new double[] {0, values[values.length - 1]}, twice(0.05), Ink.RED)
            .caption(
                "From the asymptotic formulae, interpolated between fits. A limit is where a curve last crosses 0.05.");
    if (name == DataSet.OBSERVED) {
      figure.line("observed", values, limit.curve().observed(), Ink.BLACK);
    }
  }

  private void addRanking(ParameterFindings profiled) {
    List<Impact> impacts = profiled.impacts().stream().limit(MOST_ROWS).toList();
    if (impacts.isEmpty()) {
      return;
    }
    String parameter = profiled.parameter();
    double[] zero = new double[impacts.size()];
    double[] up = each(impacts, Impact::up);
    double[] down = each(impacts, Impact::down);
    double reach =
        1.1
            * DoubleStream.concat(Arrays.stream(up), Arrays.stream(down))
                .filter(Double::isFinite)
                .map(Math::abs)
                .reduce(1e-9, Math::max);
    Map<String, Pull> pulls = new HashMap<>();
    section.fit().pulls().forEach(pull -> pulls.put(pull.parameter(), pull));
    Figure figure = add("ranking-" + parameter, "impacts on " + parameter + " and pulls", PULL, "");
    withPulls(
            figure,
            impacts.stream()
                .map(Impact::parameter)
                .map(one -> pulls.getOrDefault(one, new Pull(one, Double.NaN, Double.NaN)))
                .toList())
        .withTopAxis(
            new Figure("", "", "shift of " + parameter, "")
                .rowBars("impact, up", zero, up, 0, 0.4, Ink.SKY)
                .rowBars("impact, down", zero, down, -0.4, 0, Ink.ORANGE)
                .xRange(-reach, reach))
        .caption(
            "Bars, on the upper axis: the shift of the best value when an auxiliary observation moves by its width. Points: pulls, whose errors are below 1 where the events constrain a parameter."
                + selection(impacts.size(), profiled.impacts().size(), "of largest impact"));
  }

  /** The fit must have a constrained parameter. */
  static Figure pulls(String key, String title, FitSummary fit) {
    List<Pull> all = fit.pulls();
    List<Pull> pulls =
        all.size() <= MOST_ROWS
            ? all
            : all.stream()
                .sorted(
                    Comparator.comparingDouble(
                        pull -> -Math.hypot(pull.pull(), 1 - pull.constraint())))
                .limit(MOST_ROWS)
                .toList();
    return withPulls(new Figure(key + "-pulls", title + ": pulls and constraints", PULL, ""), pulls)
        .caption(
            "Bars shorter than ±1 show parameters that the events constrain."
                + selection(pulls.size(), all.size(), "most pulled or constrained"));
  }

  private static Figure withPulls(Figure figure, List<Pull> pulls) {
    double reach =
        pulls.stream()
            .mapToDouble(
                pull ->
                    0.2 + Math.abs(pull.pull()) + (pull.constraint() > 0 ? pull.constraint() : 0))
            .filter(Double::isFinite)
            .reduce(2.2, Math::max);
    return figure
        .rows(pulls.stream().map(Pull::parameter).toList())
        .rowPoints("pull", each(pulls, Pull::pull), each(pulls, Pull::constraint), Ink.BLACK)
        .xRange(-reach, reach)
        .vertical("", -1)
        .vertical("", 0)
        .vertical("", 1);
  }

  private void addCorrelations() {
    List<String> names = List.copyOf(section.fit().errors().keySet());
    double[][] all = section.fit().correlations();
    if (all.length < 2) {
      return;
    }
    int main = Math.max(0, names.indexOf(section.parameterOfInterest()));
    // A parameter at its limit has no correlations to choose by.
    boolean byMain = Double.isFinite(all[main][main]);
    double[] strengths = new double[all.length];
    Arrays.setAll(strengths, i -> byMain ? Math.abs(all[main][i]) : strongest(all[i], i));
    List<Integer> shown =
        IntStream.range(0, all.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> i == main ? -2 : -strengths[i]))
            .limit(MOST_ROWS)
            .sorted()
            .toList();
    add("correlations", "correlations", "", "")
        .matrix(
            shown.stream().map(names::get).toList(),
            shown.stream().map(i -> each(shown, j -> all[i][j])).toArray(double[][]::new))
        .caption(
            "From the Hessian; blue is −1, red is +1 and grey is unknown."
                + selection(
                    shown.size(),
                    all.length,
                    "most correlated" + (byMain ? " with " + names.get(main) : "")));
  }

  private static double strongest(double[] correlations, int own) {
    return IntStream.range(0, correlations.length)
        .filter(j -> j != own && Double.isFinite(correlations[j]))
        .mapToDouble(j -> Math.abs(correlations[j]))
        .reduce(0, Math::max);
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
