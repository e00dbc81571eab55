package hep.asimov.onnx.internal;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.model.Ratio;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reduces an output with a column for each of two classes to one number for each event. */
record TwoClasses(ModelFile model, Port output, Ratio.Form form, @Nullable String numerator) {
  /** Wide enough for half-precision probabilities. */
  private static final double SUM_TOLERANCE = 2e-3;

  double[] numbers(Session.Table table, Columns events) {
    int width = table.columns.length;
    if (width == 1 && numerator == null) {
      return table.columns[0];
    }
    if (width == 1) {
      throw fault("has one number for each event, so 'numerator' has no classes to choose from");
    }
    if (width != 2) {
      throw fault("has " + width + " numbers for each event; a ratio needs one, or two classes");
    }
    int chosen = numeratorColumn(table.labels);
    double[] top = table.columns[chosen];
    double[] bottom = table.columns[1 - chosen];
    return switch (form) {
      case SCORE -> score(top, bottom, events);
      case LOGIT -> logit(top, bottom, events);
      case RATIO -> throw fault("has two classes, so 'as' must be score or logit");
    };
  }

  private int numeratorColumn(List<String> labels) {
    List<String> classes = labels.isEmpty() ? List.of("0", "1") : labels;
    if (numerator == null) {
      // The alphabet puts "reference" after "background" but before "signal".
      if (model.outputs().stream().anyMatch(port -> port.type().equals("string"))
          || !classes.stream().allMatch(label -> label.matches("-?\\d+"))) {
        throw fault(
            "has classes with text labels; say which is the process with 'numerator': "
                + String.join(" or ", classes)
                + (labels.isEmpty() ? ", counting the labels in alphabetical order" : ""));
      }
      return 1;
    }
    if (!classes.contains(numerator)) {
      throw fault("has no class '" + numerator + "'" + Names.hint(numerator, classes));
    }
    return classes.indexOf(numerator);
  }

  private double[] score(double[] top, double[] bottom, Columns events) {
    for (int row = 0; row < top.length; row++) {
      if (Math.abs(top[row] + bottom[row] - 1) > SUM_TOLERANCE) {
        throw fault(events, row, top, bottom, "do not sum to 1; 'as' should probably be logit");
      }
    }
    return top;
  }

  private double[] logit(double[] top, double[] bottom, Columns events) {
    // These write a log-odds z as (−z, z), where the logits of a softmax differ by z.
    if (model.hasClassifierOperator() || model.producer().startsWith("skl2onnx")) {
      for (int row = 0; row < top.length; row++) {
        if (Math.abs(top[row] + bottom[row]) > SUM_TOLERANCE) {
          throw fault(events, row, top, bottom, "are no log-odds; 'as' should probably be score");
        }
      }
      return top;
    }
    double[] difference = new double[top.length];
    Arrays.setAll(difference, row -> top[row] - bottom[row]);
    return difference;
  }

  private InputException fault(Columns events, int row, double[] top, double[] bottom, String why) {
    return new InputException(
        "%s: network %s gives %s and %s for its two classes, which %s"
            .formatted(
                events.place(row),
                model.path(),
                Numbers.show(bottom[row]),
                Numbers.show(top[row]),
                why));
  }

  private InputException fault(String cause) {
    return new InputException(model.path() + ": output '" + output.name() + "' " + cause);
  }
}
