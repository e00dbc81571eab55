package hep.asimov.analysis.internal.output;

import hep.asimov.aida.internal.AidaNames;
import hep.asimov.aida.internal.AidaObject;
import hep.asimov.analysis.AsimovSample;
import hep.asimov.analysis.Result;
import hep.asimov.fit.Findings;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.ProfileScan;
import hep.asimov.fit.Scan2D;
import hep.asimov.fit.StatisticsOnly;
import hep.asimov.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The results as AIDA objects: one description for result.aida and for live trees. */
public final class ResultObjects {
  private static final int FEATURE_BINS = 40;

  private final List<AidaObject> objects = new ArrayList<>();

  private ResultObjects() {}

  public static List<AidaObject> of(Result result) {

    ResultObjects described = new ResultObjects();
    DataSet.of(result).forEach((name, section) -> described.addSection("/" + name.key, section));
    List<String> folders =
        AidaNames.columns(result.channels().stream().map(AsimovSample::name).toList());
    for (int c = 0; c < folders.size(); c++) {
      described.addSample(
          "/asimov" + (folders.size() == 1 ? "" : "/" + folders.get(c)), result.channels().get(c));
    }
    return List.copyOf(described.objects);
  }

  /** Edges of bins that are centred on evenly spaced values. */
  public static double[] edgesAround(double[] values) {
    double step =
        values.length > 1
            ? (values[values.length - 1] - values[0]) / (values.length - 1)
            : Math.max(1, Math.abs(values[0]));
    return IntStream.rangeClosed(0, values.length)
        .mapToDouble(i -> values[0] + (i - 0.5) * step)
        .toArray();
  }

  private void addSection(String folder, Findings section) {
    List<String> names =
        AidaNames.columns(section.profiles().stream().map(ParameterFindings::parameter).toList());
    for (int i = 0; i < names.size(); i++) {
      addScan(i == 0 ? folder : folder + "/others/" + names.get(i), section.profiles().get(i));
    }
    Scan2D scan = section.scan2d().orElse(null);
    if (scan != null) {
      addScan2D(folder, scan);
    }
    objects.addAll(FitObjects.of(folder, section.fit()));
  }

  private void addScan(String folder, ParameterFindings profiled) {
    ProfileScan scan = profiled.scan();
    if (scan.values().length == 0) {
      return;
    }
    String title = "Profile likelihood scan of " + profiled.parameter();
    Map<String, String> axes = axes(profiled.parameter(), "t");
    double[] edges = edgesAround(scan.values());
    objects.add(
        new AidaObject.Histogram1D(folder + "/scan", title, axes, edges, scan.values(), scan.t()));
    objects.add(
        new AidaObject.Cloud2D(
            folder + "/scan_cloud", title, axes, scan.values(), scan.t(), ones(scan.t().length)));
    double[] errors =
        Arrays.stream(scan.errors()).map(error -> Double.isFinite(error) ? error : 0).toArray();
    objects.add(
        new AidaObject.Points(
            folder + "/scan_points",
            title,
            axes,
            List.of(scan.values(), scan.t()),
            List.of(new double[errors.length], errors)));
    StatisticsOnly statOnly = profiled.statOnly().orElse(null);
    if (statOnly != null) {
      objects.add(
          new AidaObject.Histogram1D(
              folder + "/scan_stat_only",
              title + ", statistics only",
              axes,
              edges,
              scan.values(),
              statOnly.t()));
    }
  }

  private void addScan2D(String folder, Scan2D scan) {
    int columns = scan.yValues().length;
    double[] t = Arrays.stream(scan.t()).flatMapToDouble(Arrays::stream).toArray();
    double[] x =
        IntStream.range(0, t.length).mapToDouble(i -> scan.xValues()[i / columns]).toArray();
    double[] y =
        IntStream.range(0, t.length).mapToDouble(i -> scan.yValues()[i % columns]).toArray();
    Map<String, String> axes = axes(scan.x(), scan.y());
    objects.add(
        new AidaObject.Histogram2D(
            folder + "/scan2d",
            "Profile likelihood scan of " + scan.x() + " and " + scan.y(),
            axes,
            edgesAround(scan.xValues()),
            edgesAround(scan.yValues()),
            x,
            y,
            t));
    List<String> levels =
        scan.contours().stream().map(contour -> Numbers.show(100 * contour.level(), 3)).toList();
    List<String> names =
        AidaNames.columns(levels.stream().map(level -> "contour_" + level).toList());
    for (int i = 0; i < names.size(); i++) {
      List<double[]> points =
          scan.contours().get(i).lines().stream().flatMap(List::stream).toList();
      objects.add(
          new AidaObject.Cloud2D(
              folder + "/" + names.get(i),
              levels.get(i) + "% contour",
              axes,
              points.stream().mapToDouble(point -> point[0]).toArray(),
              points.stream().mapToDouble(point -> point[1]).toArray(),
              ones(points.size())));
    }
  }

  private void addSample(String folder, AsimovSample sample) {
    if (sample.asTuple()) {
      objects.add(
          new AidaObject.Tuple(folder + "/sample", "Asimov sample", Map.of(), sample.columns()));
    }
    List<String> names =
        AidaNames.columns(Stream.concat(Stream.of("sample"), sample.features().stream()).toList());
    for (int i = 0; i < sample.features().size(); i++) {
      String feature = sample.features().get(i);
      double[] values = sample.columns().column(feature);
      objects.add(
          new AidaObject.Histogram1D(
              folder + "/" + names.get(i + 1),
              "Expected events in " + feature,
              axes(feature, "events"),
              edgesOver(values),
              values,
              sample.columns().column(AsimovSample.WEIGHT)));
    }
  }

  private static double[] edgesOver(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      least = value < least && value > -1e300 ? value : least;
      most = value > most && value < 1e300 ? value : most;
    }
    double low = least <= most ? least : 0;
    double high = least <= most ? most : 0;
    double margin =
        Math.max(high > low ? 1e-3 * (high - low) : 0.5, 1e-9 * Math.abs(high) + 1e-300);
    return IntStream.rangeClosed(0, FEATURE_BINS)
        .mapToDouble(i -> low - margin + (high - low + 2 * margin) * i / FEATURE_BINS)
        .toArray();
  }

  public static Map<String, String> axes(String x, String y) {
    return new TreeMap<>(Map.of("xAxisLabel", x, "yAxisLabel", y));
  }

  public static double[] ones(int length) {
    return DoubleStream.generate(() -> 1).limit(length).toArray();
  }
}
