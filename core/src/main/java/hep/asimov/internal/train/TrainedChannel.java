package hep.asimov.internal.train;

import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.LossCurve;
import java.util.List;
import java.util.Optional;

/**
 * A channel's reference and the graph that gives all its ratios. A ratio is the exponential of one
 * of the graph's columns less another.
 *
 * @param referenceInputs by input and row, in a random order
 * @param columns what each column of the graph is; the first is 0, for the reference
 * @param curves one for each network that tells the processes apart
 * @param gain absent if the parameter of interest does not act here
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record TrainedChannel(
    float[][] referenceInputs,
    double[] referenceWeights,
    Expression graph,
    List<String> columns,
    List<TrainedProcess> processes,
    List<LossCurve> curves,
    Optional<NetworkGain> gain) {
  /** The column of the graph that is 0. */
  public static final int REFERENCE = 0;

  public record TrainedProcess(
      SimulatedProcess simulated,
      int column,
      CalibrationCurve calibration,
      List<TrainedVariation> variations,
      List<NoiseMode> noise) {}

  /**
   * The significances are in standard errors of the samples' noise.
   *
   * @param shapeColumn that of the up side, which the down side follows; absent for no change
   * @param yieldSignificance NaN if the user gave the factors
   */
  public record TrainedVariation(
      String parameter,
      double up,
      double down,
      Optional<Integer> shapeColumn,
      double yieldSignificance,
      double shapeSignificance,
      List<LossCurve> curves) {}

  /** At +1; the other side has the reciprocal factors. */
  public record NoiseMode(double yieldFactor, int column) {}
}
