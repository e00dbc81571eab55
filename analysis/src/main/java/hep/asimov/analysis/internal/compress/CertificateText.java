package hep.asimov.analysis.internal.compress;

import hep.asimov.analysis.internal.output.Json;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.ChannelSpec;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.compress.CompressionAccuracy;
import hep.asimov.internal.compress.ProfileRegion;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/** A certificate as the one line of JSON that a compressed file carries. */
final class CertificateText {
  private static final int VERSION = 1;

  private CertificateText() {}

  static String write(Certificate certificate) {
    CompressionAccuracy accuracy = certificate.accuracy();
    Map<String, Object> errors = new LinkedHashMap<>();
    certificate
        .integrationErrors()
        .forEach(
            (parameter, measured) ->
                errors.put(
                    parameter,
                    measured.entrySet().stream()
                        .map(entry -> List.of(entry.getKey(), entry.getValue()))
                        .toList()));
    return Json.compact(
        Json.object(
            "version", VERSION,
            "parent",
                Json.object(
                    "points",
                    certificate.events(),
                    "effective_points",
                    certificate.effectiveSize(),
                    "t_error",
                    errors),
            "error",
                Json.object(
                    "t",
                    accuracy.profile(),
                    "errors",
                    accuracy.errors(),
                    "correlations",
                    accuracy.correlations(),
                    "normalisers",
                    accuracy.normalisers()),
            "regions",
                certificate.regions().stream()
                    .map(
                        region ->
                            Json.object(
                                "kind",
                                region.kind().name().toLowerCase(Locale.ROOT),
                                "parameter",
                                region.parameter(),
                                "from",
                                region.from(),
                                "to",
                                region.to()))
                    .toList(),
            "parameters", certificate.parameters(),
            "witnesses",
                certificate.witnesses().stream()
                    .map(witness -> Json.object("point", witness.point(), "t", witness.t()))
                    .toList()));
  }

  static Certificate read(String text, String file) {
    try {
      Object root = Json.parse(text);
      if (number(root, "version") != VERSION) {
        throw new InputException(
            file
                + ": this compressed sample has format version "
                + Numbers.show(number(root, "version"))
                + ", but this release reads version "
                + VERSION
                + " only");
      }
      Object parent = field(root, "parent");
      Object error = field(root, "error");
      return new Certificate(
          (long) number(parent, "points"),
          number(parent, "effective_points"),
          new CompressionAccuracy(
              number(error, "t"),
              number(error, "errors"),
              number(error, "correlations"),
              number(error, "normalisers")),
          list(
              field(root, "regions"),
              region ->
                  new ProfileRegion(
                      ProfileRegion.Kind.valueOf(
                          ((String) field(region, "kind")).toUpperCase(Locale.ROOT)),
                      (String) field(region, "parameter"),
                      number(region, "from"),
                      number(region, "to"))),
          map(field(parent, "t_error"), CertificateText::table),
          map(field(root, "parameters"), String.class::cast),
          list(
              field(root, "witnesses"),
              witness ->
                  new Certificate.Witness(
                      map(field(witness, "point"), Double.class::cast), number(witness, "t"))));
    } catch (IOException
        | ClassCastException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      throw new InputException(
          file
              + ": its record '"
              + ChannelSpec.COMPRESSED
              + "' is damaged; compress the parent sample again",
          e);
    }
  }

  private static NavigableMap<Double, Double> table(Object pairs) {
    NavigableMap<Double, Double> table = new TreeMap<>();
    list(pairs, pair -> list(pair, Double.class::cast))
        .forEach(pair -> table.put(pair.get(0), pair.get(1)));
    return table;
  }

  private static Object field(Object object, String key) {
    Object value = ((Map<?, ?>) object).get(key);
    if (value == null) {
      throw new IllegalArgumentException("no " + key);
    }
    return value;
  }

  private static double number(Object object, String key) {
    return (Double) field(object, key);
  }

  private static <T> List<T> list(Object items, Function<Object, T> convert) {
    return ((List<?>) items).stream().map(convert).toList();
  }

  private static <T> Map<String, T> map(Object object, Function<Object, T> convert) {
    Map<String, T> map = new LinkedHashMap<>();
    ((Map<?, ?>) object).forEach((key, value) -> map.put(key.toString(), convert.apply(value)));
    return map;
  }
}
