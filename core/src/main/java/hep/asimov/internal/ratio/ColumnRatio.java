package hep.asimov.internal.ratio;

import hep.asimov.data.Columns;
import hep.asimov.model.Ratio;
import java.util.List;

/** A ratio stored in a column. Its input is never a parameter, whatever its name. */
public final class ColumnRatio implements Ratio {
  private final String column;
  private final Ratio.Form form;
  private final RatioConverter converter;

  public ColumnRatio(String column, Ratio.Form form) {
    this.column = column;
    this.form = form;
    this.converter = new RatioConverter("column '" + column + "'", form);
  }

  /** Whether the column needs no conversion. */
  public boolean isRatioItself() {
    return form == Ratio.Form.RATIO;
  }

  @Override
  public List<String> inputs() {
    return List.of(column);
  }

  @Override
  public double[] evaluate(Columns events) {
    return converter.toRatios(events.column(column), events);
  }

  @Override
  public List<String> warnings() {
    return converter.warnings();
  }
}
