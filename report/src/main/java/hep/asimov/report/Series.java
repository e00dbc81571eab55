package hep.asimov.report;

import hep.asimov.report.Layer.Kind;
import hep.asimov.report.Layer.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The numbers of one series of a figure, for drawing it elsewhere.
 *
 * @param label empty for a series outside the legend
 * @param histogram whether these are plain heights in adjoining bins
 */
@SuppressWarnings("ArrayRecordComponent") // Made anew for each caller.
public record Series(String label, boolean histogram, Values x, Values y) {
  /**
   * Along one axis: each entry's value and the ends of its interval.
   *
   * @param names of the places 0, 1, …, if the axis has names
   */
  public record Values(
      String label, List<String> names, double[] middle, double[] low, double[] high) {}

  /** With those of its top axis and its lower panel. A matrix is one series for each row. */
  public static List<Series> of(Figure figure) {
    List<Series> all = new ArrayList<>();
    figure.layers.forEach(layer -> all.add(of(layer, figure.x, figure.y)));
    if (figure.top != null) {
      AxisRequest top = figure.top.x;
      figure.top.layers.forEach(layer -> all.add(of(layer, top, figure.y)));
    }
    if (figure.panel != null) {
      AxisRequest side = figure.panel.y;
      figure.panel.layers.forEach(layer -> all.add(of(layer, figure.x, side)));
    }
    double[] edges = new double[figure.cells.length + 1];
    Arrays.setAll(edges, i -> i - 0.5);
    for (int row = 0; row < figure.cells.length; row++) {
      all.add(
          new Series(
              figure.y.names.get(row),
              true,
              values(figure.x, Spread.bins(edges)),
              values(new AxisRequest(figure.title), Spread.exact(figure.cells[row]))));
    }
    return all;
  }

  private static Series of(Layer layer, AxisRequest x, AxisRequest y) {
    boolean heights = layer.stepped() && layer.kind() != Kind.BAND;
    Spread ys = layer.y();
    if (heights) {
      ys = Spread.exact(ys.middle());
    } else if (List.of(Kind.BAND, Kind.AREA, Kind.BOXES).contains(layer.kind())) {
      double[] middle = new double[ys.low().length];
      Arrays.setAll(middle, i -> (layer.y().low()[i] + layer.y().high()[i]) / 2);
      ys = new Spread(middle, ys.low(), ys.high());
    }
    return new Series(layer.label(), heights, values(x, layer.x()), values(y, ys));
  }

  private static Values values(AxisRequest axis, Spread spread) {
    return new Values(
        axis.label,
        axis.names,
        spread.middle().clone(),
        spread.low().clone(),
        spread.high().clone());
  }
}
