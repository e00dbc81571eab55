package hep.asimov.aida.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A scan as the script of an AIDA function: straight lines between its points, NaN beyond. */
final class ScanFunction {
  /** The one parameter, a factor of 1. JAIDA 3.4 refuses a script that has none. */
  static final String SCALE = "scale";

  private static final String POINTS = "_points";
  private static final String FUNCTION = "_function";

  /** The host compiles the script into one method, whose size the JVM limits. */
  private static final int MOST_POINTS = 500;

  private ScanFunction() {}

  /** "scan_function" lies beside "scan_points". */
  static String pathBeside(String pointsPath) {
    return pointsPath.substring(0, pointsPath.length() - POINTS.length()) + FUNCTION;
  }

  static boolean isScanPoints(String path) {
    return AidaNames.name(path).startsWith("scan") && path.endsWith(POINTS);
  }

  /** Empty unless the object is a scan in one parameter in which no point failed. */
  static Optional<String> script(String path, AidaObject object) {
    if (!isScanPoints(path)
        || !(object instanceof AidaObject.Points points)
        || points.values().size() != 2) {
      return Optional.empty();
    }
    double[] x = points.values().get(0);
    double[] y = points.values().get(1);
    int last = x.length - 1;
    boolean fit =
        last > 0
            && x.length <= MOST_POINTS
            && IntStream.range(0, last).allMatch(i -> x[i] < x[i + 1])
            && Arrays.stream(y).allMatch(Double::isFinite);
    if (!fit) {
      return Optional.empty();
    }
    // No conditional: the host splits a script's codelet at colons.
    StringBuilder script = new StringBuilder("(" + y[0] + ")");
    script.append("+0*sqrt((x[0]-(" + x[0] + "))*((" + x[last] + ")-x[0]))");
    for (int i = 0; i < last; i++) {
      double width = x[i + 1] - x[i];
      script.append("+(" + (y[i + 1] - y[i]) + ")");
      script.append("*max(0.0,min(1.0,(x[0]-(" + x[i] + "))/" + width + "))");
    }
    return Optional.of(SCALE + "*(" + script + ")");
  }
}
