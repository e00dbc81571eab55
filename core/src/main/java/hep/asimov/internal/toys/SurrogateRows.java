package hep.asimov.internal.toys;

import hep.asimov.internal.Scales;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.compress.EventChooser;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ProcessDensity;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Finds a few reference rows, with weights, that have the whole reference's Z_s(θ) around θ_A. They
 * are no sample: they serve only to normalise.
 */
final class SurrogateRows {
  private static final int CANDIDATES = 1024;
  private static final int MOST_ROWS = 384;
  private static final int PROBES_PER_PARAMETER = 60;
  private static final int MOST_PROBES = 600;

  /** With fewer, the rows would fit the probes and nothing between them. */
  private static final int EQUATIONS_PER_ROW = 3;

  private SurrogateRows() {}

  /**
   * They aim at an error of t about the goal, which each toy then checks. Empty if all rows are
   * few.
   */
  static Optional<Events> of(ToyModel model, int channel, double goal) {
    ChannelLayout layout = model.layout.channels.get(channel);
    Events reference = model.references.get(channel);
    if (layout.shapeParameters.length == 0
        || !layout.isNormalised()
        || !model.layout.shortcuts.take(Shortcut.TOY_SURROGATE, reference.rows())
        || reference.rows() < CANDIDATES
        || roams(model, layout)) {
      return Optional.empty();
    }
    Events candidates =
        reference.select(
            IntStream.range(0, CANDIDATES)
                .map(i -> CellTree.scattered(i, reference.rows()))
                .toArray());
    List<EventBlock> blocks = EventBlock.split(layout, candidates);
    List<double[]> probes = probes(model, layout);
    int equations = probes.size() * layout.processes.size();
    double[][] rows = new double[equations][CANDIDATES];
    double[] out = new double[EventBlock.CAPACITY];
    double[] scratch = new double[EventBlock.CAPACITY];
    int equation = 0;
    for (double[] point : probes) {
      double[] normalisers = model.asimov().normalisers(channel, point);
      ProcessDensity[] shapes = ProcessDensity.at(layout, point);
      for (int s = 0; s < shapes.length; s++, equation++) {
        for (int b = 0; b < blocks.size(); b++) {
          double[] densities = shapes[s].densities(blocks.get(b), out, scratch);
          for (int row = 0; row < blocks.get(b).rows; row++) {
            rows[equation][b * EventBlock.CAPACITY + row] = densities[row] / normalisers[s];
          }
        }
      }
    }

    // A relative error of Z_s changes t by about 2 λ_s times as much.
    double events =
        Arrays.stream(layout.yields(model.layout.generatingPoint())).map(Math::abs).sum();
    double[] ones = new double[CANDIDATES];
    Arrays.fill(ones, 1);
    Events few =
        EventChooser.choose(
            new Events(candidates.columns, ones),
            Arrays.asList(rows),
            Collections.nCopies(equations, 1.0),
            Math.min(MOST_ROWS, equations / EQUATIONS_PER_ROW),
            goal / Math.max(1, events));
    return Optional.of(few).filter(chosen -> chosen.rows() > 0);
  }

  /** Whether the search for minima takes a shape far from where the probes lie. */
  private static boolean roams(ToyModel model, ChannelLayout layout) {
    return Arrays.stream(layout.shapeParameters)
        .filter(i -> !model.layout.parameters.get(i).isFixed())
        .anyMatch(i -> !model.layout.constraints.has(i) || model.whole.peakSteps(i).length > 0);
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
