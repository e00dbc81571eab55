package hep.asimov.internal.toys;

import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Effect;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.ChannelTerm;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fit where only μ floats and the yields are straight lines in it. With d = μ − μ_A and g =
 * (∂h/∂μ) / h_A for each row, t = 2 (d ∂λ/∂μ − Σ n log(1 + d g)), which has a single minimum.
 */
final class LinearToyFit {
  private static final double ROUNDING = 1e-13;
  private static final double GOAL_EDM = 1e-12;
  private static final int MOST_STEPS = 200;

  private final double origin;
  private final double[][] slopes;
  private double yieldSlope;
  private double lower;
  private double upper;

  /** The references bound μ to where their intensities are not negative. */
  LinearToyFit(Likelihood asimov, int poi, List<Events> references, List<Events> rows) {
    ModelLayout layout = asimov.model.layout;
    Parameter parameter = layout.parameters.get(poi);
    origin = parameter.value();
    lower = parameter.lower();
    upper = parameter.upper();
    slopes = new double[rows.size()][];
    double[] point = layout.generatingPoint();
    double[] beyond = point.clone();
    double step = layout.scales.of(poi);
    beyond[poi] += step;
    for (int c = 0; c < slopes.length; c++) {
      ChannelLayout channel = layout.channels.get(c);
      double[] bounding;
      ChannelTerm term = asimov.channels().get(c);
      if (term.countsByRow()) {
        double[] before = term.expected(point);
        double[] after = term.expected(beyond);
        yieldSlope += (Arrays.stream(after).sum() - Arrays.stream(before).sum()) / step;
        Arrays.setAll(after, bin -> after[bin] / before[bin]);
        slopes[c] = slopes(after, step);
        bounding = slopes[c];
      } else {
        FixedShapeChannel mixture = new FixedShapeChannel(channel, references.get(c));
        yieldSlope += (mixture.total(beyond) - mixture.total(point)) / step;
        slopes[c] = slopes(mixture.ratios(rows.get(c), beyond, point), step);
        bounding = slopes(mixture.ratios(references.get(c), beyond, point), step);
      }
      for (double slope : bounding) {
        double boundary = origin - (1 + ROUNDING) / slope;
        lower = slope > 0 ? Math.max(lower, boundary) : lower;
        upper = slope < 0 ? Math.min(upper, boundary) : upper;
      }
    }
  }

  /** False where a row is empty at θ_A alone, and so has no relative slope. */
  boolean isDefined() {
    return Arrays.stream(slopes).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }

  static boolean suits(ModelLayout layout, int poi) {
    boolean[] held = layout.held(poi);
    return IntStream.range(0, held.length).allMatch(i -> held[i])
        && !layout.constraints.has(poi)
        && !layout.isCurved(poi)
        && layout.channels.stream().allMatch(channel -> channel.shapeParameters.length == 0)
        && layout
            .effects()
            .filter(effect -> effect.parameter() == poi)
            .allMatch(Effect.InFormula.class::isInstance);
  }

  /** Writes a row of a {@link ToyBatch}, and returns the cause if there is none. */
  @Nullable String fit(CountSampler.Draw[] toy, double[] tested, double[] row) {
    double best = minimum(toy);
    double least = value(toy, best);
    if (!Double.isFinite(least)) {
      return "the likelihood has no maximum in the range";
    }
    row[0] = best + 0.0;
    for (int i = 0; i < tested.length; i++) {
      row[i + 1] = tested[i] == best ? 0 : Math.max(0, value(toy, tested[i]) - least);
      if (!Double.isFinite(row[i + 1])) {
        return "the intensity is not positive at a tested value";
      }
    }
    return null;
  }

  /** Newton's method within a bracket, whose ends are tried once before it is halved. */
  private double minimum(CountSampler.Draw[] toy) {
    double low = Math.nextDown(lower);
    double high = Math.nextUp(upper);
    double at = origin;
    double[] sums = new double[2];
    for (int step = 0; step < MOST_STEPS && Double.isFinite(at); step++) {
      derivatives(toy, at - origin, sums);
      double slope = sums[0];
      if (slope == 0 || (slope > 0 ? at == lower : at == upper)) {
        return at;
      }
      low = slope < 0 ? at : low;
      high = slope > 0 ? at : high;
      double next = Math.min(upper, Math.max(lower, at - slope / sums[1]));
      if (slope * slope < GOAL_EDM * sums[1]) {
        return next;
      }
      at = next > low && next < high ? next : (low + high) / 2;
    }
    return Double.NaN;
  }

  /** Half the slope and half the curvature; the slope points away from a negative intensity. */
  private void derivatives(CountSampler.Draw[] toy, double shift, double[] sums) {
    double slope = yieldSlope;
    double curvature = 0;
    boolean positive = true;
    for (int c = 0; c < toy.length; c++) {
      CountSampler.Draw draw = toy[c];
      double[] own = slopes[c];
      for (int i = 0; i < draw.size; i++) {
        double g = own[draw.rows[i]];
        double u = 1 + shift * g;
        positive &= u > ROUNDING;
        double score = g / u;
        slope -= draw.counts[i] * score;
        curvature += draw.counts[i] * score * score;
      }
    }
    sums[0] = positive ? slope : shift;
    sums[1] = positive ? curvature : Double.NaN;
  }

  private double value(CountSampler.Draw[] toy, double at) {
    if (!(at >= lower && at <= upper)) {
      return Double.NaN;
    }
    double shift = at - origin;
    double sum = shift * yieldSlope;
    for (int c = 0; shift != 0 && c < toy.length; c++) {
      CountSampler.Draw draw = toy[c];
      double[] own = slopes[c];
      for (int i = 0; i < draw.size; i++) {
        double u = 1 + shift * own[draw.rows[i]];
        sum -= u > ROUNDING ? draw.counts[i] * Math.log(u) : Double.NaN;
      }
    }
    return 2 * sum;
  }

  /** A row that is always empty has the ratio NaN. */
  private static double[] slopes(double[] ratios, double step) {
    Arrays.setAll(ratios, row -> Double.isNaN(ratios[row]) ? 0 : (ratios[row] - 1) / step);
    return ratios;
  }
}
