package hep.asimov.aida.internal;

import hep.aida.IAnalysisFactory;
import hep.aida.IAnnotation;
import hep.aida.IBaseHistogram;
import hep.aida.ICloud2D;
import hep.aida.IDataPointSet;
import hep.aida.IFunction;
import hep.aida.IHistogram1D;
import hep.aida.IHistogram2D;
import hep.aida.IMeasurement;
import hep.aida.ITree;
import hep.aida.ITuple;
import hep.asimov.aida.LiveTuple;
import hep.asimov.data.Columns;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A tree of the real JAIDA, seen as plain values. */
final class HostTree {
  private static final IAnalysisFactory AIDA = IAnalysisFactory.create();
  private final ITree tree;

  HostTree() {
    tree = AIDA.createTreeFactory().create();
  }

  HostTree(Path file, boolean createNew) throws IOException {
    tree = AIDA.createTreeFactory().create(file.toString(), "xml", false, createNew);
  }

  void publish(List<AidaObject> objects, String folder) {
    TreePublisher.publish(objects, AIDA, tree, folder);
  }

  void addUsersHistogram(String path) {
    tree.mkdirs(AidaNames.folder(path));
    AIDA.createHistogramFactory(tree).createHistogram1D(path, "mine", new double[] {0, 1});
  }

  /** Makes JAIDA refuse changes to a histogram's annotation, as it does for a remote one. */
  void lockAnnotation(String path) throws ReflectiveOperationException {
    IAnnotation annotation = ((IBaseHistogram) tree.find(path)).annotation();
    annotation.getClass().getMethod("setFillable", boolean.class).invoke(annotation, false);
  }

  void mount(String path, HostTree other) {
    tree.mount(path, other.tree, "/");
  }

  void cd(String path) {
    tree.cd(path);
  }

  String pwd() {
    return tree.pwd();
  }

  void commit() throws IOException {
    tree.commit();
  }

  List<String> paths() {
    return List.of(tree.listObjectNames("/", true));
  }

  double function(String path, double x) {
    return valueOf(tree.find(path), x);
  }

  static double valueOf(Object function, double x) {
    return ((IFunction) function).value(new double[] {x});
  }

  /** From now on collects the paths that the tree announces, as JAS3 does for an open folder. */
  List<String> watch(String folder) throws ReflectiveOperationException {
    List<String> announced = new ArrayList<>();
    Class<?> type = Class.forName("hep.aida.ref.event.AIDAListener");
    InvocationHandler handler =
        (self, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals") ? self == arguments[0] : method.invoke(this);
          }
          Object path = arguments[0].getClass().getMethod("getPath").invoke(arguments[0]);
          return announced.add("/" + String.join("/", (String[]) path));
        };
    tree.getClass().getMethod("checkForChildren", String.class).invoke(tree, folder);
    tree.getClass()
        .getMethod("addListener", type)
        .invoke(
            tree, Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    return announced;
  }

  double[] heights(String path) {
    IHistogram1D h = (IHistogram1D) tree.find(path);
    return IntStream.range(-2, h.axis().bins()).mapToDouble(h::binHeight).toArray();
  }

  double[] errors(String path) {
    IHistogram1D h = (IHistogram1D) tree.find(path);
    return IntStream.range(-2, h.axis().bins()).mapToDouble(h::binError).toArray();
  }

  Columns columns(String path) {
    LiveTuple tuple = LiveTuple.of((ITuple) tree.find(path));
    return tuple.read(tuple.columnNames());
  }

  /** The title is among them. JAIDA adds the place in the tree, which is left out. */
  Map<String, String> annotation(String path) {
    Object object = tree.find(path);
    IAnnotation annotation =
        object instanceof IBaseHistogram histogram
            ? histogram.annotation()
            : object instanceof ITuple tuple
                ? tuple.annotation()
                : ((IDataPointSet) object).annotation();
    Map<String, String> items = new TreeMap<>();
    for (int i = 0; i < annotation.size(); i++) {
      items.put(annotation.key(i), annotation.value(annotation.key(i)));
    }
    items.keySet().removeAll(List.of("AidaPath", "FullPath"));
    return items;
  }

  /** Every number that an object holds. */
  List<Double> numbers(String path) {
    return numbersOf(tree.find(path));
  }

  /** What an open plot holds. */
  Object object(String path) {
    return tree.find(path);
  }

  static List<Double> numbersOf(Object object) {
    List<Double> all = new ArrayList<>();
    if (object instanceof IHistogram1D h) {
      for (int i = -2; i < h.axis().bins(); i++) {
        add(all, h.axis().binUpperEdge(i), h.binHeight(i), h.binError(i), h.binEntries(i));
      }
      add(all, h.entries(), (float) h.mean());
    } else if (object instanceof IHistogram2D h) {
      for (int i = -2; i < h.xAxis().bins(); i++) {
        for (int j = -2; j < h.yAxis().bins(); j++) {
          add(all, h.xAxis().binUpperEdge(i), h.yAxis().binUpperEdge(j));
          add(all, h.binHeight(i, j), h.binError(i, j));
        }
      }
      add(all, h.entries(), (float) h.meanX(), (float) h.meanY());
    } else if (object instanceof ICloud2D cloud) {
      for (int i = 0; i < cloud.entries(); i++) {
        add(all, cloud.valueX(i), cloud.valueY(i), cloud.weight(i));
      }
    } else if (object instanceof IDataPointSet points) {
      for (int i = 0; i < points.size(); i++) {
        for (int axis = 0; axis < points.dimension(); axis++) {
          IMeasurement m = points.point(i).coordinate(axis);
          add(all, m.value(), m.errorPlus(), m.errorMinus());
        }
      }
    } else {
      LiveTuple tuple = LiveTuple.of((ITuple) object);
      Columns columns = tuple.read(tuple.columnNames());
      columns.columnNames().forEach(name -> add(all, columns.column(name)));
    }
    return all;
  }

  private static void add(List<Double> all, double... numbers) {
    Arrays.stream(numbers).forEach(all::add);
  }
}
