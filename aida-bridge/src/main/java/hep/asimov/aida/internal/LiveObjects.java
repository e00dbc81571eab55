package hep.asimov.aida.internal;

import hep.aida.IAnalysisFactory;
import hep.aida.IAnnotation;
import hep.aida.ICloud2D;
import hep.aida.IDataPoint;
import hep.aida.IDataPointSet;
import hep.aida.IFunction;
import hep.aida.IHistogram1D;
import hep.aida.IHistogram2D;
import hep.aida.IMeasurement;
import hep.aida.ITree;
import hep.aida.ITuple;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Makes and fills objects in a tree, through the host's own factories. */
final class LiveObjects {
  private static final int NEVER_CONVERT = -1;

  private final IAnalysisFactory factory;
  private final ITree tree;

  LiveObjects(IAnalysisFactory factory, ITree tree) {
    this.factory = factory;
    this.tree = tree;
  }

  /**
   * Each object is annotated before it is filled, so that even a half-made one is known as ours.
   */
  void create(String path, AidaObject object, Map<String, String> annotation) {
    String title = AidaNames.legible(object.title());
    if (object instanceof AidaObject.Histogram1D histogram) {
      IHistogram1D live =
          factory.createHistogramFactory(tree).createHistogram1D(path, title, histogram.edges());
      annotate(live.annotation(), annotation);
      fill(live, histogram);
    } else if (object instanceof AidaObject.Histogram2D histogram) {
      IHistogram2D live =
          factory
              .createHistogramFactory(tree)
              .createHistogram2D(path, title, histogram.xEdges(), histogram.yEdges());
      annotate(live.annotation(), annotation);
      fill(live, histogram);
    } else if (object instanceof AidaObject.Cloud2D cloud) {
      ICloud2D live =
          factory.createHistogramFactory(tree).createCloud2D(path, title, NEVER_CONVERT);
      annotate(live.annotation(), annotation);
      fill(live, cloud);
    } else if (object instanceof AidaObject.Points points) {
      IDataPointSet live =
          factory.createDataPointSetFactory(tree).create(path, title, points.values().size());
      annotate(live.annotation(), annotation);
      fill(live, points);
    } else if (object instanceof AidaObject.Tuple tuple) {
      String[] names = AidaNames.columns(tuple.columns().columnNames()).toArray(String[]::new);
      Class<?>[] types = new Class<?>[names.length];
      Arrays.fill(types, double.class);
      ITuple live = factory.createTupleFactory(tree).create(path, title, names, types);
      annotate(live.annotation(), annotation);
      fill(live, tuple);
    }
  }

  void createFunction(String path, String title, String script) {
    IFunction function =
        factory.createFunctionFactory(tree).createFunctionFromScript(path, 1, script, "", "scan");
    function.setTitle(AidaNames.legible(title));
  }

  private static void annotate(IAnnotation live, Map<String, String> items) {
    items.forEach((key, value) -> live.addItem(AidaNames.legible(key), AidaNames.legible(value)));
  }

  private static void fill(IHistogram1D live, AidaObject.Histogram1D histogram) {
    Bins bins = Bins.of(histogram);
    double[] edges = histogram.edges();
    bins.fills().forEach(i -> live.fill(onEdge(histogram.x()[i], edges), histogram.weights()[i]));
    clearErrors(live, bins);
  }

  private static void fill(IHistogram2D live, AidaObject.Histogram2D histogram) {
    Bins bins = Bins.of(histogram);
    bins.fills()
        .forEach(
            i ->
                live.fill(
                    onEdge(histogram.x()[i], histogram.xEdges()),
                    onEdge(histogram.y()[i], histogram.yEdges()),
                    histogram.weights()[i]));
    clearErrors(live, bins);
  }

  /** JAIDA would put −0.0 below an edge at 0.0, and into the overflow if that is the first. */
  private static double onEdge(double value, double[] edges) {
    return value == 0 && Arrays.binarySearch(edges, -0.0) < 0 ? 0.0 : value;
  }

  private static void fill(ICloud2D live, AidaObject.Cloud2D cloud) {
    for (int i = 0; i < cloud.x().length; i++) {
      if (cloud.hasEntry(i)) {
        live.fill(cloud.x()[i], cloud.y()[i], cloud.weights()[i]);
      }
    }
  }

  private static void fill(IDataPointSet live, AidaObject.Points points) {
    for (int i = 0; i < points.values().get(0).length; i++) {
      IDataPoint point = live.addPoint();
      for (int axis = 0; axis < points.values().size(); axis++) {
        IMeasurement measurement = point.coordinate(axis);
        measurement.setValue(points.values().get(axis)[i]);
        measurement.setErrorPlus(points.errors().get(axis)[i]);
        measurement.setErrorMinus(points.errors().get(axis)[i]);
      }
    }
  }

  private static void fill(ITuple live, AidaObject.Tuple tuple) {
    List<double[]> columns =
        tuple.columns().columnNames().stream().map(tuple.columns()::column).toList();
    for (int row = 0; row < tuple.columns().rows(); row++) {
      for (int column = 0; column < columns.size(); column++) {
        live.fill(column, columns.get(column)[row]);
      }
      live.addRow();
    }
  }

  /** AIDA cannot set a bin's error, but JAIDA's classes can. Other hosts keep their error bars. */
  private static void clearErrors(Object histogram, Bins bins) {
    if (!bins.holdsFunctionValues()) {
      return;
    }
    Class<?> type = histogram.getClass();
    try {
      for (int[] bin : bins.filled().keySet()) {
        if (bin.length == 1) {
          type.getMethod("setBinError", int.class, double.class)
              .invoke(histogram, bin[0], Bins.NO_ERROR);
        } else {
          type.getMethod("setBinError", int.class, int.class, double.class)
              .invoke(histogram, bin[0], bin[1], Bins.NO_ERROR);
        }
      }
    } catch (NoSuchMethodException | IllegalAccessException notJaida) {
      // The heights are right all the same.
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the AIDA host could not set a bin's error", e);
    }
  }
}
