package hep.asimov.internal.inference;

import hep.asimov.fit.ClsCurve;
import hep.asimov.fit.ClsTest;
import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Stretch;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.multistart.MinimumSearch;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Asymptotic 95% CLs upper limits with q̃_μ (Cowan, Cranmer, Gross and Vitells, 2011). */
public final class Limits {
  private static final double ALPHA = 0.05;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final Profile background;
  private final double width;
  private final NoticeLog notes;

  /** {@code point} generates the background-only Asimov sample; {@code width} is a guess at σ. */
  Limits(
      Likelihood data,
      Minimizer minimizer,
      int poi,
      double[] point,
      double width,
      NoticeLog notes) {
    MinimumSearch search =
        new MinimumSearch(data.asimovAt(point), minimizer, data.model.layout.held());
    this.background = new Profile(search, poi, Minimum.converged(point, 0, 0));
    this.width = width;
    this.notes = notes;
    if (search.mayHaveSecondMinimum(poi)) {
      Intervals.explore(background, 0, width);
    }
  }

  /** The value of √q̃_μ on the background-only Asimov sample at which a band lies. */
  public static double bandRoot(int sigmas) {
    return NORMAL.inverseSurvivalProbability(ALPHA * NORMAL.cumulativeProbability(sigmas)) + sigmas;
  }

  /** CLs from q̃_μ of the data and of the background-only Asimov sample. */
  public static double cls(double q, double qAsimov) {
    double root = Math.sqrt(Math.max(qAsimov, 1e-30));
    double deficit = q <= qAsimov ? Math.sqrt(q) - root : (q - qAsimov) / (2 * root);
    if (deficit > 25) {
      // Both tails underflow; Mills' ratio gives their quotient.
      return Math.exp(-q / 2) * deficit / (deficit + root);
    }
    return NORMAL.survivalProbability(deficit + root) / NORMAL.survivalProbability(deficit);
  }

  void submit(double[] limits, BoundWatch bounds) {
    bounds.look("the limits", background, Arrays.stream(limits));
  }

  /** From −2σ to +2σ. */
  double[] bands() {
    double[] bands = new double[5];
    // The highest comes first, since the search there may spare those of the others.
    for (int sigmas = 2; sigmas >= -2; sigmas--) {
      double root = bandRoot(sigmas);
      bands[sigmas + 2] =
          upperEnd(
              "An expected limit",
              value -> Math.sqrt(qAsimov(value)) - root,
              background::improveAt,
              List.of());
    }
    return bands;
  }

  double observed(Profile data, Minimum best) {
    double centre = best.point()[data.index];
    double threshold = NORMAL.inverseSurvivalProbability(ALPHA);
    DoubleUnaryOperator score =
        value -> {
          double cls = observedCls(data, best, value);
          return Double.isNaN(cls)
              ? cls
              : NORMAL.inverseSurvivalProbability(Math.min(1, cls)) - threshold;
        };
    List<Double> nodes =
        new ArrayList<>(data.search.mayHaveSecondMinimum(data.index) ? data.nodes() : List.of());
    nodes.add(Math.max(0, centre));
    return upperEnd(
        "The observed limit",
        score,
        value -> data.improveAt(value) || background.improveAt(value),
        nodes);
  }

  /** From the fits that {@link #bands} and {@link #observed} have made. */
  ClsCurve curve(Profile data, Minimum best, double[] bands, double observed) {
    double centre = best.point()[data.index];
    return ClsCurves.of(
        ClsCurves.roots(background, 0, 0),
        data.search.likelihood.isAsimov()
            ? new TreeMap<>()
            : ClsCurves.roots(data, Math.max(0, centre), (centre < 0 ? data.at(0) : best).value()),
        DoubleStream.concat(Arrays.stream(bands), DoubleStream.of(observed)).toArray(),
        Limits::cls);
  }

  /** CLs at one value, after searches for lower minima. */
  ClsTest test(Profile data, Minimum best, double value) {
    background.improveAt(value);
    double root = Math.sqrt(qAsimov(value));
    boolean observed = !data.search.likelihood.isAsimov();
    if (observed && value > best.point()[data.index]) {
      data.improveAt(value);
    }
    return new ClsTest(
        value,
        observed ? Math.min(1, observedCls(data, best, value)) : Double.NaN,
        IntStream.rangeClosed(-2, 2)
            .mapToDouble(sigmas -> ClsCurves.expected(root, sigmas))
            .toArray());
  }

  private double observedCls(Profile data, Minimum best, double value) {
    double centre = best.point()[data.index];
    Minimum least = centre < 0 ? data.searchedAt(0) : best;
    Minimum fit = value <= centre ? least : data.at(value);
    double qAsimov = qAsimov(value);
    return fit.isConverged() && least.isConverged() && !Double.isNaN(qAsimov)
        ? cls(Math.max(0, fit.value() - least.value()), qAsimov)
        : Double.NaN;
  }

  private double qAsimov(double value) {
    Minimum fit = background.at(value);
    return fit.isConverged() ? Math.max(0, fit.value()) : Double.NaN;
  }

  private double upperEnd(
      String what, DoubleUnaryOperator score, DoublePredicate improvesAt, List<Double> moreNodes) {
    Parameter parameter = background.parameter();
    Set<Double> nodes = background.nodes();
    nodes.addAll(moreNodes);
    List<Stretch> allowed =
        new Crossings(
                score,
                improvesAt,
                0,
                parameter.upper(),
                background.search.fits.resolution(),
                background.search.likelihood.model.layout.shortcuts)
            .find(nodes, width);
    double limit = allowed.isEmpty() ? Double.NaN : allowed.get(allowed.size() - 1).high();
    String subject = what + " on " + parameter.name();
    if (Double.isNaN(limit)) {
      notes.fail(
          "limit-failed",
          subject
              + " was not found: on the way to it the intensity is not positive, or the fits fail.");
    } else if (limit == parameter.upper()) {
      notes.warn(
          "limit-beyond-range",
          subject
              + " lies beyond the end of its range, "
              + Numbers.show(limit)
              + ", so none is given.");
      return Double.NaN;
    } else if (allowed.size() > 1) {
      notes.warn(
          "limit-not-monotonic",
          subject + " is the highest value not excluded; some lower values are excluded too.");
    }
    return limit;
  }
}
