package hep.asimov.internal.layout;

import hep.asimov.data.Columns;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a process's density that must be evaluated again when a parameter moves: networks or
 * functions with a parameter among their inputs. Its derivatives are finite differences.
 */
public final class ParameterisedFactor {
  /** The nodes of a difference: for results, and for steering at half the cost. */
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

  /** The factor for each event, in a new array of the padded length. */
  public double[] values(Columns events, double[] point) {
    int size = Kernels.padded(events.rows());
    double[] product = new double[size];
    Arrays.fill(product, 1);
    if (nominal != null) {
      KERNELS.multiply(product, ratios(nominal, events, point), product, size);
    }
    double[] scratch = new double[size];
    for (ShapeTerm shape : shapes) {
      new Interpolant(shape.interpolation(), point[shape.parameter()])
          .multiply(
              shape.variation(
                  ratios(shape.up(), events, point),
                  ratios(shape.down(), events, point),
                  events,
                  false),
              product,
              product,
              scratch,
              size);
    }
    Arrays.setAll(product, row -> product[row] + Interpolant.ALMOST_ZERO);
    return product;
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
    double[][][] second = new double[withSecond ? parameters.length : 0][][];
    DifferenceStencil[] stencils = new DifferenceStencil[parameters.length];
    double[][][] atNodes = new double[parameters.length][nodes][];
    for (int j = 0; j < parameters.length; j++) {
      int parameter = parameters[j];
      stencils[j] =
          new DifferenceStencil(
              all.get(parameter),
              scales.of(parameter),
              point[parameter],
              shapes.stream()
                  .anyMatch(
                      shape ->
                          shape.parameter() == parameter
                              && shape.interpolation() != Interpolation.POLYEXP),
              nodes);
      Arrays.fill(first[j], 0, size, 0);
      double[] curvature = new double[size];
      for (int node = 0; node < nodes; node++) {
        double[] moved = point.clone();
        moved[parameter] = stencils[j].position(node);
        atNodes[j][node] = node == stencils[j].own() ? centre : values(events, moved);
        KERNELS.addScaled(stencils[j].weight(node, 1), atNodes[j][node], first[j], size);
        KERNELS.addScaled(stencils[j].weight(node, 2), atNodes[j][node], curvature, size);
      }
      KERNELS.divide(first[j], centre, first[j], size);
      if (withSecond) {
        second[j] = new double[j + 1][];
        for (int l = 0; l <= j; l++) {
          second[j][l] = l == j ? curvature : mixed(events, point, stencils, atNodes, j, l);
          KERNELS.divide(second[j][l], centre, second[j][l], size);
        }
      }
    }
    return second;
  }

  private double[] mixed(
      Columns events,
      double[] point,
      DifferenceStencil[] stencils,
      double[][][] atNodes,
      int j,
      int l) {
    double[] centre = atNodes[j][stencils[j].own()];
    double[] sum = new double[centre.length];
    int corners = stencils[j].nodes == FINE ? 2 : 1;
    for (int side = 3 - 2 * corners; side <= 1; side += 2) {
      int nodeJ = stencils[j].neighbour(side);
      int nodeL = stencils[l].neighbour(side);
      double[] moved = point.clone();
      moved[parameters[j]] = stencils[j].position(nodeJ);
      moved[parameters[l]] = stencils[l].position(nodeL);
      double[] corner = values(events, moved);
      double area = corners * stencils[j].shift(nodeJ) * stencils[l].shift(nodeL);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += (corner[i] - atNodes[j][nodeJ][i] - atNodes[l][nodeL][i] + centre[i]) / area;
      }
    }
    return sum;
  }

  private double[] ratios(RatioSource source, Columns events, double[] point) {
    Columns inputs = events;
    for (String parameter : source.parameters()) {
      double[] constant = new double[events.rows()];
      Arrays.fill(constant, point[names.indexOf(parameter)]);
      inputs = inputs.with(parameter, constant);
    }
    return Kernels.padded(
        source.parameters().isEmpty() ? events.column(source.column()) : source.evaluate(inputs),
        0,
        events.rows());
  }
}
