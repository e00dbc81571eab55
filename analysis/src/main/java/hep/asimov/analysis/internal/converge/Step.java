package hep.asimov.analysis.internal.converge;

import hep.asimov.internal.toys.Distribution;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The repetitions at one size. */
public record Step(int size, List<Trial> trials) {
  public double[] values(ToDoubleFunction<Trial> quantity) {
    return trials.stream().mapToDouble(quantity).toArray();
  }

  /** Over the repetitions that have the quantity. */
  public Distribution of(ToDoubleFunction<Trial> quantity) {
    return new Distribution(values(quantity));
  }

  /** The root mean square of the errors that the repetitions estimate for their own q0. */
  public double estimatedError() {
    return Math.sqrt(of(trial -> trial.q0Error() * trial.q0Error()).mean());
  }

  public long atLimit() {
    return trials.stream().filter(Trial::atLimit).count();
  }
}
