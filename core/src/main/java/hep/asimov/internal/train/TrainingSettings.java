package hep.asimov.internal.train;

import java.util.List;

/**
 * The keys under "train".
 *
 * @param inputs columns or formulas of them
 * @param layers the units of each hidden layer
 * @param members networks for each fold
 * @param epochs the most passes over the events
 */
public record TrainingSettings(
    List<String> inputs,
    List<Integer> layers,
    int folds,
    int members,
    int epochs,
    SimulationError simulationError) {
  /** Which noise of the simulated samples becomes constrained parameters. */
  public enum SimulationError {
    ALL,
    /** The yields are known from elsewhere. */
    SHAPE,
    NONE
  }

  public static TrainingSettings of(List<String> inputs) {
    return new TrainingSettings(inputs, List.of(32, 32, 32), 5, 3, 200, SimulationError.ALL);
  }
}
