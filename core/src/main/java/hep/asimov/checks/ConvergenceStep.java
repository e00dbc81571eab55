package hep.asimov.checks;

import hep.asimov.toys.Distribution;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The repetitions at one size. */
public record ConvergenceStep(int size, List<ConvergenceFit> fits) {
  public ConvergenceStep {
    fits = List.copyOf(fits);
  }

  public double[] values(ToDoubleFunction<ConvergenceFit> quantity) {
    return fits.stream().mapToDouble(quantity).toArray();
  }

  /** Over the repetitions that have the quantity. */
  public Distribution of(ToDoubleFunction<ConvergenceFit> quantity) {
    return new Distribution(values(quantity));
  }

  /** The root mean square of the errors that the repetitions estimate for their own q0. */
  public double estimatedError() {
    return Math.sqrt(of(trial -> trial.q0Error() * trial.q0Error()).mean());
  }

  public long atLimit() {
    return fits.stream().filter(ConvergenceFit::atLimit).count();
  }
}
