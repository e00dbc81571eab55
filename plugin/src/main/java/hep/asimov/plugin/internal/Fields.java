package hep.asimov.plugin.internal;

import hep.asimov.data.InputException;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTextField;

/** Reads what the user typed; a message names the field. */
public final class Fields {
  private Fields() {}

  public static InputException fault(JComponent field, String cause) {
    return new InputException(field.getName() + ": " + cause);
  }

  public static String required(JComboBox<String> choice) {
    if (Widgets.chosen(choice).isEmpty()) {
      throw fault(choice, "nothing is chosen");
    }
    return Widgets.chosen(choice);
  }

  public static String required(JTextField field) {
    if (field.getText().isBlank()) {
      throw fault(field, "it is empty");
    }
    return field.getText().strip();
  }

  /** A comma is refused: it could be a decimal mark or a thousands separator. */
  static double number(JTextField field) {
    return number(field, required(field));
  }

  /** Separated by commas; none if the field is blank. */
  public static double[] numbers(JTextField field) {
    return field.getText().isBlank()
        ? new double[0]
        : formulas(field).stream().mapToDouble(text -> number(field, text)).toArray();
  }

  public static long whole(JTextField field) {
    try {
      return Long.parseLong(required(field));
    } catch (NumberFormatException e) {
      throw fault(field, "'" + field.getText().strip() + "' is not a whole number");
    }
  }

  /** Absolute, from the folder in which the host was started. */
  public static Path path(JComponent field, String text) {
    try {
      return Path.of(text.strip()).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw fault(field, e.getReason());
    }
  }

  public static int countFromZero(JTextField field) {
    return number(field) == 0 ? 0 : count(field);
  }

  private static double number(JTextField field, String text) {
    try {
      double number = new BigDecimal(text).doubleValue();
      if (Double.isInfinite(number)) {
        throw fault(field, text + " is too large");
      }
      return number;
    } catch (NumberFormatException e) {
      throw fault(field, "'" + text + "' is not a number such as 613.3 or 1.5e5");
    }
  }

  public static double positive(JTextField field) {
    double number = number(field);
    if (number <= 0) {
      throw fault(field, "it must be above 0, not " + field.getText().strip());
    }
    return number;
  }

  public static int count(JTextField field) {
    double number = positive(field);
    if (number != (int) number) {
      throw fault(field, field.getText().strip() + " is not a count");
    }
    return (int) number;
  }

  /** Split at the commas outside brackets, so that "atan2(y, x)" stays whole. */
  public static List<String> formulas(JTextField field) {
    String text = required(field) + ",";
    List<String> formulas = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == ',' && depth == 0) {
        formulas.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    if (depth != 0 || formulas.contains("")) {
      throw fault(field, depth != 0 ? "its brackets do not match" : "an entry is empty");
    }
    return formulas;
  }
}
