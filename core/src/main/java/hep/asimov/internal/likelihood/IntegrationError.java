package hep.asimov.internal.likelihood;

import hep.asimov.internal.Cancellation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The Monte Carlo error that the references leave on t(θ) − t(best). */
public final class IntegrationError {
  private final List<ToDoubleFunction<double[]>> variances;
  private final Map<List<Double>, Double> known = new HashMap<>();

  public IntegrationError(Likelihood likelihood, double[] best) {
    variances = likelihood.channels().stream().map(term -> term.integrationVariance(best)).toList();
  }

  /** NaN where a channel has a single event, which shows no spread. It is remembered. */
  public double at(double[] point) {
    Cancellation.check();
    return known.computeIfAbsent(
        Arrays.stream(point).boxed().toList(),
        unused ->
            Math.sqrt(variances.stream().mapToDouble(part -> part.applyAsDouble(point)).sum()));
  }
}
