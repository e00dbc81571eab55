package hep.asimov.onnx.internal;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.onnx.OnnxRatio;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The optional keys that an analysis file may put beside onnx, inputs and as. */
public final class NetworkOptions {
  public static final Set<String> KEYS =
      Collections.unmodifiableSet(
          new LinkedHashSet<>(
              List.of("output", "numerator", "denominator", "combine", "scaler", "calibration")));

  private static final List<String> COMBINATIONS =
      List.of("mean", "median", "mean_score", "median_score");
  private static final List<String> SCALER_KEYS = List.of("mean", "scale");

  private NetworkOptions() {}

  /** {@code value} is a String, Number, Boolean, List or Map; paths start from {@code base}. */
  public static void apply(OnnxRatio.Builder builder, String key, Object value, Path base) {
    switch (key) {
      case "output" -> builder.output(name(key, value));
      case "numerator" -> builder.numerator(name(key, value));
      case "denominator" -> builder.denominator(name(key, value));
      case "combine" -> builder.combine(combination(name(key, value)));
      case "calibration" -> builder.calibration(files(key, value, base));
      case "scaler" -> {
        if (value instanceof Map<?, ?> map) {
          standardise(builder, map);
        } else {
          builder.scaler(files(key, value, base));
        }
      }
      default -> throw new InputException("there is no key '" + key + "'" + Names.hint(key, KEYS));
    }
  }

  /** A class or an output, which YAML may have read as a number. */
  public static String name(String key, Object value) {
    if (value instanceof Number number) {
      // PyTorch numbers the outputs that were given no name.
      return Numbers.show(number.doubleValue(), 15);
    }
    if (value instanceof String text) {
      return text;
    }
    throw new InputException("'" + key + "' must be one name");
  }

  private static OnnxRatio.Combination combination(String name) {
    if (!COMBINATIONS.contains(name)) {
      throw new InputException(
          "'combine' cannot be '" + name + "'" + Names.hint(name, COMBINATIONS));
    }
    return OnnxRatio.Combination.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static List<Path> files(String key, Object value, Path base) {
    if (value.equals("none") || value.equals(false)) {
      return List.of();
    }
    List<?> names = value instanceof List<?> list ? list : List.of(value);
    if (names.isEmpty() || !names.stream().allMatch(String.class::isInstance)) {
      throw new InputException(
          "'%s' must be a file, a list with a file for each network, %sor none"
              .formatted(key, key.equals("scaler") ? "{mean: [...], scale: [...]}, " : ""));
    }
    try {
      return names.stream().map(name -> base.resolve(name.toString())).toList();
    } catch (InvalidPathException e) {
      throw new InputException("'" + key + "' is no valid path: " + e.getReason(), e);
    }
  }

  private static void standardise(OnnxRatio.Builder builder, Map<?, ?> scaler) {
    for (Object key : scaler.keySet()) {
      if (!SCALER_KEYS.contains(key.toString())) {
        throw new InputException(
            "'scaler' has no key '" + key + "'" + Names.hint(key.toString(), SCALER_KEYS));
      }
    }
    builder.scaler(numbers(scaler, "mean"), numbers(scaler, "scale"));
  }

  private static double[] numbers(Map<?, ?> scaler, String key) {
    if (scaler.get(key) instanceof List<?> list
        && list.stream().allMatch(Number.class::isInstance)) {
      return list.stream().mapToDouble(item -> ((Number) item).doubleValue()).toArray();
    }
    throw new InputException("'scaler' needs '" + key + "', a list with a number for each feature");
  }
}
