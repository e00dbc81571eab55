package hep.asimov.model;

import hep.asimov.data.Columns;
import hep.asimov.data.Notice;
import hep.asimov.internal.ratio.RatioConverter;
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

  /**
   * Whether its values have only a float's seven digits. As a shape it then takes half the memory.
   */
  default boolean isSinglePrecision() {
    return false;
  }

  /** For an ensemble, each member's ratios, which a validation compares; otherwise none. */
  default double[][] evaluateMembers(Columns events) {
    return new double[0][];
  }

  /** What the user should know of the evaluations so far, as sentences. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * The same with codes, which is what a job asks for. Unless overridden, each has "user-ratio".
   */
  default List<Notice> notices() {
    return warnings().stream().map(sentence -> Notice.warning("user-ratio", sentence)).toList();
  }

  /** A column that holds the ratio itself. */
  static Ratio column(String name) {
    return column(name, Form.RATIO);
  }

  static Ratio column(String name, Form form) {
    return new Column(name, form);
  }

  /** Your own function of one event's inputs, which it gets in the given order. */
  static Ratio of(List<String> inputs, ToDoubleFunction<double[]> function) {
    List<String> names = List.copyOf(inputs);
    return new Ratio() {
      @Override
      public List<String> inputs() {
        return names;
      }

      @Override
      public double[] evaluate(Columns events) {
        double[][] columns = names.stream().map(events::column).toArray(double[][]::new);
        double[] event = new double[columns.length];
        double[] ratios = new double[events.rows()];
        for (int row = 0; row < ratios.length; row++) {
          for (int i = 0; i < event.length; i++) {
            event[i] = columns[i][row];
          }
          ratios[row] = function.applyAsDouble(event);
        }
        return ratios;
      }
    };
  }

  /** A ratio stored in a column. Its input is never a parameter, whatever its name. */
  final class Column implements Ratio {
    private final String name;
    private final Form form;
    private final RatioConverter converter;

    private Column(String name, Form form) {
      this.name = name;
      this.form = form;
      converter =
          new RatioConverter("column '" + name + "'", form == Form.SCORE, form == Form.LOGIT);
    }

    public Form form() {
      return form;
    }

    @Override
    public List<String> inputs() {
      return List.of(name);
    }

    @Override
    public double[] evaluate(Columns events) {
      return converter.toRatios(events.column(name), events);
    }

    @Override
    public List<String> warnings() {
      return Notice.texts(notices());
    }

    @Override
    public List<Notice> notices() {
      return converter.notices();
    }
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
