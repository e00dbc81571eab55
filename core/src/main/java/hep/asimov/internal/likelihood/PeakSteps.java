package hep.asimov.internal.likelihood;

import hep.asimov.data.InputException;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.Scales;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.layout.ProcessDensity;
import hep.asimov.internal.layout.YieldFunction;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;

/**
 * Finds whether a parameter moves a peak, and the values that cross its range in steps of about the
 * peak's width.
 *
 * <p>As the parameter runs, a process's density traces a curve. Where a peak moves by much more
 * than its width, one step undoes the last and the curve turns sharply, however small the peak is
 * beside the rest. The range is halved until the curve turns by less than 60° from step to step.
 */
final class PeakSteps {
  private static final double LEAST_COSINE = 0.5;

  /** Of the longest step. A shorter one shows a turning point or a rough network, not a peak. */
  private static final double LEAST_STEP = 0.2;

  /** Of the curve's distance from 0. A shorter step is rounding in single precision. */
  private static final double ROUNDING = 1e-6;

  /** With no more values than this, the usual starts lie as close together. */
  private static final int FEW_VALUES = 12;

  private static final int MOST_HALVINGS = 16;
  private static final double CONSTRAINT_WIDTHS = 4;

  /** A range of more scales than this says that there is none. */
  private static final double OPEN_RANGE = 1e3;

  private final NavigableSet<Double> values = new TreeSet<>();
  private final ModelLayout layout;
  private final int index;
  private final double[] origin;
  private double longest;

  private PeakSteps(ModelLayout layout, int index) {
    this.layout = layout;
    this.index = index;
    origin = layout.generatingPoint();
  }

  /** Ascending; none if the parameter moves no peak. */
  static double[] of(ModelLayout layout, List<BlockedSample> references, int index) {
    PeakSteps steps = new PeakSteps(layout, index);
    for (BlockedSample sample : references) {
      for (int s = 0; s < sample.layout.processes.size(); s++) {
        int process = s;
        if (sample.layout.processes.get(s).isRatioInput(index)) {
          steps.follow(value -> steps.rootDensity(sample, process, value));
        }
      }
    }
    steps.followYields();
    return steps.values.size() <= FEW_VALUES
        ? new double[0]
        : steps.values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** A peak may also run through the yields of many processes or channels. */
  private void followYields() {
    List<YieldFunction> yields =
        layout.channels.stream()
            .flatMap(channel -> channel.yieldFunctions().stream())
            .filter(function -> function.isCurvedIn(index))
            .toList();
    double[] point = origin.clone();
    for (int i = 0; i < point.length; i++) {
      // A signal strength of 0 would hide it.
      if (point[i] == 0 && !layout.constraints.has(i) && !layout.parameters.get(i).isFixed()) {
        point[i] = Scales.clamp(layout.parameters.get(i), layout.scales.of(i));
      }
    }
    if (!yields.isEmpty()) {
      follow(
          value -> {
            point[index] = value;
            return yields.stream().mapToDouble(function -> function.value(point)).toArray();
          });
    }
  }

  private void follow(DoubleFunction<double[]> curve) {
    Parameter parameter = layout.parameters.get(index);
    double reach =
        layout.scales.of(index) * (layout.constraints.has(index) ? CONSTRAINT_WIDTHS : OPEN_RANGE);
    double[] ends = {
      Scales.clamp(parameter, Math.min(parameter.value(), parameter.observation()) - reach),
      Scales.clamp(parameter, Math.max(parameter.value(), parameter.observation()) + reach)
    };
    longest = 0;
    double[] atCentre = at(curve, parameter.value());
    for (double end : ends) {
      if (end != parameter.value()) {
        halve(curve, parameter.value(), atCentre, end, at(curve, end), MOST_HALVINGS);
      }
    }
  }

  private void halve(
      DoubleFunction<double[]> curve,
      double from,
      double[] atFrom,
      double to,
      double[] atTo,
      int halvings) {
    double middle = (from + to) / 2;
    double[] atMiddle = at(curve, middle);
    if (halvings > 0 && turnsSharply(atFrom, atMiddle, atTo)) {
      halve(curve, from, atFrom, middle, atMiddle, halvings - 1);
      halve(curve, middle, atMiddle, to, atTo, halvings - 1);
    }
  }

  private boolean turnsSharply(double[] first, double[] second, double[] third) {
    if (first.length == 0 || second.length == 0 || third.length == 0) {
      // The model ends somewhere here, unless it has ended already.
      return first.length + second.length + third.length > 0;
    }
    double before = 0;
    double after = 0;
    double along = 0;
    double size = 0;
    for (int i = 0; i < first.length; i++) {
      before += (second[i] - first[i]) * (second[i] - first[i]);
      after += (third[i] - second[i]) * (third[i] - second[i]);
      along += (second[i] - first[i]) * (third[i] - second[i]);
      size += second[i] * second[i];
    }
    double step = Math.sqrt(Math.max(before, after));
    longest = Math.max(longest, step);
    return step > LEAST_STEP * longest
        && step > ROUNDING * Math.sqrt(size)
        && along <= LEAST_COSINE * Math.sqrt(before * after);
  }

  /** Empty where the model is not defined. */
  private double[] at(DoubleFunction<double[]> curve, double value) {
    Cancellation.check();
    try {
      double[] place = curve.apply(value);
      if (Arrays.stream(place).allMatch(Double::isFinite)) {
        values.add(value);
        return place;
      }
    } catch (InputException undefined) {
      // No fit has come here, so this is no fault of the model.
    }
    return new double[0];
  }

  /** The signed roots of the rows' shares, between which distance is Hellinger's. */
  private double[] rootDensity(BlockedSample sample, int process, double value) {
    double[] point = origin.clone();
    point[index] = value;
    ProcessDensity density = ProcessDensity.at(sample.layout, point)[process];
    double[] scratch = new double[EventBlock.CAPACITY];
    double[] shares =
        sample.join(
            b -> {
              EventBlock block = sample.blocks.get(b);
              double[] own = density.densities(block, new double[block.size], scratch);
              Arrays.setAll(own, row -> own[row] * Math.abs(block.weights[row]));
              return own;
            });
    double total = Arrays.stream(shares).map(Math::abs).sum();
    Arrays.setAll(
        shares, row -> Math.copySign(Math.sqrt(Math.abs(shares[row]) / total), shares[row]));
    return shares;
  }
}
