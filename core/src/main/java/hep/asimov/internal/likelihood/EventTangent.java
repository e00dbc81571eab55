package hep.asimov.internal.likelihood;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.Interpolant;
import hep.asimov.internal.layout.ProcessLayout;
import hep.asimov.internal.layout.ShapeTerm;
import java.util.Arrays;

/**
 * An unbinned channel's t with each −2 n log h replaced by its tangent at a point. With q = n / h
 * held there, a process adds 2 λ (1 − Σ q ρ / Z), or 2 λ (Z − Σ q ρ) if it is not normalised.
 */
final class EventTangent {
  private static final Kernels KERNELS = KernelChoice.BEST;

  private final Densities reference;
  private final Densities data;
  private final ChannelLayout layout;
  private final double[] point;

  /** q, by block of the data. */
  private final double[][] residuals;

  /** By process: Z and Σ q ρ at the point. */
  private final double[][] sums;

  EventTangent(Densities reference, Densities data, EventCounts counts, double[] point) {
    this.reference = reference;
    this.data = data;
    this.point = point;
    layout = reference.sample.layout;
    double[] coefficients = reference.moveTo(point).coefficients(point);
    data.moveTo(point);
    residuals = new double[counts.counts.length][];
    for (int b = 0; b < residuals.length; b++) {
      residuals[b] = new double[counts.counts[b].length];
      counts.intensities(data, b, coefficients, residuals[b]);
      KERNELS.divide(counts.counts[b], residuals[b], residuals[b], residuals[b].length);
    }
    sums = new double[coefficients.length][];
    Arrays.setAll(sums, s -> sumsAt(s, point));
  }

  void addChanges(int parameter, double[] values, double[] changes) {
    for (int s = 0; s < sums.length; s++) {
      ProcessLayout process = layout.processes.get(s);
      int place = process.placeOf(parameter);
      if (place < 0) {
        continue;
      }
      double[][] shaped = place < process.shapes.size() ? sumsAlongShape(s, place, values) : null;
      double before = part(process, point, sums[s]);
      double[] moved = point.clone();
      for (int v = 0; v < values.length; v++) {
        moved[parameter] = values[v];
        double[] there =
            shaped != null ? shaped[v] : place < process.shapeCount ? sumsAt(s, moved) : sums[s];
        changes[v] += part(process, moved, there) - before;
      }
    }
  }

  private static double part(ProcessLayout process, double[] at, double[] sums) {
    return 2
        * process.yieldFunction.value(at)
        * (process.normalised ? 1 - sums[1] / sums[0] : sums[0] - sums[1]);
  }

  private double[] sumsAt(int process, double[] at) {
    data.moveTo(at);
    double sum = 0;
    for (int b = 0; b < residuals.length; b++) {
      sum += KERNELS.dot(residuals[b], data.values[b][process], residuals[b].length);
    }
    return new double[] {reference.moveTo(at).sums[process], sum};
  }

  /** By value. Only one factor of ρ changes, so the others need not be multiplied again. */
  private double[][] sumsAlongShape(int process, int shape, double[] values) {
    double[][] found = sumsOver(reference.moveTo(point), process, shape, values);
    return data == reference
        ? found
        : Parallel.add(found, sumsOver(data.moveTo(point), process, shape, values));
  }

  private double[][] sumsOver(Densities events, int process, int shape, double[] values) {
    ShapeTerm term = layout.processes.get(process).shapes.get(shape);
    Interpolant present = new Interpolant(term.interpolation(), point[term.parameter()]);
    Interpolant[] moved = new Interpolant[values.length];
    Arrays.setAll(moved, v -> new Interpolant(term.interpolation(), values[v]));
    return Parallel.reduce(
        events.values.length,
        6L * EventBlock.CAPACITY * values.length,
        (from, to) -> {
          double[][] partial = new double[values.length][2];
          double[] others = {};
          double[] out = {};
          double[] scratch = {};
          for (int b = from; b < to; b++) {
            EventBlock block = events.sample.blocks.get(b);
            if (out.length < block.size) {
              others = new double[block.size];
              out = new double[block.size];
              scratch = new double[block.size];
            }
            Arrays.fill(out, 1);
            present.multiply(block.variations[process][shape], out, out, scratch, block.size);
            KERNELS.divide(events.values[b][process], out, others, block.size);
            for (int v = 0; v < values.length; v++) {
              moved[v].multiply(block.variations[process][shape], others, out, scratch, block.size);
              partial[v][0] +=
                  events == reference ? KERNELS.dot(block.weights, out, block.size) : 0;
              partial[v][1] += events == data ? KERNELS.dot(residuals[b], out, block.size) : 0;
            }
          }
          return partial;
        },
        Parallel::add);
  }
}
