package hep.asimov.examples.freehep;

import hep.aida.IAnalysisFactory;
import hep.aida.IHistogram1D;
import hep.aida.ITree;
import hep.aida.ITuple;
import hep.asimov.aida.LiveTuple;
import hep.asimov.analysis.AidaResults;
import hep.asimov.analysis.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
}
