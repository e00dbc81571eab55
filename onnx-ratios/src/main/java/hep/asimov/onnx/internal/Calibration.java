package hep.asimov.onnx.internal;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** hnsbi-toolkit's calibration.json: a piecewise-linear map of the score, flat past its ends. */
final class Calibration {
  private static final String KIND = "piecewise_linear_probability";
  private static final List<String> KEYS = List.of("kind", "x", "y", "score_clip");
  private static final double DEFAULT_CLIP = 1e-8;

  private final Path file;
  private final double[] x;
  private final double[] y;
  private final double clip;

  Calibration(Path file) {
    this.file = file;
    Map<?, ?> json = InputFiles.readJson(file);
    if (!KIND.equals(json.get("kind"))) {
      throw fault("'kind' must be '" + KIND + "'");
    }
    for (Object key : json.keySet()) {
      if (!KEYS.contains(key.toString())) {
        throw fault("there is no key '" + key + "'" + Names.hint(key.toString(), KEYS));
      }
    }
    x = knots(json, "x");
    y = knots(json, "y");
    if (x.length != y.length) {
      throw fault("'x' has " + x.length + " knots but 'y' has " + y.length);
    }
    for (int i = 0; i < x.length; i++) {
      if (i > 0 && x[i] < x[i - 1]) {
        throw fault("'x' falls at knot " + (i + 1));
      }
      if (y[i] < 0 || y[i] > 1) {
        throw fault("'y' is outside [0, 1] at knot " + (i + 1));
      }
    }
    Object given = json.get("score_clip");
    clip = given == null ? DEFAULT_CLIP : given instanceof Double number ? number : Double.NaN;
    if (!(1 - clip < 1 && clip < 0.5)) {
      throw fault("'score_clip' must be a number between 1e-16 and 0.5");
    }
  }

  Path file() {
    return file;
  }

  /** Calibrates the ratios in place, and counts those whose score was clipped from above. */
  int apply(double[] ratios) {
    int clipped = 0;
    for (int row = 0; row < ratios.length; row++) {
      if (ratios[row] < 0) {
        throw fault("a negative ratio has no score to calibrate");
      }
      double score = Math.max(clip, interpolate(ratios[row] / (1 + ratios[row])));
      if (score >= 1 - clip) {
        score = 1 - clip;
        clipped++;
      }
      ratios[row] = score / (1 - score);
    }
    return clipped;
  }

  private double interpolate(double score) {
    int low = 0;
    int high = x.length - 1;
    if (score < x[low]) {
      return y[low];
    }
    if (score >= x[high]) {
      return y[high];
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (x[middle] <= score) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return y[low] + (y[high] - y[low]) * ((score - x[low]) / (x[high] - x[low]));
  }

  private double[] knots(Map<?, ?> json, String key) {
    if (json.get(key) instanceof List<?> list
        && list.size() >= 2
        && list.stream().allMatch(item -> item instanceof Double value && Double.isFinite(value))) {
      return list.stream().mapToDouble(item -> (Double) item).toArray();
    }
    throw fault("'" + key + "' must be a list of two or more numbers");
  }

  private InputException fault(String cause) {
    return new InputException(file + ": " + cause);
  }
}
