package hep.asimov.internal.likelihood;

import hep.asimov.data.InputException;
import hep.asimov.fit.Objective;
import hep.asimov.internal.constraint.ConstraintTerm;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** t(θ) of one data set, which is 0 at the point it was made at. One thread uses it at a time. */
public final class Likelihood implements Objective {
  public final ReferenceSamples model;

  private final EventTerms events;
  private final boolean asimov;

  private final double[] origin;
  private final double[] observations;
  private final ConstraintTerm[] constraints;

  /** The penalties at the origin. */
  private final double[] offsets;

  private List<Parameter> parameters;

  Likelihood(
      ReferenceSamples model,
      EventTerms events,
      boolean asimov,
      double[] origin,
      double[] observations) {
    this.asimov = asimov;
    this.model = model;
    this.events = events;
    this.origin = origin.clone();
    this.observations = observations.clone();
    parameters = model.layout.parameters;
    constraints = model.layout.constraints.terms.toArray(new ConstraintTerm[0]);
    offsets = new double[constraints.length];
    for (int k = 0; k < offsets.length; k++) {
      double offset = constraints[k].penalty(origin, observations);
      offsets[k] = Double.isFinite(offset) ? offset : 0;
    }
  }

  static Likelihood asimov(ReferenceSamples model, double[] generatingPoint) {
    double[] point = generatingPoint.clone();
    List<ChannelTerm> terms =
        model.references.stream().map(sample -> term(sample, null, point)).toList();
    return new Likelihood(model, new EventTerms(terms), true, point, point);
  }

  /** The one place that chooses a channel's kind of term. Without data it is an Asimov sample. */
  static ChannelTerm term(BlockedSample reference, @Nullable BlockedSample data, double[] point) {
    if (reference.layout.counts != null) {
      return data == null
          ? BinnedTerm.asimov(reference, point)
          : BinnedTerm.observed(reference, data, point);
    }
    return data == null
        ? UnbinnedTerm.asimov(reference, point)
        : UnbinnedTerm.observed(reference, data, point);
  }

  /** The same model's Asimov sample at a point. */
  public Likelihood asimovAt(double[] point) {
    return asimov(model, point);
  }

  /** The point where t is 0, which for an Asimov sample is its minimum. */
  public double[] origin() {
    return origin.clone();
  }

  public boolean isAsimov() {
    return asimov;
  }

  /** Of data, those of the channels that have some. */
  public List<ChannelTerm> channels() {
    return events.channels;
  }

  /** With only some of its channels, for use on the same thread. */
  public Likelihood withChannels(List<ChannelTerm> terms) {
    return copy(new EventTerms(terms), observations);
  }

  /** The auxiliary observation of a constrained parameter. */
  public double observation(int parameter) {
    return observations[parameter];
  }

  /** The auxiliary observations, with a value for every parameter. */
  public double[] observations() {
    return observations.clone();
  }

  /**
   * The same events with the auxiliary measurement that a parameter names moved by one sigma, for
   * use on the same thread.
   */
  public Likelihood shifted(int parameter, int side) {
    double[] changed = observations.clone();
    model.layout.constraints.of(parameter).shift(parameter, side, changed);
    return copy(events, changed);
  }

  /** The same function with these parameters' ranges lifted, for use on the same thread. */
  public Likelihood withoutRanges(int[] freed) {
    List<Parameter> opened = new ArrayList<>(parameters);
    for (int i : freed) {
      opened.set(i, opened.get(i).withRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
    Likelihood copy = copy(events, observations);
    copy.parameters = List.copyOf(opened);
    return copy;
  }

  /** With a penalty in place of the likelihood's end at an intensity of 0; same thread only. */
  public Likelihood softened(IntensityBoundary boundary) {
    return changed(term -> term.softened(boundary));
  }

  /**
   * With the ratios that take parameters expanded about a point, near which it is much the same.
   */
  public Likelihood expandedAt(double[] point) {
    double[] centre = point.clone();
    return changed(term -> term.expandedAt(centre, true));
  }

  /** With those ratios held as they are at a point, which is exact while their inputs stay. */
  public Likelihood frozenAt(double[] point) {
    double[] centre = point.clone();
    return changed(term -> term.expandedAt(centre, false));
  }

  /** This Asimov sample on about so many rows of each large channel. Data have no subsample. */
  public Optional<Likelihood> subsample(int rows) {
    try {
      return Optional.of(this)
          .filter(Likelihood::isAsimov)
          .map(whole -> changed(term -> term.subsample(rows)))
          .filter(few -> !few.channels().equals(channels()));
    } catch (InputException cancelling) {
      // Signed ratios can leave a few events without a positive intensity.
      return Optional.empty();
    }
  }

  /** These constraints and ranges with another likelihood's events, for use on the same thread. */
  public Likelihood withEventsOf(Likelihood other) {
    return copy(other.events, observations);
  }

  private Likelihood changed(UnaryOperator<ChannelTerm> change) {
    return withChannels(channels().stream().map(change).toList());
  }

  private Likelihood copy(EventTerms terms, double[] auxiliary) {
    Likelihood copy = new Likelihood(model, terms, asimov, origin, auxiliary);
    copy.parameters = parameters;
    return copy;
  }

  /** Among the rows without events, the one whose intensity is nearest to turning negative. */
  public IntensityBoundary.Contact nearestBoundary(double[] point) {
    return events.channels.stream()
        .map(term -> term.nearestBoundary(point))
        .min(Comparator.comparingDouble(IntensityBoundary.Contact::level))
        .orElse(IntensityBoundary.Contact.NONE);
  }

  /** The place of an event at which the intensity is exactly 0, so that t is infinite. */
  public Optional<String> impossibleEvent(double[] point) {
    return events.channels.stream()
        .flatMap(term -> term.impossibleEvent(point).stream())
        .findFirst();
  }

  /** Whether observed events carry weights that are not counts. */
  public boolean hasWeightedData() {
    return events.channels.stream().anyMatch(ChannelTerm::hasWeightedData);
  }

  /**
   * Half the covariance of the gradient, from the squared weights; for counts, the Hessian's mean.
   */
  public double[][] scoreSquares(double[] point) {
    double[][] matrix = new double[point.length][point.length];
    events.channels.forEach(term -> term.addScoreSquares(point, matrix));
    return withConstraints(matrix, point);
  }

  /** Σ w, or the number of observed events. */
  public double totalCount() {
    return events.channels.stream().mapToDouble(term -> Arrays.stream(term.counts()).sum()).sum();
  }

  /** A channel's Asimov weights or multiplicities, row by row. */
  public double[] counts(int channel) {
    return events.channels.get(channel).counts();
  }

  /** Z_s of an unbinned channel's processes, or 1 for one that is not normalised. */
  public double[] normalisers(int channel, double[] point) {
    return channels().get(channel).normalisers(point);
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public double scale(int parameter) {
    return model.layout.scales.of(parameter);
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
    return Parallel.add(events.gradient(requireComplete(point)), penaltyGradient(point));
  }

  /** The constraints' part of the gradient. */
  public double[] penaltyGradient(double[] point) {
    double[] gradient = new double[point.length];
    for (ConstraintTerm constraint : constraints) {
      constraint.addGradient(point, observations, gradient);
    }
    return gradient;
  }

  /** Of the channels' terms. */
  public ChannelTerm.Tangent tangentAt(double[] point) {
    List<ChannelTerm.Tangent> tangents =
        channels().stream().map(term -> term.tangentAt(point)).toList();
    return (parameter, values, changes) ->
        tangents.forEach(tangent -> tangent.addChanges(parameter, values, changes));
  }

  @Override
  public double[][] hessian(double[] point) {
    return withConstraints(events.hessian(requireComplete(point)), point);
  }

  private double[][] withConstraints(double[][] hessian, double[] point) {
    for (ConstraintTerm constraint : constraints) {
      constraint.addHessian(point, observations, hessian);
    }
    return hessian;
  }

  private double penalty(double[] point) {
    for (double value : point) {
      if (!Double.isFinite(value)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double sum = 0;
    for (int k = 0; k < constraints.length; k++) {
      sum += constraints[k].penalty(point, observations) - offsets[k];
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

  /** The rows of the channels whose ratios take parameters. */
  public long parameterisedRows() {
    return channels().stream()
        .filter(term -> term.layout().hasRatioInputs())
        .mapToLong(term -> term.reference().rows())
        .sum();
  }

  /** Roughly how many array entries one value takes. */
  public long work() {
    return channels().stream()
        .mapToLong(term -> term.reference().rows() * term.layout().work())
        .sum();
  }
}
