package hep.asimov.model;

import hep.asimov.data.Columns;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A user's function of one event as a ratio. */
record FunctionRatio(List<String> inputs, ToDoubleFunction<double[]> function) implements Ratio {
  @Override
  public double[] evaluate(Columns events) {
    double[][] columns = inputs.stream().map(events::column).toArray(double[][]::new);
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
}
