package hep.asimov.toys;

import hep.asimov.data.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The toys that were generated at one point.
 *
 * @param count failed ones included
 * @param causes how many toys failed, by cause
 * @param statistics those that have a meaning for the parameter's range; none along a grid
 */
public record ToySet(
    Map<String, Double> point,
    int count,
    int failed,
    Map<String, Integer> causes,
    Map<Statistic, ToyComparison> statistics) {
  public ToySet {
    point = Collections.unmodifiableMap(new LinkedHashMap<>(point));
    causes = Collections.unmodifiableMap(new LinkedHashMap<>(causes));
    statistics = Collections.unmodifiableMap(new LinkedHashMap<>(statistics));
  }

  public ToyComparison get(Statistic statistic) {
    ToyComparison comparison = statistics.get(statistic);
    if (comparison == null) {
      throw new InputException(
          "these toys have no " + statistic.key() + ", only " + statistics.keySet());
    }
    return comparison;
  }
}
