package hep.asimov.onnx.internal;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.model.Ratio;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reduces an output with a column for each class to one number for each event. */
record ClassColumns(
    ModelFile model,
    GraphPort output,
    Ratio.Form form,
    @Nullable String numerator,
    @Nullable String denominator) {
  /** Wide enough for half-precision probabilities. */
  private static final double SUM_TOLERANCE = 2e-3;

  /** In the ratio's form. Scores of several classes need {@link #refine} after their conversion. */
  double[] numbers(GraphSession.Table table, Columns events) {
    int width = table.columns.length;
    if (width == 1 && numerator == null && denominator == null) {
      return table.columns[0];
    }
    if (width == 1) {
      throw fault(
          "has one number for each event, so '%s' has no classes to choose from"
              .formatted(numerator == null ? "denominator" : "numerator"));
    }
    int[] pair = pair(table);
    return switch (form) {
      case SCORE -> score(table, pair, events);
      case LOGIT -> logit(table, pair, events);
      case RATIO -> throw fault("has " + width + " classes, so 'as' must be score or logit");
    };
  }

  /**
   * Sets the quotient of two among several scores, which may be too large to pass through a score.
   * Returns for how many events both are 0.
   */
  int refine(double[] ratios, GraphSession.Table table) {
    if (form != Ratio.Form.SCORE || table.columns.length == 1 || isBinary(table)) {
      return 0;
    }
    int[] pair = pair(table);
    int undefined = 0;
    for (int row = 0; row < ratios.length; row++) {
      double top = Math.max(0, table.columns[pair[0]][row]);
      double bottom = table.columns[pair[1]][row];
      if (pair[0] == pair[1]) {
        ratios[row] = 1;
      } else if (bottom > 0) {
        ratios[row] = top / bottom;
      } else if (top == 0) {
        undefined++;
      }
    }
    return undefined;
  }

  private boolean isBinary(GraphSession.Table table) {
    return table.columns.length == 2 && (numerator == null || !numerator.equals(denominator));
  }

  /** The columns of the numerator and the denominator. */
  private int[] pair(GraphSession.Table table) {
    int width = table.columns.length;
    List<String> classes =
        table.labels.isEmpty()
            ? IntStream.range(0, width).mapToObj(Integer::toString).toList()
            : table.labels;
    if (numerator != null && denominator != null) {
      return new int[] {column(numerator, classes), column(denominator, classes)};
    }
    if (width > 2) {
      throw fault(
          "has %s numbers for each event; say which class is the process with 'numerator', and which the reference with 'denominator': %s"
              .formatted(width, Names.list(classes)));
    }
    if (denominator != null) {
      return new int[] {1 - column(denominator, classes), column(denominator, classes)};
    }
    if (numerator != null) {
      return new int[] {column(numerator, classes), 1 - column(numerator, classes)};
    }
    // The alphabet puts "reference" after "background" but before "signal".
    if (model.outputs().stream().anyMatch(port -> port.type().equals("string"))
        || !classes.stream().allMatch(label -> label.matches("-?\\d+"))) {
      throw fault(
          "has classes with text labels; say which is the process with 'numerator': "
              + String.join(" or ", classes)
              + (table.labels.isEmpty() ? ", counting the labels in alphabetical order" : ""));
    }
    return new int[] {1, 0};
  }

  private int column(String label, List<String> classes) {
    if (!classes.contains(label)) {
      throw fault("has no class '" + label + "'" + Names.hint(label, classes));
    }
    return classes.indexOf(label);
  }

  private double[] score(GraphSession.Table table, int[] pair, Columns events) {
    double[] top = table.columns[pair[0]];
    double[] bottom = table.columns[pair[1]];
    boolean binary = isBinary(table);
    double[] scores = binary ? top : new double[top.length];
    for (int row = 0; row < top.length; row++) {
      if (binary ? Math.abs(sum(table, row) - 1) > SUM_TOLERANCE : !areScores(table, row)) {
        throw fault(
            events, row, table, "are no scores that sum to 1; 'as' should probably be logit");
      }
      if (!binary && top[row] > 0) {
        // Only a denominator of 0 counts as saturated.
        scores[row] =
            bottom[row] > 0 ? Math.min(top[row] / (top[row] + bottom[row]), Math.nextDown(1.0)) : 1;
      }
    }
    return scores;
  }

  private double[] logit(GraphSession.Table table, int[] pair, Columns events) {
    double[] top = table.columns[pair[0]];
    double[] bottom = table.columns[pair[1]];
    if (model.hasClassifierOperator() || model.producer().startsWith("skl2onnx")) {
      // These write a log-odds z as (−z, z), where the logits of a softmax differ by z.
      if (isBinary(table)) {
        for (int row = 0; row < top.length; row++) {
          if (Math.abs(sum(table, row)) > SUM_TOLERANCE) {
            throw fault(events, row, table, "are no log-odds; 'as' should probably be score");
          }
        }
        return top;
      }
      if (IntStream.range(0, top.length).allMatch(row -> areScores(table, row))) {
        throw fault(events, 0, table, "sum to 1; 'as' should probably be score");
      }
    }
    double[] difference = new double[top.length];
    Arrays.setAll(difference, row -> top[row] - bottom[row]);
    return difference;
  }

  private static boolean areScores(GraphSession.Table table, int row) {
    for (double[] column : table.columns) {
      if (column[row] < -SUM_TOLERANCE) {
        return false;
      }
    }
    return Math.abs(sum(table, row) - 1) <= SUM_TOLERANCE;
  }

  private static double sum(GraphSession.Table table, int row) {
    double sum = 0;
    for (double[] column : table.columns) {
      sum += column[row];
    }
    return sum;
  }

  private InputException fault(Columns events, int row, GraphSession.Table table, String why) {
    List<String> numbers =
        Arrays.stream(table.columns).map(column -> Numbers.show(column[row])).toList();
    return new InputException(
        "%s: network %s gives %s for its %s classes, which %s"
            .formatted(events.place(row), model.path(), Names.list(numbers), numbers.size(), why));
  }

  private InputException fault(String cause) {
    return new InputException(model.path() + ": output '" + output.name() + "' " + cause);
  }
}
