package hep.asimov.model;

import hep.asimov.data.Columns;
import hep.asimov.internal.ratio.ColumnRatio;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The ratio r = p / p_ref of a density to the reference density, event by event. It may be
 * negative.
 */
public interface Ratio {
  /**
   * The names it reads. One that names a parameter of the model arrives as a column filled with
   * that parameter's value, and the ratio is then evaluated again whenever the parameter moves.
   */
  List<String> inputs();

  /** One ratio for each row. Several threads may call this at once. */
  double[] evaluate(Columns events);

  /** Whether an input may be NaN, as for trees that were trained with missing values. */
  default boolean acceptsNaN() {
    return false;
  }

  /** What the user should know of the evaluations so far, as sentences. */
  default List<String> warnings() {
    return List.of();
  }

  /** A column that holds the ratio itself. */
  static Ratio column(String name) {
    return column(name, Form.RATIO);
  }

  static Ratio column(String name, Form form) {
    return new ColumnRatio(name, form);
  }

  /** Your own function of one event's inputs, which it gets in the given order. */
  static Ratio of(List<String> inputs, ToDoubleFunction<double[]> function) {
    return new FunctionRatio(List.copyOf(inputs), function);
  }

  /** What a classifier's number is. */
  enum Form {
    /** r itself. */
    RATIO,
    /** D in [0, 1], with r = D / (1 − D). */
    SCORE,
    /** log r. */
    LOGIT
  }
}
