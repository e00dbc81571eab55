package hep.asimov.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.internal.train.TrainedChannel.TrainedVariation;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VariationTrainingTest {
  private final GaussianStudy study = new GaussianStudy(10_000, 1);
  private final float[][] points = study.sample(2000, 0).inputs();

  private static TrainedVariation first(TrainedChannel trained) {
    return trained.processes().get(1).variations().get(0);
  }

  /** The root mean square of the learned log-ratio less the exact one. */
  private double miss(TrainedChannel trained, int side, IntToDoubleFunction exact) {
    double[] learned =
        study.columns(trained, points)[first(trained).shapeColumn().orElseThrow() + side];
    return Math.sqrt(
        IntStream.range(0, learned.length)
            .mapToDouble(row -> Math.pow(learned[row] - exact.applyAsDouble(row), 2))
            .average()
            .orElseThrow());
  }

  @Test
  void learnsVariedWeightsFarBelowTheSamplesNoise() {
    study.vary(
        GaussianStudy.reweighted(study.background, y -> 1.001 * Math.exp(0.002 * y)),
        GaussianStudy.reweighted(study.background, y -> 0.998 * Math.exp(-0.001 * y)));
    TrainedChannel trained = study.train();

    assertThat(first(trained).up()).isCloseTo(1.001, within(1e-4));
    assertThat(first(trained).down()).isCloseTo(0.998, within(1e-4));
    assertThat(miss(trained, 0, row -> 0.002 * points[1][row])).isLessThan(2e-4);
    assertThat(miss(trained, 1, row -> -0.001 * points[1][row])).isLessThan(1e-4);
    assertThat(study.notes.warnings()).isEmpty();
  }

  @Test
  void learnsASmallShiftOfTheSameEventsAndMirrorsIt() {
    study.vary(null, GaussianStudy.shifted(study.background, -0.02));
    TrainedChannel trained = study.train();

    assertThat(miss(trained, 1, row -> -0.02 * points[0][row])).isLessThan(0.005);
    assertThat(miss(trained, 0, row -> 0.02 * points[0][row])).isLessThan(0.005);
    assertThat(first(trained).up()).isEqualTo(1);
  }

  @Test
  void learnsFromOtherEvents() {
    study.vary(study.sample(12_000, 0.3), study.sample(8000, -0.3));
    TrainedChannel trained = study.train();

    assertThat(first(trained).up()).isCloseTo(1.2, within(1e-9));
    assertThat(miss(trained, 0, row -> 0.3 * points[0][row] - 0.045)).isLessThan(0.06);
  }

  @Test
  void aConstantFactorIsAYieldAlone() {
    study.vary(GaussianStudy.reweighted(study.background, y -> 1.05), null);
    TrainedVariation found = first(study.train());

    assertThat(found.up()).isCloseTo(1.05, within(1e-9));
    assertThat(found.down()).isCloseTo(1 / 1.05, within(1e-9));
    assertThat(found.shapeColumn()).isEmpty();
    assertThat(study.notes.warnings()).isEmpty();
  }

  @Test
  void variationsThatAreOnlyNoiseAreLeftOutWithAWarning() {
    GaussianStudy noisy = new GaussianStudy(3000, 2);
    for (int i = 0; i < 20; i++) {
      noisy.vary(noisy.sample(3040, 0), noisy.sample(2970, 0));
      noisy.vary(
          GaussianStudy.reweighted(noisy.background, y -> 1 + 0.2 * noisy.random.nextGaussian()),
          GaussianStudy.reweighted(noisy.background, y -> 1 + 0.2 * noisy.random.nextGaussian()));
    }

    // About one in a hundred gets through.
    assertThat(noisy.train().processes().get(1).variations())
        .hasSize(40)
        .filteredOn(one -> one.shapeColumn().isPresent() || one.up() != 1 || one.down() != 1)
        .hasSizeLessThanOrEqualTo(2);
    assertThat(noisy.notes.warnings())
        .anyMatch(
            warning -> warning.matches("a0 on background: the shape.*left out.*'train.event'.*"))
        .anyMatch(
            warning -> warning.startsWith("a0 on background: the yield changes by (1.3 +- 2.6)%"));
  }

  @Test
  void warnsOfSamplesThatAreNotNormalisedAlike() {
    study.vary(study.sample(5000, 0), null);
    study.train();

    assertThat(study.notes.warnings()).anyMatch(warning -> warning.contains("sum to 0.5 times"));
  }

  @Test
  void pairsACopyByItsOrderButNotOtherEvents() {
    SimulatedSample other = study.sample(10_000, 0);
    SimulatedSample copy =
        new SimulatedSample(
            "",
            GaussianStudy.shifted(study.background, 0.1).inputs(),
            other.weights(),
            other.events());

    assertThat(copy.pairedByOrderWith(study.background).events())
        .isEqualTo(study.background.events());
    assertThat(other.pairedByOrderWith(study.background)).isSameAs(other);

    Arrays.sort(other.inputs()[0]);
    Arrays.sort(study.background.inputs()[0]);
    assertThat(other.pairedByOrderWith(study.background)).isSameAs(other);
  }
}
