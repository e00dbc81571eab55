package hep.asimov.internal.likelihood;

import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.ProcessLayout;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** What the closure theorem asks of the yields, the normalisers and the intensity. */
public final class ClosureChecks {
  /** A sum this much smaller than its terms has lost most of its digits. */
  private static final double CANCELLED = 1e-10;

  private ClosureChecks() {}

  /** For intensities that are Σ_s coefficients[s] · densities[s] at the generating point. */
  public static void requireNotNegative(
      ChannelLayout layout,
      EventBlock block,
      double[] intensities,
      double[] coefficients,
      double[][] densities) {
    for (int row = 0; row < block.rows; row++) {
      if (intensities[row] != 0 && !isPositive(intensities[row])) {
        throw notPositive(layout, block, row, coefficients, densities);
      }
    }
  }

  static boolean isPositive(double intensity) {
    return intensity >= Double.MIN_NORMAL && Double.isFinite(intensity);
  }

  static InputException notPositive(
      ChannelLayout layout,
      EventBlock block,
      int row,
      double[] coefficients,
      double[][] densities) {
    double[] parts =
        IntStream.range(0, coefficients.length)
            .mapToDouble(s -> coefficients[s] * densities[s][row])
            .toArray();
    return notPositive(layout, block.events.place(row), parts);
  }

  static InputException notPositive(ChannelLayout layout, String place, double[] parts) {
    List<String> named =
        IntStream.range(0, parts.length)
            .mapToObj(
                s -> layout.channel.processes().get(s).name() + " gives " + Numbers.show(parts[s]))
            .toList();
    return new InputException(
        place
            + ": the intensity at the generating point is "
            + Numbers.show(Arrays.stream(parts).sum())
            + ", but it must be positive for every event ("
            + Names.list(named)
            + ")");
  }

  static void requireNormalisable(Densities reference, double[] point) {
    double[] yields = reference.sample.layout.yields(point);
    for (int s = 0; s < yields.length; s++) {
      String process =
          reference.sample.features.name()
              + ": process '"
              + reference.sample.layout.processes.get(s).name
              + "'";
      if (!Double.isFinite(yields[s])) {
        throw new InputException(
            process + " has the yield " + yields[s] + " at the generating point");
      }
      double normaliser = reference.sums[s];
      if (!Double.isFinite(normaliser)
          || (reference.sample.layout.processes.get(s).normalised
              && Math.abs(normaliser)
                  <= CANCELLED
                      * weightedSum(reference, s, (weight, ratio) -> Math.abs(weight * ratio)))) {
        throw new InputException(
            process
                + " cannot be normalised: its ratio averages to Z = "
                + Numbers.show(normaliser)
                + " over the reference, and Z must be finite and not 0; a term that integrates to 0 needs 'normalise: false'");
      }
    }
  }

  static void requireWeightsSumToYield(Densities reference, double[] point, double total) {
    double[] yields = reference.sample.layout.yields(point);
    double expected = Arrays.stream(reference.shares(point)).sum();
    if (Math.abs(total - expected) > 1e-7 * Arrays.stream(yields).map(Math::abs).sum() + 1e-100) {
      throw new InputException(
          reference.sample.features.name()
              + ": the Asimov weights sum to "
              + Numbers.show(total, 12)
              + " instead of the yield "
              + Numbers.show(expected, 12)
              + ", because signed ratios cancel too closely");
    }
  }

  /** Normalising hides a network that is read in the wrong way, so its raw mean is looked at. */
  static List<Notice> oddNormalisers(BlockedSample sample, double[] point) {
    List<Notice> notices = new ArrayList<>();
    Densities reference = new Densities(sample);
    for (int s = 0; s < reference.sums.length; s++) {
      PhysicsProcess process = sample.layout.channel.processes().get(s);
      boolean plain =
          process.ratio() instanceof Ratio.Column column && column.form() == Ratio.Form.RATIO;
      if (plain || !process.isNormalised() || sample.rows() < 30) {
        continue;
      }
      double mean = reference.moveTo(point).sums[s];
      double error =
          Math.sqrt(
              weightedSum(
                  reference,
                  s,
                  (weight, ratio) -> weight * weight * (ratio - mean) * (ratio - mean)));
      if (Math.abs(mean - 1) > Math.max(0.1, 5 * error)) {
        notices.add(
            Notice.warning(
                "ratio-normalisation",
                "The ratio of process '"
                    + process.name()
                    + "' averages "
                    + Numbers.show(mean, 3)
                    + " over the reference, where a density ratio gives 1. It was normalised, but check its 'as', its inputs and the sample it was trained against."));
      }
    }
    return notices;
  }

  /** A signed ratio whose Z_s a shape drives towards 0 is blown up by normalising it. */
  static List<Notice> vanishingNormalisers(BlockedSample sample, double[] point) {
    List<Notice> notices = new ArrayList<>();
    Densities reference = new Densities(sample);
    for (int s = 0; s < reference.sums.length; s++) {
      ProcessLayout process = sample.layout.processes.get(s);
      if (!process.normalised || process.shapeCount == 0) {
        continue;
      }
      double nominal = reference.moveTo(point).sums[s];
      if (weightedSum(reference, s, (weight, ratio) -> weight * Math.abs(ratio))
          < 2 * Math.abs(nominal)) {
        continue;
      }
      double least = 1;
      for (int k = 0; k < 2 * process.shapeCount; k++) {
        double[] moved = point.clone();
        int parameter = process.parameters[k / 2];
        moved[parameter] += (k % 2 == 0 ? 2 : -2) * sample.layout.scales.of(parameter);
        least = Math.min(least, reference.moveTo(moved).sums[s] / nominal);
      }
      if (least < 0.5) {
        notices.add(
            Notice.warning(
                "vanishing-normaliser",
                "The signed ratio of process '"
                    + process.name
                    + "' nearly integrates to 0, and its shapes move that integral so far that normalising it distorts them. Give it 'normalise: false'."));
      }
    }
    return notices;
  }

  private static double weightedSum(Densities reference, int process, DoubleBinaryOperator term) {
    double sum = 0;
    for (int b = 0; b < reference.values.length; b++) {
      EventBlock block = reference.sample.blocks.get(b);
      for (int row = 0; row < block.rows; row++) {
        sum += term.applyAsDouble(block.weights[row], reference.values[b][process][row]);
      }
    }
    return sum;
  }
}
