package hep.asimov.internal.toys;

import hep.asimov.data.InputException;
import hep.asimov.model.Constraint;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Redraws the auxiliary observations from f(a; α) at a generating point. */
final class Auxiliaries {
  private final DoubleSupplier[] samplers;

  Auxiliaries(List<Parameter> parameters, double[] point, UniformRandomProvider random) {
    samplers = new DoubleSupplier[point.length];
    Arrays.setAll(samplers, i -> sampler(parameters.get(i), point[i], random));
  }

  double[] next() {
    double[] observations = new double[samplers.length];
    Arrays.setAll(observations, i -> samplers[i].getAsDouble());
    return observations;
  }

  private static DoubleSupplier sampler(
      Parameter parameter, double alpha, UniformRandomProvider random) {
    Constraint constraint = parameter.constraint().orElse(null);
    if (constraint == null || parameter.isFixed()) {
      return () -> alpha;
    }
    if (constraint instanceof Constraint.Poisson poisson) {
      DoubleSupplier count = CountSampler.poisson(random, poisson.tau() * alpha);
      return () -> count.getAsDouble() / poisson.tau();
    }
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    if (constraint instanceof Constraint.Gaussian gaussian) {
      return () -> alpha + gaussian.sigma() * normal.sample();
    }
    if (constraint instanceof Constraint.LogNormal logNormal) {
      return () -> alpha * Math.exp(logNormal.sigma() * normal.sample());
    }
    throw new InputException(
        "parameter '"
            + parameter.name()
            + "': toys can redraw only a Gaussian, log-normal or Poisson auxiliary observation");
  }
}
