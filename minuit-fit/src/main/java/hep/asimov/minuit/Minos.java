package hep.asimov.minuit;

import hep.asimov.data.Notice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnContours;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnMinos;
import org.freehep.math.minuit.Point;

/**
 * Intervals from MINOS and contours from MnContours.
 *
 * <p>Both are given the profile, since their inner fits cope with neither bounds nor kinks. They
 * accept a point whose height is 10% off, so each is then moved onto the exact level.
 */
final class Minos implements FCNBase {
  private static final int FEWEST_POINTS = 4;
  private static final int REFINEMENTS = 30;
  private static final double LEVEL_TOLERANCE = 1e-7;

  private final Profile profile;

  private Minos(Profile profile) {
    this.profile = profile;
  }

  static OptionalDouble crossing(Profile profile, int side, Consumer<Notice> notices) {
    Minos minos = new Minos(profile);
    Optional<double[]> found =
        MinuitCall.run(() -> minos.roughCrossing(side))
            .filter(u -> u[0] * side > 0)
            .flatMap(minos::onLevel)
            .filter(minos::isFirstCrossing);
    if (found.isEmpty()) {
      minos.report("MINOS", (side < 0 ? "lower" : "upper") + " end of the interval", notices);
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(profile.values(found.get())[0]);
  }

  static Optional<List<double[]>> contour(Profile profile, int points, Consumer<Notice> notices) {
    Minos minos = new Minos(profile);
    Optional<List<double[]>> found =
        MinuitCall.run(() -> minos.roughContour(Math.max(points, FEWEST_POINTS)))
            .flatMap(minos::allOnLevel);
    if (found.isEmpty()) {
      minos.report("MnContours", "contour", notices);
    }
    return found;
  }

  /** The last coordinate is a spare: MINOS needs something to vary when it holds the others. */
  @Override
  public double valueOf(double[] padded) {
    double[] u = Arrays.copyOf(padded, profile.dimension());
    double[] inside = profile.pulledIntoRanges(u);
    // A search may overshoot a bound on its way to a level that lies within it.
    double beyond =
        Arrays.equals(u, inside) ? 1 : Frame.squaredLength(u) / Frame.squaredLength(inside);
    double height = beyond * MinuitCall.back(() -> profile.height(inside));
    if (Double.isNaN(height)) {
      throw new MinuitCall.Stop();
    }
    return height + padded[u.length] * padded[u.length];
  }

  private Optional<FunctionMinimum> minimum() {
    int n = profile.dimension() + 1;
    return Optional.of(new MnMigrad(this, new double[n], Frame.filled(n, 1), 1).minimize())
        .filter(FunctionMinimum::isValid);
  }

  private Optional<double[]> roughCrossing(int side) {
    return minimum()
        .map(minimum -> new MnMinos(this, minimum))
        .map(minos -> new double[] {side < 0 ? minos.lower(0) : minos.upper(0)})
        // For a failure MINOS returns the position of the minimum.
        .filter(u -> MinuitCall.back(() -> profile.height(u)) > 0.5);
  }

  private Optional<List<Point>> roughContour(int points) {
    return minimum()
        .map(minimum -> new MnContours(this, minimum).points(0, 1, 1, points))
        .filter(found -> found.size() == points);
  }

  private Optional<List<double[]>> allOnLevel(List<Point> rough) {
    List<double[]> contour = new ArrayList<>();
    for (Point point : rough) {
      Optional<double[]> u = onLevel(new double[] {point.first, point.second});
      if (u.isEmpty()) {
        return Optional.empty();
      }
      contour.add(profile.values(u.get()));
    }
    return Optional.of(contour);
  }

  /** Secant steps along the ray from the best fit, on the root of the height: nearly a line. */
  private Optional<double[]> onLevel(double[] rough) {
    double lastLength = 0;
    double lastRoot = 0;
    double length = 1;
    for (int step = 0; step < REFINEMENTS && length > 0.5 && length < 2; step++) {
      double[] u = Frame.scaled(rough, length);
      double root = Math.sqrt(profile.height(u));
      if (Math.abs(root - 1) < LEVEL_TOLERANCE) {
        return Optional.of(u);
      }
      double next = length + (1 - root) * (length - lastLength) / (root - lastRoot);
      lastLength = length;
      lastRoot = root;
      length = next;
    }
    return Optional.empty();
  }

  /** MINOS may step over a ridge into the valley of a second minimum. */
  private boolean isFirstCrossing(double[] u) {
    double below = 0;
    for (double fraction : new double[] {0.2, 0.4, 0.6, 0.8, 0.95}) {
      double height = profile.height(Frame.scaled(u, fraction));
      if (!(below <= height && height < 1)) {
        return false;
      }
      below = height;
    }
    return true;
  }

  private void report(String tool, String sought, Consumer<Notice> notices) {
    String what = " the " + sought + " of " + profile.names();
    if (profile.foundLower()) {
      notices.accept(
          Notice.warning(
              "minos-lower-minimum",
              tool + " found a lower minimum while it looked for" + what + "."));
    } else if (!profile.metEdge()) {
      notices.accept(
          Notice.warning(
              "minos-failed",
              tool + " did not find" + what + ", so profile fits were used instead."));
    }
  }
}
