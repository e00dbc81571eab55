package hep.asimov.internal.likelihood;

import hep.asimov.fit.Objective;
import hep.asimov.model.Constraint;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** t(θ) of one data set, which is 0 at the point it was made at. One thread uses it at a time. */
public final class Likelihood implements Objective {
  public final LoadedModel model;

  final EventTerms events;

  private final double[] origin;
  private final double[] observations;
  private final @Nullable Constraint[] constraints;

  Likelihood(LoadedModel model, EventTerms events, double[] origin, double[] observations) {
    this.model = model;
    this.events = events;
    this.origin = origin.clone();
    this.observations = observations.clone();
    constraints = new Constraint[origin.length];
    for (int i = 0; i < origin.length; i++) {
      constraints[i] =
          parameters().get(i).isFixed() ? null : parameters().get(i).constraint().orElse(null);
    }
  }

  /** The point where t is 0, which for an Asimov sample is its minimum. */
  public double[] origin() {
    return origin.clone();
  }

  public boolean isAsimov() {
    return events.channels.get(0).isAsimov();
  }

  /** The auxiliary observation of a constrained parameter. */
  public double observation(int parameter) {
    return observations[parameter];
  }

  /** The same events with one auxiliary observation changed, for use on the same thread. */
  public Likelihood withObservation(int parameter, double observation) {
    double[] changed = observations.clone();
    changed[parameter] = observation;
    return new Likelihood(model, events, origin, changed);
  }

  /** Σ w, or the number of observed events. */
  public double totalCount() {
    return events.channels.stream().mapToDouble(channel -> channel.counts.total()).sum();
  }

  /** A channel's Asimov weights or multiplicities, row by row. */
  public double[] counts(int channel) {
    ChannelTerm term = events.channels.get(channel);
    return term.data.sample.join(block -> term.counts.counts[block]);
  }

  /** A process's ratio with its shape factors at a point, row by row, before it is normalised. */
  public double[] ratios(int channel, int process, double[] point) {
    Densities densities = events.channels.get(channel).data.moveTo(point);
    return densities.sample.join(block -> densities.values[block][process]);
  }

  /** R_s of a channel's processes: half the slope of t in each yield. */
  public double[] meanResiduals(int channel, double[] point) {
    return events.channels.get(channel).meanResiduals(point);
  }

  /** Z_s of a channel's processes. */
  public double[] normalisers(int channel, double[] point) {
    return events.channels.get(channel).reference.moveTo(point).sums.clone();
  }

  @Override
  public List<Parameter> parameters() {
    return model.layout.parameters;
  }

  @Override
  public boolean hasKink(int parameter) {
    return model.layout.hasKink(parameter);
  }

  @Override
  public double value(double[] point) {
    double penalty = penalty(requireComplete(point));
    return finiteOrInfeasible(Double.isFinite(penalty) ? penalty + events.value(point) : penalty);
  }

  /** As {@link #value} for each, but faster where the points differ in yields only. */
  public double[] values(double[][] points) {
    boolean sameShapes =
        model.layout.channels.stream()
            .flatMap(channel -> channel.processes.stream())
            .allMatch(
                process ->
                    Arrays.stream(points).allMatch(point -> process.sameShape(points[0], point)));
    if (!sameShapes || points.length == 0) {
      return Arrays.stream(points).mapToDouble(this::value).toArray();
    }
    double[] values = events.values(points);
    Arrays.setAll(values, p -> finiteOrInfeasible(values[p] + penalty(points[p])));
    return values;
  }

  @Override
  public double[] gradient(double[] point) {
    double[] gradient = events.gradient(requireComplete(point));
    for (int i = 0; i < point.length; i++) {
      Constraint constraint = constraints[i];
      gradient[i] += constraint == null ? 0 : constraint.slope(point[i], observations[i]);
    }
    return gradient;
  }

  @Override
  public double[][] hessian(double[] point) {
    double[][] hessian = events.hessian(requireComplete(point));
    for (int i = 0; i < point.length; i++) {
      Constraint constraint = constraints[i];
      hessian[i][i] += constraint == null ? 0 : constraint.curvature(point[i], observations[i]);
    }
    return hessian;
  }

  private double penalty(double[] point) {
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      Constraint constraint = constraints[i];
      if (!Double.isFinite(point[i])) {
        return Double.POSITIVE_INFINITY;
      }
      if (constraint != null) {
        sum +=
            constraint.penalty(point[i], observations[i])
                - constraint.penalty(origin[i], observations[i]);
      }
    }
    return sum;
  }

  private double[] requireComplete(double[] point) {
    if (point.length != origin.length) {
      throw new IllegalArgumentException(
          "a point needs a value for each of the "
              + origin.length
              + " parameters, but has "
              + point.length);
    }
    return point;
  }

  private static double finiteOrInfeasible(double value) {
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }
}
