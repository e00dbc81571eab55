package hep.asimov.internal.inference;

import hep.asimov.fit.Findings;
import hep.asimov.internal.Names;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * All that was found on one data set. A number that is not known is NaN. Do not change the arrays.
 *
 * @param yield Σ w, or the number of observed events
 * @param profiles one for each parameter of interest or scanned parameter; the main one first
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record Section(
    double yield, Fit fit, List<Profiled> profiles, @Nullable Scan2D scan2d, List<String> warnings)
    implements Findings {
  /**
   * The global fit.
   *
   * @param errors of the floating parameters, whose order the correlations follow
   * @param weightedErrors those that the squared weights imply; empty unless the data are weighted
   * @param undetermined the parameters of interest that the data do not determine
   */
  public record Fit(
      boolean valid,
      double edm,
      Map<String, Double> best,
      Map<String, Double> errors,
      Map<String, Double> weightedErrors,
      double[][] correlations,
      List<String> atLimits,
      List<String> undetermined,
      List<Pull> pulls) {}

  /** The distance from the auxiliary observation and the error, both in the constraint's width. */
  public record Pull(String parameter, double pull, double constraint) {}

  /**
   * The results for one parameter.
   *
   * @param interval where t ≤ 1
   * @param discovery absent unless the parameter is of interest
   */
  public record Profiled(
      String parameter,
      Scan scan,
      Stretch interval,
      List<Interval> intervals,
      @Nullable Discovery discovery,
      @Nullable StatOnly statOnly,
      @Nullable Limit limit,
      List<Impact> impacts) {
    /** The impacts of each group, added in quadrature; largest first. */
    public Map<String, Double> groupImpacts() {
      Map<String, Double> sums = new HashMap<>();
      impacts.forEach(
          impact ->
              Optional.ofNullable(impact.group())
                  .ifPresent(group -> sums.merge(group, impact.size(), Math::hypot)));
      Map<String, Double> ranked = new LinkedHashMap<>();
      sums.entrySet().stream()
          .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
          .forEach(entry -> ranked.put(entry.getKey(), entry.getValue()));
      return ranked;
    }

    public double totalImpact() {
      return impacts.stream().mapToDouble(Impact::size).reduce(0, Math::hypot);
    }
  }

  /** {@code errors} are the integration errors of t. */
  public record Scan(double[] values, double[] t, double[] errors) {}

  /** {@code around} is the one of the pieces that holds the best fit. */
  public record Interval(double level, Stretch around, List<Stretch> pieces) {}

  /**
   * @param q0Error the integration error
   * @param tNull t at the null value, on whichever side of it the best value lies
   * @param twoSided whether the range reaches below the null value
   */
  public record Discovery(
      double q0,
      double q0Error,
      double waldWidth,
      double nullValue,
      double tNull,
      boolean twoSided) {
    static Discovery unknown(Parameter parameter) {
      return new Discovery(
          Double.NaN, Double.NaN, Double.NaN, parameter.nullValue(), Double.NaN, false);
    }

    public double significance() {
      return Math.sqrt(q0);
    }

    public double p0() {
      return Double.isNaN(q0)
          ? q0
          : NormalDistribution.of(0, 1).survivalProbability(significance());
    }

    public double log10P0() {
      return log10Tail(significance());
    }

    public double twoSidedSignificance() {
      return Math.sqrt(tNull);
    }

    public double log10TwoSidedP() {
      return Math.log10(2) + log10Tail(twoSidedSignificance());
    }

    /** Beyond 30 σ, where the tail itself nears underflow, from Mills' series. */
    private static double log10Tail(double sigmas) {
      if (!(sigmas > 30)) {
        return Double.isNaN(sigmas)
            ? sigmas
            : Math.log10(NormalDistribution.of(0, 1).survivalProbability(sigmas));
      }
      double x = 1 / (sigmas * sigmas);
      return (-sigmas * sigmas / 2
              - Math.log(sigmas * Math.sqrt(2 * Math.PI))
              + Math.log1p(x * (-1 + x * (3 - 15 * x))))
          / Math.log(10);
    }
  }

  /** With the constrained parameters held at their best values; t is on the scan's grid. */
  public record StatOnly(double error, Stretch interval, double[] t) {}

  /** The bands run from −2σ to +2σ; {@code value} is the observed limit. */
  public record Limit(double[] bands, double value) {}

  /** The shifts of the best value when a parameter's auxiliary observation moves up and down. */
  public record Impact(String parameter, @Nullable String group, double up, double down) {
    public double size() {
      return (Math.abs(up) + Math.abs(down)) / 2;
    }
  }

  /** {@code t[i][j]} belongs to {@code xValues[i]} and {@code yValues[j]}. */
  public record Scan2D(
      String x,
      String y,
      double[] xValues,
      double[] yValues,
      double[][] t,
      List<Contour> contours) {}

  /** Lines of points {x, y} on which t has the given value. */
  public record Contour(double level, double t, List<List<double[]>> lines) {}

  public Profiled main() {
    return profiles.get(0);
  }

  public Discovery discovery() {
    return Objects.requireNonNull(main().discovery());
  }

  @Override
  public String parameterOfInterest() {
    return main().parameter();
  }

  @Override
  public boolean isValid() {
    return fit.valid();
  }

  @Override
  public double best(String parameter) {
    Names.parameterIndex("", parameter, List.copyOf(fit.best().keySet()));
    return Objects.requireNonNull(fit.best().get(parameter));
  }

  @Override
  public double error(String parameter) {
    Names.parameterIndex("", parameter, List.copyOf(fit.best().keySet()));
    return fit.errors().getOrDefault(parameter, 0.0);
  }

  @Override
  public double q0() {
    return discovery().q0();
  }

  @Override
  public double q0Error() {
    return discovery().q0Error();
  }

  @Override
  public double significance() {
    return discovery().significance();
  }

  @Override
  public double tNull() {
    return discovery().tNull();
  }

  @Override
  public double log10P0() {
    return discovery().log10P0();
  }

  @Override
  public double weightedError(String parameter) {
    return fit.weightedErrors().getOrDefault(parameter, error(parameter));
  }

  @Override
  public double[] interval() {
    return new double[] {main().interval().low(), main().interval().high()};
  }

  @Override
  public double[] scanValues() {
    return main().scan().values().clone();
  }

  @Override
  public double[] scanT() {
    return main().scan().t().clone();
  }

  @Override
  public double[] limitBands() {
    Limit limit = main().limit();
    return limit == null ? unknown(5) : limit.bands().clone();
  }

  @Override
  public double observedLimit() {
    Limit limit = main().limit();
    return limit == null ? Double.NaN : limit.value();
  }

  static double[] unknown(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
