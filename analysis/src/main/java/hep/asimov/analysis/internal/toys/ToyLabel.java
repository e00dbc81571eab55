package hep.asimov.analysis.internal.toys;

import hep.asimov.analysis.Provenance;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.data.InputException;
import hep.asimov.fit.Strategy;
import hep.asimov.toys.ToyOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a file of toys says of them: enough to tell whether they may be joined with others. */
final class ToyLabel {
  /** The fields that must agree, and how a difference is worded. */
  private static final List<Map.Entry<String, String>> IDENTITY =
      List.of(
          Map.entry("sha256", "another analysis file, or other samples or networks"),
          Map.entry("set", "other --set values"),
          Map.entry("minimizer", "another --minimizer"),
          Map.entry("strategy", "another --strategy"),
          Map.entry("options", "other options"),
          Map.entry("series", "another grid"));

  /** How many toys of each series there are to be, by seed. */
  final Map<Long, Integer> counts = new LinkedHashMap<>();

  final ToyOptions settings;
  private final Map<Object, Object> fields;

  /** Throws a RuntimeException of some kind if a field is missing or wrong. */
  ToyLabel(String json) throws IOException {
    fields = new LinkedHashMap<>((Map<?, ?>) Json.parse(json));
    // The first files name none.
    fields.putIfAbsent("strategy", Strategy.FAST.word());
    ((Map<?, ?>) field(fields, "toys"))
        .forEach(
            (seed, count) -> counts.put(Long.valueOf((String) seed), ((Double) count).intValue()));
    Map<?, ?> options = (Map<?, ?>) field(fields, "options");
    settings =
        ToyOptions.defaults()
            .withSimulator(field(options, "from").equals("simulator"))
            .withTolerance((Double) field(options, "tolerance"))
            .withParameter((String) field(options, "parameter"))
            .withTested((Double) field(options, "test"))
            .withDiscovery((Boolean) field(options, "discovery"))
            .withCls((Boolean) field(options, "cls"))
            .withNeyman((Boolean) field(options, "neyman"))
            .withGrid(
                ((List<?>) field(options, "grid"))
                    .stream().mapToDouble(Double.class::cast).toArray())
            .withBlind((Boolean) field(options, "blind"));
  }

  static ToyLabel of(ToyJob job, Provenance provenance, Map<Long, Integer> counts) {
    try {
      return new ToyLabel(
          Json.compact(
              Json.object(
                  "toys",
                  counts,
                  "sha256",
                  provenance.inputs().values(),
                  "set",
                  provenance.overrides(),
                  "minimizer",
                  provenance.minimizer(),
                  "strategy",
                  provenance.strategy().word(),
                  "options",
                  options(job),
                  "series",
                  job.design.series().stream().map(series -> series.tested()).toList())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With the defaults filled in, so that naming a default changes nothing. */
  static Map<String, Object> options(ToyJob job) {
    ToyOptions settings = job.design.settings;
    return Json.object(
        "from", settings.simulator() ? "simulator" : "model",
        "parameter", job.design.model.parameter().name(),
        "test", job.design.tested,
        "tolerance", settings.tolerance(),
        "discovery", job.design.background.isPresent(),
        "cls", settings.cls(),
        "neyman", settings.neyman(),
        "grid", job.design.grid,
        "blind", job.design.observed.isEmpty());
  }

  String toJson() {
    return Json.compact(fields);
  }

  boolean matches(ToyLabel other) {
    return IDENTITY.stream().allMatch(field -> agrees(other, field.getKey()));
  }

  /** Refuses a file whose label is {@code stored} unless its toys are of the same kind. */
  void requireMatch(ToyLabel stored, Path file) {
    for (Map.Entry<String, String> field : IDENTITY) {
      String key = field.getKey();
      if (!agrees(stored, key)) {
        throw new InputException(
            file
                + ": its toys were made with "
                + field.getValue()
                + (key.equals("sha256") ? "" : ", " + Json.compact(field(stored.fields, key)))
                + ", and cannot be joined with these");
      }
    }
  }

  private boolean agrees(ToyLabel other, String key) {
    return Objects.equals(fields.get(key), other.fields.get(key));
  }

  private static Object field(Map<?, ?> object, String key) {
    return Objects.requireNonNull(object.get(key));
  }
}
