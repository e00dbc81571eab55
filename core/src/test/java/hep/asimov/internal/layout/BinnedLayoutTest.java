package hep.asimov.internal.layout;

import static hep.asimov.Models.model;
import static hep.asimov.Models.mu;
import static hep.asimov.Models.nuisance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.model.Channel;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Two bins with every kind of effect, against their formula written out. */
class BinnedLayoutTest {
  private static final double[] SIGNAL = {2, 7};
  private static final double[] SIGNAL_UP = {3, 6};
  private static final double[] SIGNAL_DOWN = {1.5, 8};
  private static final double[] BACKGROUND = {50, 20};
  private static final double[] BACKGROUND_UP = {55, 19};
  private static final double[] BACKGROUND_DOWN = {47, 24};

  private final ModelLayout layout = layout();
  private final BinnedLayout bins = Objects.requireNonNull(layout.channels.get(0).counts);
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aBinExpectsItsShiftedCountsTimesItsFactors() {
    for (int trial = 0; trial < 20; trial++) {
      double[] point = randomPoint();
      assertThat(bins.expected(point)).containsExactly(expected(point), within(1e-11));
    }
  }

  @Test
  void movingOneParameterChangesAWeightedSumAsAFreshEvaluationDoes() {
    double[] weights = {0.3, -1.2};
    for (int parameter = 0; parameter < layout.names.size(); parameter++) {
      double[] point = randomPoint();
      double[] moved = point.clone();
      moved[parameter] = randomPoint()[parameter];
      double change = 0;
      for (int b = 0; b < 2; b++) {
        change += weights[b] * (expected(moved)[b] - expected(point)[b]);
      }
      assertThat(bins.weightedChange(bins.at(point), weights, parameter, moved[parameter]))
          .as(layout.names.get(parameter))
          .isCloseTo(change, within(1e-11));
    }
  }

  /** The search for minima follows from these. */
  @Test
  void theLayoutKnowsWhichParametersBendOrHaveAKink() {
    assertThat(layout.names)
        .filteredOn(name -> layout.hasKink(layout.indexOf(name)))
        .containsExactly("scale", "shape");
    assertThat(layout.names)
        .filteredOn(name -> layout.isCurved(layout.indexOf(name)))
        .containsExactly("mu");
  }

  private double[] randomPoint() {
    double[] point = random.doubles(6, 0.5, 1.5).toArray();
    for (int i = 1; i <= 3; i++) {
      point[i] = random.nextDouble(-2, 2);
    }
    return point;
  }

  private static double[] expected(double[] point) {
    double mu = point[0];
    double scale = point[1];
    double shape = point[2];
    double shift = point[3];
    // The signal's total is interpolated by itself, and its bins share it.
    double[] varied = shape > 0 ? SIGNAL_UP : SIGNAL_DOWN;
    double total = 9 * Math.pow((varied[0] + varied[1]) / 9, Math.abs(shape));
    double[] shares = new double[2];
    Arrays.setAll(shares, b -> SIGNAL[b] * Math.pow(varied[b] / SIGNAL[b], Math.abs(shape)));
    double[] expected = new double[2];
    for (int b = 0; b < 2; b++) {
      double up = BACKGROUND_UP[b] - BACKGROUND[b];
      double down = BACKGROUND[b] - BACKGROUND_DOWN[b];
      double code4p =
          Math.abs(shift) >= 1
              ? shift * (shift > 0 ? up : down)
              : shift * (up + down) / 2
                  + (up - down)
                      * (15 * Math.pow(shift, 2) - 10 * Math.pow(shift, 4) + 3 * Math.pow(shift, 6))
                      / 16;
      expected[b] =
          mu * mu * total * shares[b] / (shares[0] + shares[1])
              + (BACKGROUND[b] + code4p) * (1 + scale * (scale > 0 ? 0.1 : 0.05)) * point[4 + b];
    }
    return expected;
  }

  private static ModelLayout layout() {
    PhysicsProcess signal =
        PhysicsProcess.ofCounts("s", "mu ^ 2", SIGNAL)
            .withSystematic(
                Systematic.of("shape", Interpolation.EXPONENTIAL)
                    .withCounts(SIGNAL_UP, SIGNAL_DOWN));
    PhysicsProcess background =
        PhysicsProcess.ofCounts("b", "1", BACKGROUND)
            .withSystematic(Systematic.of("scale", Interpolation.LINEAR).withYield(1.1, 0.95))
            .withSystematic(
                Systematic.of("shift")
                    .withShiftedCounts(BACKGROUND_UP, BACKGROUND_DOWN, Interpolation.POLYEXP))
            .withBinFactors(List.of("first", "second"));
    return new ModelLayout(
        model(
            Channel.ofCounts("main", List.of(signal, background)),
            mu(1, 0, 5),
            nuisance("scale"),
            nuisance("shape"),
            nuisance("shift"),
            Parameter.of("first", 1),
            Parameter.of("second", 1)));
  }
}
