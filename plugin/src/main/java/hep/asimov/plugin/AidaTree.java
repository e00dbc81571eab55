package hep.asimov.plugin;

import hep.aida.IAnalysisFactory;
import hep.aida.ITree;
import hep.aida.ITuple;
import hep.asimov.aida.LiveTuple;
import hep.asimov.analysis.AidaResults;
import hep.asimov.analysis.JobResult;
import hep.asimov.data.Ntuple;
import java.util.Map;
import java.util.TreeMap;
import org.freehep.util.FreeHEPLookup;

/** A live AIDA tree. */
final class AidaTree implements HostTree {
  private static final String FOLDER = "/Asimov/";

  private final IAnalysisFactory factory;
  private final ITree tree;

  private AidaTree(IAnalysisFactory factory, ITree tree) {
    this.factory = factory;
    this.tree = tree;
  }

  /** The host's master tree, or else a new one, which scripts and plugins then find there too. */
  static HostTree in(FreeHEPLookup lookup) {
    IAnalysisFactory factory =
        lookup.lookup(IAnalysisFactory.class) instanceof IAnalysisFactory hosts
            ? hosts
            : IAnalysisFactory.create();
    if (lookup.lookup(ITree.class) instanceof ITree master) {
      return new AidaTree(factory, master);
    }
    ITree own = factory.createTreeFactory().create();
    lookup.add(own);
    return new AidaTree(factory, own);
  }

  @Override
  public Map<String, Ntuple> tuples() {
    // By type first, since finding an object loads it from its file.
    String[] paths = tree.listObjectNames("/", true);
    String[] types = tree.listObjectTypes("/", true);
    Map<String, Ntuple> tuples = new TreeMap<>();
    for (int i = 0; i < Math.min(paths.length, types.length); i++) {
      if (String.valueOf(types[i]).endsWith("Tuple")
          && tree.find(paths[i]) instanceof ITuple tuple) {
        tuples.put(paths[i], LiveTuple.of(tuple));
      }
    }
    return tuples;
  }

  @Override
  public String publish(JobResult result, String name) {
    String folder = FOLDER + AidaResults.folderName(name);
    AidaResults.publish(result, factory, tree, folder);
    return "The results are in the AIDA tree under " + folder + ".";
  }
}
