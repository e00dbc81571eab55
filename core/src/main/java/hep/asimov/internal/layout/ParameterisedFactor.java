package hep.asimov.internal.layout;

import hep.asimov.data.Columns;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a process's density that must be evaluated again when a parameter moves: networks or
 * functions with a parameter among their inputs. Its derivatives are finite differences.
 */
public final class ParameterisedFactor {
  /** The nodes of a difference: for results, and for surrogates at half the cost. */
  static final int FINE = 5;

  static final int COARSE = 3;

  private static final Kernels KERNELS = KernelChoice.BEST;

  private final List<Parameter> all;
  private final ParameterScales scales;
  private final List<String> names;
  private final @Nullable RatioSource nominal;
  private final List<ShapeTerm> shapes;
  private final int[] parameters;

  ParameterisedFactor(
      List<Parameter> all,
      ParameterScales scales,
      @Nullable RatioSource nominal,
      List<ShapeTerm> shapes) {
    this.all = all;
    this.scales = scales;
    this.names = all.stream().map(Parameter::name).toList();
    this.nominal = nominal;
    this.shapes = shapes;
    Stream<RatioSource> sources =
        Stream.concat(
            Stream.ofNullable(nominal),
            shapes.stream().flatMap(shape -> Stream.of(shape.up(), shape.down())));
    parameters =
        IntStream.concat(
                sources.flatMap(source -> source.parameters().stream()).mapToInt(names::indexOf),
                shapes.stream().mapToInt(ShapeTerm::parameter))
            .distinct()
            .toArray();
  }

  public int[] parameters() {
    return parameters.clone();
  }

  /** Every parameter counts as an input, since it too takes a run of the ratios to move. */
  Stream<Effect> effects() {
    return Stream.concat(
        shapes.stream(), Arrays.stream(parameters).mapToObj(Effect.RatioInput::new));
  }

  /** The factor for each event, in a new array of the padded length. */
  public double[] values(Columns events, double[] point) {
    return values(events, List.of(point)).get(0);
  }

  /** The factor at each point. Few events share a run of the network among several points. */
  private List<double[]> values(Columns events, List<double[]> points) {
    int together = Math.max(1, EventBlock.CAPACITY / events.rows());
    List<double[]> products = new ArrayList<>();
    for (int from = 0; from < points.size(); from += together) {
      products.addAll(
          valuesInOneRun(events, points.subList(from, Math.min(points.size(), from + together))));
    }
    return products;
  }

  private List<double[]> valuesInOneRun(Columns events, List<double[]> points) {
    int size = Kernels.padded(events.rows());
    double[][] products = new double[points.size()][];
    if (nominal == null) {
      Arrays.setAll(products, p -> EventBlock.ones(size));
    } else {
      products = ratios(nominal, events, points);
    }
    for (ShapeTerm shape : shapes) {
      double[][] ups = ratios(shape.up(), events, points);
      double[][] downs = ratios(shape.down(), events, points);
      double[] scratch = new double[size];
      for (int p = 0; p < products.length; p++) {
        new Interpolant(shape.interpolation(), points.get(p)[shape.parameter()])
            .multiply(
                shape.variation(ups[p], downs[p], events, false),
                products[p],
                products[p],
                scratch,
                size);
      }
    }
    for (double[] product : products) {
      for (int row = 0; row < size; row++) {
        product[row] += Interpolant.ALMOST_ZERO;
      }
    }
    return List.of(products);
  }

  /**
   * Given F, writes F′ / F to {@code first}, one row for each parameter. If asked, returns F″ / F
   * as the lower triangle of a matrix of rows; otherwise nothing.
   */
  public double[][][] relativeSlopes(
      Columns events,
      double[] point,
      double[] centre,
      double[][] first,
      boolean withSecond,
      int nodes) {
    int size = centre.length;
    DifferenceStencil[] stencils = new DifferenceStencil[parameters.length];
    Arrays.setAll(stencils, j -> stencil(parameters[j], point, nodes));
    List<double[]> places = new ArrayList<>();
    for (int j = 0; j < parameters.length; j++) {
      for (int node = 0; node < nodes; node++) {
        if (node != stencils[j].own()) {
          places.add(moved(point, j, stencils[j].position(node)));
        }
      }
      for (int l = 0; withSecond && l < j; l++) {
        for (int side : stencils[j].cornerSides()) {
          places.add(
              moved(
                  moved(point, j, stencils[j].position(stencils[j].neighbour(side))),
                  l,
                  stencils[l].position(stencils[l].neighbour(side))));
        }
      }
    }
    Iterator<double[]> found = values(events, places).iterator();

    double[][][] second = new double[withSecond ? parameters.length : 0][][];
    double[][][] atNodes = new double[parameters.length][nodes][];
    for (int j = 0; j < parameters.length; j++) {
      Arrays.fill(first[j], 0, size, 0);
      double[] curvature = new double[size];
      for (int node = 0; node < nodes; node++) {
        atNodes[j][node] = node == stencils[j].own() ? centre : found.next();
        KERNELS.addScaled(stencils[j].weight(node, 1), atNodes[j][node], first[j], size);
        KERNELS.addScaled(stencils[j].weight(node, 2), atNodes[j][node], curvature, size);
      }
      KERNELS.divide(first[j], centre, first[j], size);
      if (withSecond) {
        second[j] = new double[j + 1][];
        for (int l = 0; l <= j; l++) {
          second[j][l] = l == j ? curvature : mixed(found, stencils, atNodes, j, l);
          KERNELS.divide(second[j][l], centre, second[j][l], size);
        }
      }
    }
    return second;
  }

  private DifferenceStencil stencil(int parameter, double[] point, int nodes) {
    return new DifferenceStencil(
        all.get(parameter),
        scales.of(parameter),
        point[parameter],
        shapes.stream()
            .anyMatch(
                shape ->
                    shape.parameter() == parameter
                        && shape.interpolation() != Interpolation.POLYEXP),
        nodes);
  }

  private double[] moved(double[] point, int own, double position) {
    double[] moved = point.clone();
    moved[parameters[own]] = position;
    return moved;
  }

  private static double[] mixed(
      Iterator<double[]> corners,
      DifferenceStencil[] stencils,
      double[][][] atNodes,
      int j,
      int l) {
    double[] centre = atNodes[j][stencils[j].own()];
    double[] sum = new double[centre.length];
    int[] sides = stencils[j].cornerSides();
    for (int side : sides) {
      int nodeJ = stencils[j].neighbour(side);
      int nodeL = stencils[l].neighbour(side);
      double[] corner = corners.next();
      double area = sides.length * stencils[j].shift(nodeJ) * stencils[l].shift(nodeL);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += (corner[i] - atNodes[j][nodeJ][i] - atNodes[l][nodeL][i] + centre[i]) / area;
      }
    }
    return sum;
  }

  /** Padded, for each point. */
  private double[][] ratios(RatioSource source, Columns events, List<double[]> points) {
    int rows = events.rows();
    double[][] ratios = new double[points.size()][];
    if (source.parameters().isEmpty()) {
      Arrays.setAll(ratios, p -> Kernels.padded(events.column(source.column()), 0, rows));
      return ratios;
    }
    Columns inputs =
        points.size() == 1
            ? events
            : Columns.concatenate(
                events.name(), source.features(), Collections.nCopies(points.size(), events));
    for (String parameter : source.parameters()) {
      double[] column = new double[inputs.rows()];
      for (int p = 0; p < ratios.length; p++) {
        Arrays.fill(column, p * rows, (p + 1) * rows, points.get(p)[names.indexOf(parameter)]);
      }
      inputs = inputs.with(parameter, column);
    }
    double[] values = source.evaluate(inputs);
    Arrays.setAll(ratios, p -> Kernels.padded(values, p * rows, (p + 1) * rows));
    return ratios;
  }
}
