package hep.asimov.internal.layout;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.model.Ratio;
import java.util.List;

/**
 * One use of a ratio in a channel.
 *
 * @param role how messages name it
 * @param column where its evaluated values stand, unless it takes parameters
 * @param parameters those of its inputs that are parameters
 */
public record RatioSource(String role, Ratio ratio, String column, List<String> parameters) {
  /** The name for a column of evaluated ratios: of a process, or of its systematic and side. */
  public static String columnOf(String... parts) {
    return "ratio_" + String.join("_", parts).replaceAll("[^A-Za-z0-9_]", "_");
  }

  /** The columns that it reads. */
  public List<String> features() {
    return ratio.inputs().stream().filter(input -> !parameters.contains(input)).toList();
  }

  double[] evaluate(Columns events) {
    double[] values = ratio.evaluate(events);
    if (values.length != events.rows()) {
      throw new InputException(
          role + " gives " + values.length + " values for " + events.rows() + " events");
    }
    return values;
  }
}
