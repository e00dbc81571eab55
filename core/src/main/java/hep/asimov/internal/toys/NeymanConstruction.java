package hep.asimov.internal.toys;

import hep.asimov.fit.Stretch;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.model.Parameter;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.NeymanBelt;
import hep.asimov.toys.NeymanBelt.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Finds critical values of t_μ from toys, and the values that they allow. */
public final class NeymanConstruction {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** A critical value needs as many toys beyond it. */
  private static final double LEAST_IN_TAIL = 5;

  private NeymanConstruction() {}

  /** The χ² quantile for one degree of freedom. */
  public static double thresholdAt(double level) {
    return Math.pow(NORMAL.inverseSurvivalProbability((1 - level) / 2), 2);
  }

  /** {@code toys} holds t_μ for each value of the grid. */
  static NeymanBelt of(
      ToyDesign design,
      List<Distribution> toys,
      double level,
      TestStatistics asimov,
      NoticeLog notes) {
    double threshold = thresholdAt(level);
    double[] critical = toys.stream().mapToDouble(t -> t.quantile(level)).toArray();
    double[] errors = toys.stream().mapToDouble(t -> t.quantileError(level)).toArray();
    String name = Numbers.show(100 * level, 3) + "% Neyman interval";
    if (toys.stream().anyMatch(t -> t.count() * (1 - level) < LEAST_IN_TAIL)) {
      notes.warn(
          "neyman-few-toys",
          "The "
              + name
              + " rests on too few toys; it needs "
              + (long) Math.ceil(LEAST_IN_TAIL / (1 - level))
              + " at the very least.");
    }
    BiFunction<String, TestStatistics, Region> region =
        (whose, data) -> {
          double[] t = data.rises(design.fineGrid);
          List<Stretch> pieces = allowed(design, t, i -> critical[i]);
          noteEnds(design, "The " + whose + " " + name, t, critical, pieces, notes);
          double error =
              Math.max(
                  move(pieces, allowed(design, t, i -> critical[i] + errors[i])),
                  move(pieces, allowed(design, t, i -> Math.max(0, critical[i] - errors[i]))));
          return new Region(design.fineGrid, t, pieces, error, allowed(design, t, i -> threshold));
        };
    return new NeymanBelt(
        level,
        design.grid,
        threshold,
        critical,
        errors,
        toys.stream().map(t -> t.atMost(threshold)).toList(),
        region.apply("expected", asimov),
        design.observed.map(data -> region.apply("observed", data)));
  }

  /** Critical values are joined by straight lines. */
  private static List<Stretch> allowed(ToyDesign design, double[] t, IntToDoubleFunction critical) {
    double[] grid = design.grid;
    double[] fine = design.fineGrid;
    List<Stretch> pieces = new ArrayList<>();
    double start = Double.NaN;
    double before = Double.NaN;
    int left = 0;
    for (int i = 0; i < fine.length; i++) {
      left += left + 1 < grid.length && fine[i] >= grid[left + 1] ? 1 : 0;
      double bound = critical.applyAsDouble(left);
      if (fine[i] > grid[left]) {
        bound +=
            (critical.applyAsDouble(left + 1) - bound)
                * (fine[i] - grid[left])
                / (grid[left + 1] - grid[left]);
      }
      double excess = Math.sqrt(t[i]) - Math.sqrt(bound + Distribution.tie(bound));
      boolean inside = excess <= 0;
      if (inside != (before <= 0)) {
        double end =
            i == 0 ? fine[0] : fine[i] - (fine[i] - fine[i - 1]) * excess / (excess - before);
        if (inside) {
          start = end;
        } else {
          pieces.add(new Stretch(start, end));
        }
      }
      before = excess;
    }
    if (before <= 0) {
      pieces.add(new Stretch(start, fine[fine.length - 1]));
    }
    return pieces;
  }

  private static double move(List<Stretch> pieces, List<Stretch> moved) {
    return pieces.isEmpty() || moved.isEmpty()
        ? Double.NaN
        : Math.max(
            Math.abs(pieces.get(0).low() - moved.get(0).low()),
            Math.abs(pieces.get(pieces.size() - 1).high() - moved.get(moved.size() - 1).high()));
  }

  private static void noteEnds(
      ToyDesign design,
      String subject,
      double[] t,
      double[] critical,
      List<Stretch> pieces,
      NoticeLog notes) {
    Parameter parameter = design.model.parameter();
    double first = design.grid[0];
    double last = design.grid[design.grid.length - 1];
    if (DoubleStream.concat(Arrays.stream(t), Arrays.stream(critical)).anyMatch(Double::isNaN)) {
      notes.fail("neyman-fit-failed", subject + " is unknown where fits failed.");
    } else if (pieces.isEmpty()) {
      notes.warn("neyman-empty", subject + " has no value on the grid; move or refine the grid.");
    } else if ((pieces.get(0).low() == first && first > parameter.lower())
        || (pieces.get(pieces.size() - 1).high() == last && last < parameter.upper())) {
      notes.warn(
          "neyman-grid-edge", subject + " is cut off by the end of the grid; widen the grid.");
    }
  }
}
