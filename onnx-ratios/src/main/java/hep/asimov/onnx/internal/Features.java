package hep.asimov.onnx.internal;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.formula.Formula;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A network's features: each a column, a parameter, or a formula of them. */
public final class Features {
  private final List<String> texts;
  private final List<Function<Columns, double[]>> readers = new ArrayList<>();
  private final Set<String> variables = new LinkedHashSet<>();

  private Features(List<String> texts) {
    this.texts = texts;
  }

  public static Features parse(List<String> texts, Set<String> knownColumns) {
    Features features = new Features(List.copyOf(texts));
    for (String text : texts) {
      Formula formula = knownColumns.contains(text) ? null : formula(text, knownColumns);
      // The sample itself works out a formula of arrays or text, as if it were a column.
      if (formula == null || formula.needsArraysOrText()) {
        features.variables.add(text);
        features.readers.add(
            events ->
                formula == null || events.columnKinds().containsKey(text)
                    ? events.column(text)
                    : formula.evaluate(events));
      } else {
        features.variables.addAll(formula.variables());
        features.readers.add(
            formula.variables().contains(text) ? events -> events.column(text) : formula::evaluate);
      }
    }
    return features;
  }

  public List<String> texts() {
    return texts;
  }

  public List<String> variables() {
    return List.copyOf(variables);
  }

  /** Values that are finite, or NaN if that is allowed, indexed by feature and then by row. */
  public double[][] evaluate(Columns events, boolean allowNaN) {
    double[][] values = new double[texts.size()][];
    for (int feature = 0; feature < values.length; feature++) {
      double[] column = readers.get(feature).apply(events);
      for (int row = 0; row < column.length; row++) {
        if (Double.isNaN(column[row]) ? !allowNaN : Double.isInfinite(column[row])) {
          throw new InputException(
              "%s: the network input '%s' is %s"
                  .formatted(events.place(row), texts.get(feature), Numbers.show(column[row])));
        }
      }
      values[feature] = column;
    }
    return values;
  }

  private static @Nullable Formula formula(String text, Set<String> knownColumns) {
    try {
      return Formula.parse(text);
    } catch (InputException notAFormula) {
      // With a bracket and no such column, the formula's fault says more than a missing column.
      if (text.contains("(")
          && !knownColumns.isEmpty()
          && knownColumns.stream().noneMatch(text::equalsIgnoreCase)) {
        throw notAFormula;
      }
      return null;
    }
  }
}
