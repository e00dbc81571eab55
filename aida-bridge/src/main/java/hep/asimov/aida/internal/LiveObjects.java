package hep.asimov.aida.internal;

import hep.aida.IAnalysisFactory;
import hep.aida.IAnnotation;
import hep.aida.IBaseHistogram;
import hep.aida.ICloud2D;
import hep.aida.IDataPoint;
import hep.aida.IDataPointSet;
import hep.aida.IFunction;
import hep.aida.IHistogram1D;
import hep.aida.IHistogram2D;
import hep.aida.IHistogramFactory;
import hep.aida.IMeasurement;
import hep.aida.ITree;
import hep.aida.ITuple;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes, refills and removes objects in a tree, through the host's own factories. A plot holds on
 * to the object that it shows, so that object must get the new numbers or lose its old ones.
 */
final class LiveObjects {
  private static final int NEVER_CONVERT = -1;
  private static final String OUTDATED = "Outdated: ";

  private final IAnalysisFactory factory;
  private final ITree tree;

  LiveObjects(IAnalysisFactory factory, ITree tree) {
    this.factory = factory;
    this.tree = tree;
  }

  void create(String path, AidaObject object, Map<String, String> annotation) {
    fill(book(path, object), object, annotation);
  }

  /** False, with nothing changed, if the object at this path cannot take the new contents. */
  boolean refill(String path, AidaObject object, Map<String, String> annotation) {
    Object live = tree.find(path);
    if (!emptyFor(live, object)) {
      return false;
    }
    annotationOf(live).orElseThrow().reset();
    fill(live, object, annotation);
    return true;
  }

  void createFunction(String path, String title, String script) {
    var unusedWrapper =
        factory
            .createFunctionFactory(tree)
            .createFunctionFromScript(path, 1, script, ScanFunction.SCALE, "scan");
    IFunction function = (IFunction) tree.find(path);
    function.setParameter(ScanFunction.SCALE, 1);
    function.setTitle(AidaNames.legible(title));
  }

  /** A tuple keeps its rows, since it may be the input of another analysis. */
  void remove(String path) {
    Object live = tree.find(path);
    if (live instanceof IBaseHistogram histogram) {
      String title = histogram.title();
      histogram.reset();
      histogram.setTitle(OUTDATED + title);
    } else if (live instanceof IDataPointSet points) {
      points.clear();
      points.setTitle(OUTDATED + points.title());
    } else if (live instanceof IFunction function && function.numberOfParameters() == 1) {
      function.setParameters(new double[] {Double.NaN});
    }
    tree.rm(path);
  }

  static Optional<IAnnotation> annotationOf(Object live) {
    if (live instanceof IBaseHistogram histogram) {
      return Optional.ofNullable(histogram.annotation());
    }
    if (live instanceof IDataPointSet points) {
      return Optional.ofNullable(points.annotation());
    }
    return live instanceof ITuple tuple
        ? Optional.ofNullable(tuple.annotation())
        : Optional.empty();
  }

  static boolean hasKey(IAnnotation items, String key) {
    return IntStream.range(0, items.size()).anyMatch(i -> key.equalsIgnoreCase(items.key(i)));
  }

  private Object book(String path, AidaObject object) {
    String title = AidaNames.legible(object.title());
    IHistogramFactory histograms = factory.createHistogramFactory(tree);
    if (object instanceof AidaObject.Histogram1D histogram) {
      return LiveHistograms.book(histograms, path, title, histogram.edges());
    }
    if (object instanceof AidaObject.Histogram2D histogram) {
      return LiveHistograms.book(histograms, path, title, histogram.xEdges(), histogram.yEdges());
    }
    if (object instanceof AidaObject.Points points) {
      return factory.createDataPointSetFactory(tree).create(path, title, points.values().size());
    }
    if (object instanceof AidaObject.Tuple tuple) {
      String[] names = AidaNames.columns(tuple.columns().columnNames()).toArray(String[]::new);
      Class<?>[] types = new Class<?>[names.length];
      Arrays.fill(types, double.class);
      return factory.createTupleFactory(tree).create(path, title, names, types);
    }
    return histograms.createCloud2D(path, title, NEVER_CONVERT);
  }

  /** Another title means another quantity, which an open plot would show with the old labels. */
  private boolean emptyFor(Object live, AidaObject object) {
    String title = AidaNames.legible(object.title());
    if (live instanceof IDataPointSet old
        && object instanceof AidaObject.Points points
        && old.title().equals(title)
        && old.dimension() == points.values().size()) {
      old.clear();
      return true;
    }
    if (!(live instanceof IBaseHistogram titled) || !titled.title().equals(title)) {
      return false;
    }
    IHistogramFactory unlisted = factory.createHistogramFactory(null);
    if (live instanceof IHistogram1D old && object instanceof AidaObject.Histogram1D next) {
      return LiveHistograms.rebook(old, LiveHistograms.book(unlisted, "axes", "", next.edges()));
    }
    if (live instanceof IHistogram2D old && object instanceof AidaObject.Histogram2D next) {
      return LiveHistograms.rebook(
          old, LiveHistograms.book(unlisted, "axes", "", next.xEdges(), next.yEdges()));
    }
    if (live instanceof ICloud2D old && object instanceof AidaObject.Cloud2D) {
      old.reset();
      return true;
    }
    return false;
  }

  private static void fill(Object live, AidaObject object, Map<String, String> annotation) {
    if (object instanceof AidaObject.Histogram1D histogram) {
      LiveHistograms.fill((IHistogram1D) live, histogram);
    } else if (object instanceof AidaObject.Histogram2D histogram) {
      LiveHistograms.fill((IHistogram2D) live, histogram);
    } else if (object instanceof AidaObject.Cloud2D cloud) {
      fill((ICloud2D) live, cloud);
    } else if (object instanceof AidaObject.Points points) {
      fill((IDataPointSet) live, points);
    } else if (object instanceof AidaObject.Tuple tuple) {
      fill((ITuple) live, tuple);
    }
    IAnnotation items = annotationOf(live).orElseThrow();
    annotation.forEach(
        (key, value) -> put(items, AidaNames.legible(key), AidaNames.legible(value)));
    // Not every way of filling tells an open plot, but setting the title does.
    if (live instanceof IBaseHistogram histogram) {
      histogram.setTitle(AidaNames.legible(object.title()));
    } else if (live instanceof IDataPointSet points) {
      points.setTitle(AidaNames.legible(object.title()));
    }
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
        measurement.setErrorMinus(points.errorsBelow().get(axis)[i]);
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

  private static void put(IAnnotation items, String key, String value) {
    if (hasKey(items, key)) {
      items.setValue(key, value);
    } else {
      items.addItem(key, value);
    }
  }
}
