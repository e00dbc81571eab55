package hep.asimov.examples.freehep;

import hep.aida.IAnalysisFactory;
import hep.aida.IDataPointSet;
import hep.aida.IHistogram1D;
import hep.aida.IMeasurement;
import hep.aida.ITree;
import hep.aida.ITuple;
import hep.asimov.aida.LiveTuple;
import hep.asimov.analysis.AidaResults;
import hep.asimov.analysis.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A tree of the real JAIDA, in plain values. */
final class JaidaTree {
  private static final IAnalysisFactory AIDA = IAnalysisFactory.create();
  private final ITree tree;

  JaidaTree(Path file) throws IOException {
    tree = AIDA.createTreeFactory().create(file.toString(), "xml", true, false);
  }

  JaidaTree(Result result) {
    tree = AIDA.createTreeFactory().create();
    AidaResults.publish(result, AIDA, tree, "/");
  }

  List<String> paths() {
    return List.of(tree.listObjectNames("/", true));
  }

  double[] heights(String path) {
    IHistogram1D histogram = (IHistogram1D) tree.find(path);
    return IntStream.range(0, histogram.axis().bins()).mapToDouble(histogram::binHeight).toArray();
  }

  double[] column(String path, String name) {
    return LiveTuple.of((ITuple) tree.find(path)).read(List.of(name)).column(name);
  }

  /** The value and error of each parameter, by the name that the annotation gives it. */
  Map<String, double[]> fitted(String path) {
    IDataPointSet fit = (IDataPointSet) tree.find(path);
    Map<String, double[]> points = new HashMap<>();
    for (int i = 0; i < fit.size(); i++) {
      IMeasurement y = fit.point(i).coordinate(1);
      points.put(fit.annotation().value("parameter " + i), new double[] {y.value(), y.errorPlus()});
    }
    return points;
  }
}
