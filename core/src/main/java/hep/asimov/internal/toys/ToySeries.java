package hep.asimov.internal.toys;

import java.io.Serializable;
import java.util.List;

/**
 * One kind of toy: where it is generated, and at which values of the parameter of interest it is
 * tested.
 *
 * @param name picks the random numbers, so that series of different names are independent
 */
public record ToySeries(String name, List<Double> point, List<Double> tested)
    implements Serializable {
  public ToySeries {
    point = List.copyOf(point);
    tested = tested.stream().map(value -> value + 0.0).distinct().toList();
  }

  public double[] generatingPoint() {
    return point.stream().mapToDouble(Double::doubleValue).toArray();
  }

  double[] testedValues() {
    return tested.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
