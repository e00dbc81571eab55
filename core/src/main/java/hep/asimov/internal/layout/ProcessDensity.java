package hep.asimov.internal.layout;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One process's density ρ at one parameter point, ready to evaluate on blocks. */
public final class ProcessDensity {
  private static final Kernels KERNELS = KernelChoice.BEST;
  private static final double[][][] NOTHING = new double[0][][];

  private final ProcessLayout process;
  private final int index;
  private final double[] point;
  private final Interpolant[] interpolants;

  private ProcessDensity(
      ProcessLayout process, int index, double[] point, Interpolant[] interpolants) {
    this.process = process;
    this.index = index;
    this.point = point;
    this.interpolants = interpolants;
  }

  /** One for each process. */
  public static ProcessDensity[] at(ChannelLayout layout, double[] point) {
    double[] copy = point.clone();
    ProcessDensity[] shapes = new ProcessDensity[layout.processes.size()];
    // Processes mostly share a parameter's interpolation.
    @Nullable Interpolant[] latest = new Interpolant[point.length];
    for (int s = 0; s < shapes.length; s++) {
      ProcessLayout process = layout.processes.get(s);
      Interpolant[] own = new Interpolant[process.shapes.size()];
      for (int k = 0; k < own.length; k++) {
        ShapeTerm shape = process.shapes.get(k);
        Interpolant known = latest[shape.parameter()];
        own[k] =
            known != null && known.kind == shape.interpolation()
                ? known
                : new Interpolant(shape.interpolation(), point[shape.parameter()]);
        latest[shape.parameter()] = own[k];
      }
      shapes[s] = new ProcessDensity(process, s, copy, own);
    }
    return shapes;
  }

  /** ρ for each event: the block's own array where nothing varies it, and otherwise {@code out}. */
  public double[] densities(EventBlock block, double[] out, double[] scratch) {
    double[] product = block.ratios[index];
    for (int k = 0; k < interpolants.length; k++) {
      if (!interpolants[k].isNominal()) {
        interpolants[k].multiply(block.variations[index][k], product, out, scratch, block.size);
        product = out;
      }
    }
    if (process.parameterised != null) {
      FactorExpansion expansion = block.expansions[index];
      KERNELS.multiply(
          product,
          expansion == null
              ? process.parameterised.values(block.events, point)
              : expansion.values(point),
          out,
          block.size);
      product = out;
    }
    return product;
  }

  /**
   * Writes ρ′ / ρ to {@code first}, a row for each shape parameter. With {@code second}, writes ρ″
   * / ρ of the interpolated shapes there and returns that of the parameterised factor.
   */
  public double[][][] relativeSlopes(
      EventBlock block, double[][] first, double @Nullable [][] second) {
    for (int k = 0; k < interpolants.length; k++) {
      interpolants[k].relativeSlopes(
          block.variations[index][k], first[k], second == null ? null : second[k], block.size);
    }
    ParameterisedFactor factor = process.parameterised;
    if (factor == null) {
      return NOTHING;
    }
    double[][] own = Arrays.copyOfRange(first, interpolants.length, process.shapeCount);
    FactorExpansion expansion = block.expansions[index];
    return expansion == null
        ? factor.relativeSlopes(
            block.events,
            point,
            factor.values(block.events, point),
            own,
            second != null,
            ParameterisedFactor.FINE)
        : expansion.relativeSlopes(point, own, second != null);
  }
}
