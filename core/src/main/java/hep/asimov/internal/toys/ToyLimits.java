package hep.asimov.internal.toys;

import hep.asimov.internal.inference.Limits;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.toys.ClsScan;
import hep.asimov.toys.ClsScan.Curve;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.Fraction;
import hep.asimov.toys.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Finds CLs and its limits from toys. */
final class ToyLimits {
  private static final double ALPHA = ClsScan.ALPHA;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** A limit needs as many toys beyond the data's q̃_μ. */
  private static final double LEAST_IN_TAIL = 5;

  private ToyLimits() {}

  /** The toys with and without signal at one value, and t of the background-only Asimov sample. */
  private record Test(double value, Distribution signal, Distribution background, double asimov) {}

  /** {@code ensembles} gives the toys of a series. The bands run from −2σ to +2σ. */
  static ClsScan of(
      ToyDesign design,
      Function<ToySeries, ToyEnsemble> ensembles,
      AsymptoticPrediction prediction,
      NoticeLog notes) {
    ToyEnsemble background = ensembles.apply(design.withoutSignal.orElseThrow());
    List<Test> tests = new ArrayList<>();
    for (int i = 0; i < design.grid.length; i++) {
      double value = design.grid[i];
      if (value >= 0) {
        tests.add(
            new Test(
                value,
                ensembles.apply(design.alongGrid.get(i)).distribution(Statistic.Q_TILDE, value),
                background.distribution(Statistic.Q_TILDE, value),
                prediction.asimov().get(Statistic.T, value)));
      }
    }
    List<Curve> bands = new ArrayList<>();
    for (int sigmas = -2; sigmas <= 2; sigmas++) {
      double share = NORMAL.cumulativeProbability(sigmas);
      int shift = sigmas;
      bands.add(
          curve(
              "The expected toy limit"
                  + (sigmas == 0 ? "" : " at " + (sigmas > 0 ? "+" : "") + sigmas + " sigma"),
              tests,
              test -> test.background.quantile(1 - share),
              test -> NORMAL.survivalProbability(Math.sqrt(test.asimov) - shift) / share,
              notes));
    }
    return new ClsScan(
        tests.stream().mapToDouble(Test::value).toArray(),
        bands,
        design.observed.map(
            data -> {
              ToDoubleFunction<Test> q = test -> data.get(Statistic.Q_TILDE, test.value);
              return curve(
                  "The observed toy limit",
                  tests,
                  q,
                  test -> test.value == 0 ? 1 : Limits.cls(q.applyAsDouble(test), test.asimov),
                  notes);
            }));
  }

  private static Curve curve(
      String subject,
      List<Test> tests,
      ToDoubleFunction<Test> statistic,
      ToDoubleFunction<Test> formula,
      NoticeLog notes) {
    double[] values = tests.stream().mapToDouble(Test::value).toArray();
    double[] cls = new double[values.length];
    double[] errors = new double[values.length];
    double[] resolutions = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      Test test = tests.get(i);
      Fraction signal = test.signal.atLeast(statistic.applyAsDouble(test));
      Fraction background = test.background.atLeast(statistic.applyAsDouble(test));
      cls[i] = background.passed() == 0 ? Double.NaN : signal.value() / background.value();
      errors[i] =
          test.value == 0
              ? 0
              : Math.hypot(signal.error(), cls[i] * background.error()) / background.value();
      resolutions[i] = 1 / (signal.fitted() * background.value());
    }
    double[] asymptotic = tests.stream().mapToDouble(formula).toArray();
    double limit = Double.NaN;
    double limitError = Double.NaN;
    int last = lastAllowed(cls);
    Optional<String> obstacle = obstacle(values, cls, resolutions, last);
    if (obstacle.isPresent()) {
      notes.warn("no-toy-limit", subject + " is not given: " + obstacle.orElseThrow() + ".");
    } else {
      limit = crossing(values, cls, last);
      limitError = crossingError(values, cls, errors, last);
      if (IntStream.range(0, last).anyMatch(i -> cls[i] + 2 * errors[i] < ALPHA)) {
        notes.warn(
            "limit-not-monotonic",
            subject + " is the highest value not excluded; some lower values are excluded too.");
      }
    }
    return new Curve(
        cls,
        errors,
        asymptotic,
        limit,
        limitError,
        crossing(values, asymptotic, lastAllowed(asymptotic)));
  }

  private static Optional<String> obstacle(
      double[] values, double[] cls, double[] resolutions, int last) {
    if (last == values.length - 1) {
      return Optional.of("it lies beyond the end of the grid");
    }
    double tail = ALPHA / resolutions[last + 1];
    if (!(tail >= LEAST_IN_TAIL)) {
      return Optional.of("too few toys reach so far into the tail");
    }
    if (last < 0 || values[last] == 0) {
      return Optional.of("it lies below the grid's first positive value");
    }
    return cls[last + 1] == 0
        ? Optional.of(
            "no toy passes at the first excluded value, so it needs a finer grid or more toys")
        : Optional.empty();
  }

  /** The highest place that is not excluded, or −1. */
  private static int lastAllowed(double[] cls) {
    int last = cls.length - 1;
    while (last >= 0 && !(cls[last] > ALPHA)) {
      last--;
    }
    return last;
  }

  private static double crossing(double[] values, double[] cls, int last) {
    if (last < 0 || last == values.length - 1) {
      return Double.NaN;
    }
    double part = (score(ALPHA) - score(cls[last])) / (score(cls[last + 1]) - score(cls[last]));
    return values[last] + part * (values[last + 1] - values[last]);
  }

  /**
   * Both neighbours share the background toys, so their errors are added in full. The slope is
   * taken over a wider stretch where noise would dominate it.
   */
  private static double crossingError(double[] values, double[] cls, double[] errors, int last) {
    double part = (crossing(values, cls, last) - values[last]) / (values[last + 1] - values[last]);
    double noise =
        (1 - part) * scoreError(cls[last], errors[last])
            + part * scoreError(cls[last + 1], errors[last + 1]);
    int first = last;
    while (first > 0
        && score(cls[last + 1]) - score(cls[first]) < 5 * noise
        && !Double.isNaN(cls[first - 1])) {
      first--;
    }
    return noise * (values[last + 1] - values[first]) / (score(cls[last + 1]) - score(cls[first]));
  }

  /** Asymptotically a straight line in μ for the median, and nearly so otherwise. */
  private static double score(double cls) {
    return cls > 0 ? NORMAL.inverseSurvivalProbability(Math.min(1, cls) / 2) : Double.NaN;
  }

  private static double scoreError(double cls, double error) {
    return error / (2 * NORMAL.density(score(cls)));
  }
}
