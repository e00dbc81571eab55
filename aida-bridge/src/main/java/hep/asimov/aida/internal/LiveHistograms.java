package hep.asimov.aida.internal;

import hep.aida.IAxis;
import hep.aida.IHistogram1D;
import hep.aida.IHistogram2D;
import hep.aida.IHistogramFactory;
import hep.aida.ref.histogram.Histogram1D;
import hep.aida.ref.histogram.Histogram2D;
import java.util.stream.IntStream;

/**
 * Books and fills the host's histograms. AIDA can set neither a bin's error nor new edges, so those
 * two go through JAIDA's own classes.
 */
final class LiveHistograms {
  /** Of a bin's width: the rounding that even edges may show. */
  private static final double ROUNDING = 1e-12;

  private LiveHistograms() {}

  /** Even bins are booked as such, since an open plot follows new edges only for those. */
  static IHistogram1D book(IHistogramFactory factory, String path, String title, double[] x) {
    return isEven(x)
        ? factory.createHistogram1D(path, title, x.length - 1, x[0], last(x))
        : factory.createHistogram1D(path, title, x);
  }

  static IHistogram2D book(
      IHistogramFactory factory, String path, String title, double[] x, double[] y) {
    return isEven(x) && isEven(y)
        ? factory.createHistogram2D(
            path, title, x.length - 1, x[0], last(x), y.length - 1, y[0], last(y))
        : factory.createHistogram2D(path, title, x, y);
  }

  /** Empties {@code live} and gives it the axis of {@code model}, if a plot can follow that. */
  static boolean rebook(IHistogram1D live, IHistogram1D model) {
    if (live instanceof Histogram1D jaida && canFollow(live.axis(), model.axis())) {
      jaida.initHistogram1D(model.axis(), "");
      return true;
    }
    return false;
  }

  static boolean rebook(IHistogram2D live, IHistogram2D model) {
    if (live instanceof Histogram2D jaida
        && canFollow(live.xAxis(), model.xAxis())
        && canFollow(live.yAxis(), model.yAxis())) {
      jaida.initHistogram2D(model.xAxis(), model.yAxis(), "");
      return true;
    }
    return false;
  }

  static void fill(IHistogram1D live, AidaObject.Histogram1D histogram) {
    double[] x = histogram.x();
    double[] weights = histogram.weights();
    IntStream.range(0, x.length)
        .filter(i -> !Double.isNaN(x[i]) && Double.isFinite(weights[i]))
        .forEach(i -> live.fill(inItsBin(x[i], histogram.edges(), live.axis()), weights[i]));
    // More entries than bins cannot be function values, which spares a large sample a second pass.
    if (live.entries() < histogram.edges().length) {
      Bins bins = Bins.of(histogram);
      if (bins.holdsFunctionValues()) {
        setWithoutErrors(jaida(live, Histogram1D.class), bins);
      }
    }
  }

  static void fill(IHistogram2D live, AidaObject.Histogram2D histogram) {
    Bins bins = Bins.of(histogram);
    if (bins.holdsFunctionValues()) {
      setWithoutErrors(jaida(live, Histogram2D.class), bins);
      return;
    }
    bins.fills()
        .forEach(
            i ->
                live.fill(
                    inItsBin(histogram.x()[i], histogram.xEdges(), live.xAxis()),
                    inItsBin(histogram.y()[i], histogram.yEdges(), live.yAxis()),
                    histogram.weights()[i]));
  }

  private static void setWithoutErrors(Histogram1D live, Bins bins) {
    int cells = live.axis().bins() + 2;
    double[] heights = new double[cells];
    double[] errors = new double[cells];
    int[] entries = new int[cells];
    double[] means = new double[cells];
    bins.filled()
        .forEach(
            (bin, sums) -> {
              int i = cell(bin[0], cells);
              heights[i] = sums.height();
              errors[i] = bins.error(sums);
              entries[i] = sums.entries();
              means[i] = sums.mean(0);
            });
    // JAIDA 3.4 miscalculates the spreads that it is given.
    live.setContents(heights, errors, entries, means, null);
  }

  private static void setWithoutErrors(Histogram2D live, Bins bins) {
    int columns = live.xAxis().bins() + 2;
    int rows = live.yAxis().bins() + 2;
    double[][] heights = new double[columns][rows];
    double[][] errors = new double[columns][rows];
    int[][] entries = new int[columns][rows];
    double[][] xMeans = new double[columns][rows];
    double[][] yMeans = new double[columns][rows];
    bins.filled()
        .forEach(
            (bin, sums) -> {
              int i = cell(bin[0], columns);
              int j = cell(bin[1], rows);
              heights[i][j] = sums.height();
              errors[i][j] = bins.error(sums);
              entries[i][j] = sums.entries();
              xMeans[i][j] = sums.mean(0);
              yMeans[i][j] = sums.mean(1);
            });
    double[][] noSpreads = new double[columns][rows];
    live.setContents(heights, errors, entries, xMeans, noSpreads, yMeans, noSpreads);
  }

  /** JAIDA's arrays begin with the underflow and end with the overflow. */
  private static int cell(int bin, int cells) {
    return bin == Bins.UNDERFLOW ? 0 : bin == Bins.OVERFLOW ? cells - 1 : bin + 1;
  }

  private static <T> T jaida(Object live, Class<T> type) {
    if (!type.isInstance(live)) {
      throw new UnsupportedOperationException(
          live.getClass().getName() + " cannot hold values without error bars");
    }
    return type.cast(live);
  }

  /** The host rounds even edges in its own way, and would put −0.0 below an edge at 0. */
  private static double inItsBin(double value, double[] edges, IAxis axis) {
    int bin = Bins.index(edges, value);
    if (bin < 0 || axis.coordToIndex(value) == bin) {
      return value;
    }
    double margin = 4 * ROUNDING * (edges[bin + 1] - edges[bin]);
    return Math.min(Math.max(value, edges[bin] + margin), edges[bin + 1] - margin);
  }

  private static boolean canFollow(IAxis old, IAxis next) {
    if (old.isFixedBinning() && next.isFixedBinning()) {
      return true;
    }
    return old.bins() == next.bins()
        && IntStream.range(Bins.UNDERFLOW, old.bins())
            .allMatch(bin -> old.binUpperEdge(bin) == next.binUpperEdge(bin));
  }

  private static boolean isEven(double[] edges) {
    double width = (last(edges) - edges[0]) / (edges.length - 1);
    return IntStream.range(0, edges.length)
        .allMatch(i -> Math.abs(edges[i] - edges[0] - i * width) <= ROUNDING * width);
  }

  private static double last(double[] edges) {
    return edges[edges.length - 1];
  }
}
