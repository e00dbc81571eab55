package hep.asimov.fit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The results for one parameter that is of interest or scanned.
 *
 * @param interval the stretch around the best value with t ≤ 1
 * @param intervals one for each confidence level
 * @param discovery absent unless the parameter is of interest
 * @param statOnly absent without constrained parameters
 * @param impacts largest first
 */
public record ParameterFindings(
    String parameter,
    ProfileScan scan,
    Stretch interval,
    List<ConfidenceInterval> intervals,
    Optional<Discovery> discovery,
    Optional<StatisticsOnly> statOnly,
    Optional<UpperLimit> limit,
    List<Impact> impacts) {
  /** The impacts of each group, added in quadrature; largest first. */
  public Map<String, Double> groupImpacts() {
    Map<String, Double> sums = new HashMap<>();
    impacts.forEach(
        impact -> impact.group().ifPresent(group -> sums.merge(group, impact.size(), Math::hypot)));
    Map<String, Double> ranked = new LinkedHashMap<>();
    sums.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .forEach(entry -> ranked.put(entry.getKey(), entry.getValue()));
    return ranked;
  }

  public double totalImpact() {
    return impacts.stream().mapToDouble(Impact::size).reduce(0, Math::hypot);
  }
}
