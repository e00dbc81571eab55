package hep.asimov.internal.inference;

import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Scales;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.ChannelTerm;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Warns of parameters that mean nothing without the signal, such as its mass. The fit picks the
 * largest of many fluctuations with them, and Wilks' theorem fails (Davies, 1987).
 */
final class LookElsewhere {
  private LookElsewhere() {}

  static void check(Likelihood likelihood, int poi, double[] best, NoticeLog notes) {
    ModelLayout layout = likelihood.model.layout;
    Parameter tested = layout.parameters.get(poi);
    double[] without = best.clone();
    without[poi] = tested.nullValue();
    double[] with = best.clone();
    with[poi] = aside(likelihood, poi, tested.nullValue());
    // A constraint pins a parameter down, unless it lets a peak roam.
    List<String> names =
        IntStream.range(0, best.length)
            .filter(
                i ->
                    i != poi
                        && !layout.parameters.get(i).isFixed()
                        && (!layout.constraints.has(i) || likelihood.model.peakSteps(i).length > 0))
            .filter(i -> !matters(likelihood, i, without) && matters(likelihood, i, with))
            .mapToObj(layout.names::get)
            .toList();
    if (!names.isEmpty()) {
      notes.warn(
          "look-elsewhere",
          "At "
              + tested.name()
              + " = "
              + Numbers.show(tested.nullValue())
              + " the model does not depend on "
              + Names.list(names)
              + ", so the significance and p0 are local: they leave out the look-elsewhere effect, and overstate the evidence. For the global p-value run toys with --discovery; for limits, fix "
              + Names.list(names)
              + ".");
    }
  }

  /** Whether moving it changes what any row expects. */
  private static boolean matters(Likelihood likelihood, int index, double[] point) {
    double[] moved = point.clone();
    moved[index] = aside(likelihood, index, point[index]);
    for (ChannelTerm channel : likelihood.channels()) {
      if (Arrays.binarySearch(channel.layout().parameters, index) >= 0) {
        double[] before = channel.expected(point);
        double[] after = channel.expected(moved);
        for (int row = 0; row < before.length; row++) {
          if (Math.abs(after[row] - before[row]) > 1e-13 * Math.abs(before[row]) + 1e-90) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** An odd part of a scale away, which no symmetry of the model leads back from. */
  private static double aside(Likelihood likelihood, int index, double value) {
    Parameter parameter = likelihood.parameters().get(index);
    double step = 0.0371 * likelihood.scale(index);
    return Scales.clamp(parameter, value + step <= parameter.upper() ? value + step : value - step);
  }
}
