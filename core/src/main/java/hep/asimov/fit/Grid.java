package hep.asimov.fit;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;

/** Evenly spaced values of a parameter. */
public record Grid(String parameter, double from, double to, int points) {
  private static final int MOST_POINTS = 100_000;

  public Grid {
    if (points < 1 || points > MOST_POINTS) {
      throw new InputException(
          "the scan of '"
              + parameter
              + "' needs from 1 to "
              + MOST_POINTS
              + " points, not "
              + points);
    }
    if (!Double.isFinite(to - from) || (points == 1 ? from != to : from >= to)) {
      throw new InputException(
          "the scan of '"
              + parameter
              + "' runs from "
              + Numbers.show(from)
              + " to "
              + Numbers.show(to)
              + ", but "
              + (points == 1
                  ? "with one point the two must be equal"
                  : "'from' must be finite and below 'to'"));
    }
  }

  public double[] values() {
    double[] values = new double[points];
    Arrays.setAll(
        values,
        i ->
            i == 0
                ? from
                : i == points - 1 ? to : (from * (points - 1 - i) + to * i) / (points - 1));
    return values;
  }

  /** This grid, if the parameter exists, may move and has it within its range. */
  public Grid requireWithin(List<Parameter> parameters) {
    Parameter scanned =
        parameters.get(
            Names.parameterIndex("", parameter, parameters.stream().map(Parameter::name).toList()));
    if (scanned.isFixed()) {
      throw new InputException("'" + parameter + "' is fixed, so it cannot be scanned");
    }
    if (from < scanned.lower() || to > scanned.upper()) {
      throw new InputException(
          "the scan of '"
              + parameter
              + "' from "
              + Numbers.show(from)
              + " to "
              + Numbers.show(to)
              + " leaves its range ["
              + Numbers.show(scanned.lower())
              + ", "
              + Numbers.show(scanned.upper())
              + "]");
    }
    return this;
  }
}
