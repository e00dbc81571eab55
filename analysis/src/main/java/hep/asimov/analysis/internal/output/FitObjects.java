package hep.asimov.analysis.internal.output;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.fit.FitSummary;
import hep.asimov.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A fit as objects that a tree can hold and JAS3 can plot, which an IFitResult is not. */
final class FitObjects {
  /** JAS3 lists the annotations that begin so in a plot's box of statistics. */
  private static final String SHOWN = "stat.";

  private static final int MOST_SHOWN = 20;
  private static final int MOST_CORRELATED = 100;
  private static final String NUMBER = "parameter number";

  private FitObjects() {}

  static List<AidaObject> of(String folder, FitSummary fit) {
    List<String> names = List.copyOf(fit.errors().keySet());
    double[] numbers = IntStream.range(0, names.size()).asDoubleStream().toArray();
    List<AidaObject> objects = new ArrayList<>();
    if (!names.isEmpty()) {
      objects.add(values(folder, fit, names, numbers));
    }
    if (fit.valid() && names.size() > 1 && names.size() <= MOST_CORRELATED) {
      objects.add(correlations(folder, fit, names, numbers));
    }
    return objects;
  }

  private static AidaObject values(
      String folder, FitSummary fit, List<String> names, double[] numbers) {
    double[] best =
        names.stream().mapToDouble(name -> fit.best().getOrDefault(name, Double.NaN)).toArray();
    double[] errors = fit.errors().values().stream().mapToDouble(Double::doubleValue).toArray();
    Map<String, String> annotation = labels("best value", names);
    annotation.put(SHOWN + "Valid", String.valueOf(fit.valid()));
    for (int i = 0; i < Math.min(names.size(), MOST_SHOWN); i++) {
      String atLimit = fit.atLimits().contains(names.get(i)) ? ", at a limit" : "";
      annotation.put(
          SHOWN + i + " " + names.get(i), Rounding.withError(best[i], errors[i]) + atLimit);
    }
    return new AidaObject.Points(
        folder + "/fit",
        fit.valid() ? "Best values and errors" : "Invalid fit",
        annotation,
        List.of(numbers, best),
        List.of(new double[numbers.length], errors));
  }

  private static AidaObject correlations(
      String folder, FitSummary fit, List<String> names, double[] numbers) {
    int n = numbers.length;
    double[] edges = IntStream.rangeClosed(0, n).mapToDouble(i -> i - 0.5).toArray();
    return new AidaObject.Histogram2D(
        folder + "/fit_correlations",
        "Correlations",
        labels(NUMBER, names),
        edges,
        edges,
        IntStream.range(0, n * n).mapToDouble(i -> numbers[i / n]).toArray(),
        IntStream.range(0, n * n).mapToDouble(i -> numbers[i % n]).toArray(),
        Arrays.stream(fit.correlations()).flatMapToDouble(Arrays::stream).toArray());
  }

  private static Map<String, String> labels(String yAxis, List<String> names) {
    Map<String, String> annotation = new LinkedHashMap<>();
    annotation.put("xAxisLabel", NUMBER);
    annotation.put("yAxisLabel", yAxis);
    for (int i = 0; i < names.size(); i++) {
      annotation.put("parameter " + i, names.get(i));
    }
    return annotation;
  }
}
