package hep.asimov.internal.toys;

import hep.asimov.internal.Scales;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.layout.Block;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.Shape;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Finds a few reference rows, with weights of either sign, that have the whole reference's Z_s(θ)
 * around θ_A. They are no sample: they serve only to normalise.
 */
final class Quadrature {
  private static final int CANDIDATES = 1024;
  private static final int MOST_ROWS = 384;
  private static final int PROBES_PER_PARAMETER = 60;
  private static final int MOST_PROBES = 600;

  /** With fewer, the rows would fit the probes and nothing between them. */
  private static final int EQUATIONS_PER_ROW = 3;

  private Quadrature() {}

  /** Empty where no few rows bring the typical error of t below the goal, or all rows are few. */
  static Optional<Events> of(ToyModel model, int channel, double goal) {
    ChannelLayout layout = model.layout.channels.get(channel);
    Events reference = model.references.get(channel);
    if (layout.shapeParameters.length == 0
        || !layout.isNormalised()
        || reference.rows() < CANDIDATES) {
      return Optional.empty();
    }
    Events candidates =
        reference.select(
            IntStream.range(0, CANDIDATES)
                .map(i -> CellTree.scattered(i, reference.rows()))
                .toArray());
    List<Block> blocks = Block.split(layout, candidates);
    List<double[]> probes = probes(model, layout);
    int equations = probes.size() * layout.processes.size();
    double[][] columns = new double[CANDIDATES][Kernels.padded(equations)];
    double[] out = new double[Block.CAPACITY];
    double[] scratch = new double[Block.CAPACITY];
    int equation = 0;
    for (double[] point : probes) {
      double[] normalisers = model.asimov().normalisers(channel, point);
      Shape[] shapes = Shape.at(layout, point);
      for (int s = 0; s < shapes.length; s++, equation++) {
        for (int b = 0; b < blocks.size(); b++) {
          double[] densities = shapes[s].densities(blocks.get(b), out, scratch);
          for (int row = 0; row < blocks.get(b).rows; row++) {
            columns[b * Block.CAPACITY + row][equation] = densities[row] / normalisers[s];
          }
        }
      }
    }
    double[] ones = new double[columns[0].length];
    Arrays.fill(ones, 0, equations, 1);
    // A relative error of Z_s changes t by about 2 λ_s times as much.
    double events =
        Arrays.stream(layout.yields(model.layout.generatingPoint())).map(Math::abs).sum();
    double residual = goal / (2 * Math.max(1, events)) * Math.sqrt(equations);
    return SparseSolution.of(
            columns, ones, residual, Math.min(MOST_ROWS, equations / EQUATIONS_PER_ROW))
        .filter(found -> Arrays.stream(found.factors()).sum() > 0)
        .map(found -> new Events(candidates.columns.select(found.chosen()), found.factors()));
  }

  /** θ_A, and points scattered about it up to twice as widely as the constraints allow. */
  private static List<double[]> probes(ToyModel model, ChannelLayout layout) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(new ToyRandom(0, "probes"));
    int count = Math.min(MOST_PROBES, PROBES_PER_PARAMETER * layout.shapeParameters.length);
    return IntStream.range(0, count)
        .mapToObj(
            j -> {
              double[] point = model.layout.generatingPoint();
              for (int i : layout.shapeParameters) {
                Parameter parameter = model.layout.parameters.get(i);
                double spread =
                    parameter.isFixed()
                        ? 0
                        : 2 * Math.sqrt((double) j / count) * model.layout.scales.of(i);
                point[i] = Scales.clamp(parameter, point[i] + spread * normal.sample());
              }
              return point;
            })
        .toList();
  }
}
