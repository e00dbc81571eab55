package hep.asimov.internal.likelihood;

import hep.asimov.data.InputException;
import hep.asimov.fit.Objective;
import hep.asimov.model.Constraint;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** t(θ) of one data set, which is 0 at the point it was made at. One thread uses it at a time. */
public final class Likelihood implements Objective {
  public final ReferenceSamples model;

  final EventTerms events;

  private final double[] origin;
  private final double[] observations;
  private final @Nullable Constraint[] constraints;

  /** The penalties at the origin. */
  private final double[] offsets;

  private List<Parameter> parameters;

  Likelihood(ReferenceSamples model, EventTerms events, double[] origin, double[] observations) {
    this.model = model;
    this.events = events;
    this.origin = origin.clone();
    this.observations = observations.clone();
    parameters = model.layout.parameters;
    constraints = new Constraint[origin.length];
    offsets = new double[origin.length];
    for (int i = 0; i < origin.length; i++) {
      Constraint constraint =
          parameters.get(i).isFixed() ? null : parameters.get(i).constraint().orElse(null);
      double offset = constraint == null ? 0 : constraint.penalty(origin[i], observations[i]);
      constraints[i] = constraint;
      offsets[i] = Double.isFinite(offset) ? offset : 0;
    }
  }

  static Likelihood asimov(ReferenceSamples model, double[] generatingPoint) {
    double[] point = generatingPoint.clone();
    List<ChannelTerm> terms =
        model.references.stream()
            .<ChannelTerm>map(
                sample ->
                    sample.layout.counts != null
                        ? BinnedTerm.asimov(sample.layout, point)
                        : UnbinnedTerm.asimov(sample, point))
            .toList();
    return new Likelihood(model, new EventTerms(terms), point, point);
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
  public Likelihood softened(IntensityWall wall) {
    return copy(
        new EventTerms(events.channels.stream().map(term -> term.softened(wall)).toList()),
        observations);
  }

  /** With the parameterised networks expanded about a point, near which it is much the same. */
  public Likelihood expandedAt(double[] point) {
    double[] centre = point.clone();
    return withUnbinned(
        term ->
            term.reference.sample.layout.liveParameters().findAny().isPresent()
                ? term.expandedAt(centre)
                : term);
  }

  /** A rough likeness on few events, if there are many: their Asimov sample at a point. */
  public Optional<Likelihood> sketchAt(double[] point) {
    try {
      Likelihood sketch =
          withUnbinned(
              term ->
                  Sketch.of(term.reference.moveTo(point))
                      .map(few -> UnbinnedTerm.asimov(few, point.clone()))
                      .orElse(term));
      return Optional.of(sketch).filter(other -> !other.events.channels.equals(events.channels));
    } catch (InputException cancelling) {
      // Signed ratios can leave a few events without a positive intensity.
      return Optional.empty();
    }
  }

  /** These constraints and ranges with another likelihood's events, for use on the same thread. */
  public Likelihood withEventsOf(Likelihood other) {
    return copy(other.events, observations);
  }

  private Likelihood withUnbinned(UnaryOperator<UnbinnedTerm> change) {
    return copy(
        new EventTerms(
            events.channels.stream()
                .map(term -> term instanceof UnbinnedTerm own ? change.apply(own) : term)
                .toList()),
        observations);
  }

  private Likelihood copy(EventTerms terms, double[] auxiliary) {
    Likelihood copy = new Likelihood(model, terms, origin, auxiliary);
    copy.parameters = parameters;
    return copy;
  }

  /** Among the rows without events, the one whose intensity is nearest to turning negative. */
  public IntensityWall.Contact nearestWall(double[] point) {
    return events.channels.stream()
        .map(term -> term.nearestWall(point))
        .min(Comparator.comparingDouble(IntensityWall.Contact::level))
        .orElseThrow();
  }

  /** The place of an event at which the intensity is exactly 0, so that t is infinite. */
  public Optional<String> impossibleEvent(double[] point) {
    return events.channels.stream()
        .flatMap(term -> term.impossibleEvent(point).stream())
        .findFirst();
  }

  /** Whether observed events carry weights that are not counts. */
  public boolean hasWeightedData() {
    return events.channels.stream()
        .anyMatch(
            term ->
                term instanceof UnbinnedTerm own
                    && !own.isAsimov()
                    && !own.data.sample.holdsCounts());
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

  /** The events that each row of a channel's reference stands for at a point. */
  public double[] expected(int channel, double[] point) {
    return events.channels.get(channel).expected(point);
  }

  /** A process's ratio with its shape factors at a point, row by row, before it is normalised. */
  public double[] ratios(int channel, int process, double[] point) {
    return events.channels.get(channel).ratios(process, point);
  }

  /** R_s of a channel's processes: half the slope of t in each yield. */
  public double[] meanResiduals(int channel, double[] point) {
    return events.channels.get(channel) instanceof UnbinnedTerm term
        ? term.slopes.meanResiduals(point)
        : new double[0];
  }

  /** Z_s of an unbinned channel's processes, or 1 for one that is not normalised. */
  public double[] normalisers(int channel, double[] point) {
    Densities reference = ((UnbinnedTerm) events.channels.get(channel)).reference.moveTo(point);
    return IntStream.range(0, reference.sums.length).mapToDouble(reference::divisor).toArray();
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
    double[] gradient = events.gradient(requireComplete(point));
    for (int i = 0; i < point.length; i++) {
      Constraint constraint = constraints[i];
      gradient[i] += constraint == null ? 0 : constraint.slope(point[i], observations[i]);
    }
    return gradient;
  }

  @Override
  public double[][] hessian(double[] point) {
    return withConstraints(events.hessian(requireComplete(point)), point);
  }

  private double[][] withConstraints(double[][] hessian, double[] point) {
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
        sum += constraint.penalty(point[i], observations[i]) - offsets[i];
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
