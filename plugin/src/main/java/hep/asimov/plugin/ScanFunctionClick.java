package hep.asimov.plugin;

import hep.aida.IDataPointSet;
import hep.aida.IFunction;
import hep.aida.IManagedObject;
import java.util.Optional;
import org.freehep.jas.plugin.tree.DefaultFTreeNodeAdapter;
import org.freehep.jas.plugin.tree.FTreeNode;
import org.freehep.jas.plugin.tree.FTreeProvider;
import org.freehep.jas.services.PlotFactory;
import org.freehep.jas.services.PlotPage;
import org.freehep.jas.services.Plotter;
import org.freehep.util.FreeHEPLookup;

/**
 * Answers a double-click on a scan's function with a page that shows it over its points. JAS3
 * cannot plot a function alone, and its own attempt overflows the stack.
 */
final class ScanFunctionClick extends DefaultFTreeNodeAdapter {
  /** JAS3's own adapter for functions has 100, and the highest is asked first. */
  private static final int PRIORITY = 101;

  private final FreeHEPLookup lookup;

  private ScanFunctionClick(FreeHEPLookup lookup) {
    super(PRIORITY);
    this.lookup = lookup;
  }

  static void register(FreeHEPLookup lookup) {
    if (lookup.lookup(FTreeProvider.class) instanceof FTreeProvider trees) {
      trees
          .treeNodeAdapterRegistry()
          .registerNodeAdapter(new ScanFunctionClick(lookup), IFunction.class);
    }
  }

  @Override
  public boolean doubleClick(FTreeNode node) {
    if (!(node.objectForClass(IFunction.class) instanceof IManagedObject function)
        || !function.name().equals("scan_function")) {
      return false;
    }
    pointsBeside(node).ifPresent(points -> plot(points, function));
    return true;
  }

  private static Optional<IDataPointSet> pointsBeside(FTreeNode function) {
    for (FTreeNode node : function.parent().childNodes()) {
      if (node.objectForClass(IManagedObject.class) instanceof IManagedObject object
          && object.name().equals("scan_points")
          && object instanceof IDataPointSet points) {
        return Optional.of(points);
      }
    }
    return Optional.empty();
  }

  private void plot(IDataPointSet points, Object function) {
    if (lookup.lookup(PlotFactory.class) instanceof PlotFactory plots) {
      PlotPage page = plots.createPage(points.title());
      page.createRegions(1, 1);
      page.showPage();
      Plotter plotter = plots.createPlotterFor(points.getClass());
      plotter.plot(points, Plotter.NORMAL);
      plotter.plot(function, Plotter.OVERLAY);
      page.region(0).showPlot(plotter);
    }
  }
}
