package hep.asimov.internal.train;

import hep.asimov.internal.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A process that has simulated events and no ratio yet.
 *
 * @param givenSlopes by parameter, the relative change of the yield that the user gave
 */
public record SimulatedProcess(
    String name,
    Formula yield,
    SimulatedSample sample,
    List<Variation> variations,
    Map<String, Double> givenSlopes) {
  /** The samples at +1 and at −1 of a parameter. A side that is absent mirrors the other. */
  public record Variation(
      String parameter, Optional<SimulatedSample> up, Optional<SimulatedSample> down) {}
}
