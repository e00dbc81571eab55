package hep.asimov.analysis.internal.compress;

import hep.asimov.data.Notice;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Scales;
import hep.asimov.internal.compress.ChosenEvents;
import hep.asimov.internal.compress.CompressionAccuracy;
import hep.asimov.internal.compress.ProfileRegion;
import hep.asimov.internal.constraint.ConstraintTerm;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a compressed sample records of itself: its parent, its accuracy, and the model and regions
 * that it was made for. The model is told by values of t, so that renaming a ratio or replacing a
 * network by its stored column changes nothing.
 *
 * @param parameters a description by name
 */
public record Certificate(
    long events,
    double effectiveSize,
    CompressionAccuracy accuracy,
    List<ProfileRegion> regions,
    Map<String, NavigableMap<Double, Double>> integrationErrors,
    Map<String, String> parameters,
    List<Witness> witnesses)
    implements Plan.Parent {
  /** Networks compute in single precision, and not alike on all machines. */
  private static final double SAME = 2e-5;

  /** The value of t at a point. */
  public record Witness(Map<String, Double> point, double t) {}

  static Certificate of(ChosenEvents compressed, Likelihood asimov) {
    ModelLayout layout = asimov.model.layout;
    return new Certificate(
        compressed.parentEvents(),
        compressed.parentEffectiveSize(),
        compressed.accuracy(),
        compressed.regions(),
        compressed.integrationErrors(),
        describe(layout),
        IntStream.of(1, -1).mapToObj(side -> witness(asimov, side)).toList());
  }

  /** How a model differs from the one that the sample was made for, if it does. */
  public Optional<String> difference(Likelihood asimov) {
    ModelLayout layout = asimov.model.layout;
    Map<String, String> now = describe(layout);
    Optional<String> changed =
        Stream.concat(parameters.keySet().stream(), now.keySet().stream())
            .filter(name -> !agrees(parameters.get(name), now.get(name)))
            .findFirst()
            .map(
                name ->
                    "the parameter "
                        + name
                        + " was "
                        + parameters.getOrDefault(name, "absent")
                        + " and is now "
                        + now.getOrDefault(name, "absent"));
    return changed.or(
        () ->
            witnesses.stream()
                .filter(
                    witness -> {
                      double t =
                          asimov.value(
                              layout.names.stream()
                                  .mapToDouble(
                                      name -> witness.point().getOrDefault(name, Double.NaN))
                                  .toArray());
                      return !(Math.abs(t - witness.t()) <= SAME * witness.t() + 1e-12);
                    })
                .findFirst()
                .map(witness -> "a yield, ratio, constraint, weight or selection has changed"));
  }

  /**
   * The error grows about as t does, so its root is nearly straight between the measured values.
   */
  @Override
  public double integrationError(String parameter, double value) {
    NavigableMap<Double, Double> measured =
        integrationErrors.getOrDefault(parameter, new TreeMap<>());
    Map.Entry<Double, Double> below = measured.floorEntry(value);
    Map.Entry<Double, Double> above = measured.ceilingEntry(value);
    if (below == null || above == null) {
      return Double.NaN;
    }
    double fraction =
        below.equals(above) ? 0 : (value - below.getKey()) / (above.getKey() - below.getKey());
    return Math.pow(
        (1 - fraction) * Math.sqrt(below.getValue()) + fraction * Math.sqrt(above.getValue()), 2);
  }

  /** What the user should know of a sample that is used as intended. */
  public List<Notice> cautions() {
    if (accuracy.profile() <= 0.01
        && accuracy.errors() <= 0.01
        && accuracy.correlations() <= 0.05) {
      return List.of();
    }
    return List.of(
        Notice.warning(
            "compression-error",
            "The compressed sample differs from its parent by up to "
                + Numbers.show(accuracy.profile(), 2)
                + " in t, "
                + Numbers.show(100 * accuracy.errors(), 2)
                + "% in the parameters' errors and "
                + Numbers.show(accuracy.correlations(), 2)
                + " in their correlations; more points or a smaller tolerance would reduce that."));
  }

  /** The first files do not name the constraint, which comes last. */
  private static boolean agrees(@Nullable String stored, @Nullable String now) {
    return stored != null && now != null && (now + ",").startsWith(stored + ",");
  }

  /** Constraints are spelled out, since many events drown them in the witnesses' t. */
  private static Map<String, String> describe(ModelLayout layout) {
    Map<String, String> descriptions = new LinkedHashMap<>();
    for (Parameter parameter : layout.model.parameters()) {
      String role =
          parameter.isFixed()
              ? "fixed"
              : parameter.isPoi()
                  ? "of interest"
                  : "floating in ["
                      + Numbers.show(parameter.lower(), 12)
                      + ", "
                      + Numbers.show(parameter.upper(), 12)
                      + "]";
      String constraint =
          parameter
              .constraint()
              .filter(unused -> !parameter.isFixed())
              .map(one -> "constrained to +- " + Numbers.show(one.width(parameter.value()), 12))
              .orElse("unconstrained");
      descriptions.put(
          parameter.name(),
          "%s (%s%s), %s"
              .formatted(
                  Numbers.show(parameter.value(), 12),
                  role,
                  correlations(layout, layout.indexOf(parameter.name())),
                  constraint));
    }
    return descriptions;
  }

  private static String correlations(ModelLayout layout, int parameter) {
    if (!layout.constraints.has(parameter)) {
      return "";
    }
    ConstraintTerm term = layout.constraints.of(parameter);
    return Arrays.stream(term.parameters())
        .filter(other -> other != parameter && term.correlation(parameter, other) != 0)
        .mapToObj(
            other ->
                ", correlated with "
                    + layout.names.get(other)
                    + " by "
                    + Numbers.show(term.correlation(parameter, other), 12))
        .sorted()
        .collect(Collectors.joining());
  }

  /** Moves every parameter by about as much as it takes to raise t by 1. */
  private static Witness witness(Likelihood asimov, int side) {
    double[] origin = asimov.origin();
    double[][] hessian = asimov.hessian(origin);
    for (double reach = side; ; reach /= 2) {
      Map<String, Double> named = new LinkedHashMap<>();
      double[] point = origin.clone();
      for (int i = 0; i < point.length; i++) {
        Parameter parameter = asimov.parameters().get(i);
        double width = Math.min(asimov.scale(i), Math.sqrt(2 / Math.max(1e-300, hessian[i][i])));
        point[i] =
            Scales.clamp(
                parameter, origin[i] + (parameter.isFixed() ? 0 : reach * width * Math.cos(i)));
        named.put(parameter.name(), point[i]);
      }
      double t = asimov.value(point);
      if (Double.isFinite(t)) {
        return new Witness(named, t);
      }
    }
  }
}
