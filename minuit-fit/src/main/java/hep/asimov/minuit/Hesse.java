package hep.asimov.minuit;

import hep.asimov.data.Notice;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnStrategy;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameterState;

/** The covariance from HESSE's finite differences. */
final class Hesse implements FCNBase {
  /**
   * Factors on the function, tried in turn. The first shortens HESSE's steps to 0.002 σ, since its
   * mixed derivatives are one-sided. A narrow, curved valley needs shorter ones, and noise longer.
   */
  private static final double[] MAGNIFICATIONS = {1e2, 1e4, 1e6, 1e8, 1};

  private static final double LARGEST_DISAGREEMENT = 1e-3;

  private final Objective objective;
  private final Frame frame;
  private final Box box;
  private final double offset;
  private final double magnification;
  private boolean metEdge;

  private Hesse(Objective objective, Frame frame, Box box, double offset, double magnification) {
    this.objective = objective;
    this.frame = frame;
    this.box = box;
    this.offset = offset;
    this.magnification = magnification;
  }

  /** Empty, without a warning, where HESSE does not apply: at an edge, or in a flat valley. */
  static Optional<double[][]> covariance(
      Objective objective, Minimum best, boolean[] held, Consumer<Notice> notices) {
    double[] point = best.point();
    int[] free = IntStream.range(0, held.length).filter(i -> !held[i]).toArray();
    Box box = new Box(objective, point);
    if (free.length == 0) {
      return Optional.of(new double[held.length][held.length]);
    }
    if (!best.isConverged() || Arrays.stream(free).anyMatch(i -> box.isOnEdge(i, point[i]))) {
      return Optional.empty();
    }
    Frame frame =
        new Frame(objective, point, free, objective.gradient(point), objective.hessian(point));
    if (!frame.isPositiveDefinite()) {
      return Optional.empty();
    }
    for (double magnification : MAGNIFICATIONS) {
      Hesse hesse = new Hesse(objective, frame, box, best.value(), magnification);
      Optional<double[][]> found = MinuitCall.run(hesse::inFrame).filter(Hesse::isNearIdentity);
      if (found.isPresent() || hesse.metEdge) {
        return found.map(inFrame -> hesse.inParameters(inFrame, held.length));
      }
    }
    notices.accept(
        Notice.warning(
            "hesse-mismatch",
            "HESSE did not reproduce the exact second derivatives, so the errors come from those."));
    return Optional.empty();
  }

  @Override
  public double valueOf(double[] u) {
    double[] point = frame.point(u);
    double value =
        box.contains(point, frame.parameters())
            ? MinuitCall.back(() -> objective.value(point))
            : Double.POSITIVE_INFINITY;
    if (!Double.isFinite(value)) {
      metEdge = true;
      throw new MinuitCall.Stop();
    }
    return magnification * (value - offset);
  }

  private Optional<double[][]> inFrame() {
    int n = frame.size();
    double[] steps = Frame.filled(n, 1 / Math.sqrt(magnification));
    MnUserParameterState state = new MnHesse(1).calculate(this, new double[n], steps);
    if (!state.hasCovariance()) {
      return Optional.empty();
    }
    // The state's own getter is not public.
    MnUserCovariance found = new MnMigrad(this, state, new MnStrategy(1)).covariance();
    double[][] covariance = new double[n][n];
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        covariance[a][b] = magnification * found.get(a, b);
      }
    }
    return Optional.of(covariance);
  }

  private static boolean isNearIdentity(double[][] matrix) {
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < matrix.length; b++) {
        if (!(Math.abs(matrix[a][b] - (a == b ? 1 : 0)) < LARGEST_DISAGREEMENT)) {
          return false;
        }
      }
    }
    return true;
  }

  private double[][] inParameters(double[][] inFrame, int size) {
    double[][] half = Arrays.stream(inFrame).map(frame::step).toArray(double[][]::new);
    double[][] covariance = new double[size][size];
    for (int i : frame.parameters()) {
      covariance[i] = frame.step(Arrays.stream(half).mapToDouble(row -> row[i]).toArray());
      for (int j = 0; j < i; j++) {
        covariance[i][j] = covariance[j][i];
      }
    }
    return covariance;
  }
}
