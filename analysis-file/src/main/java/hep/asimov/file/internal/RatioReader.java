package hep.asimov.file.internal;

import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.model.Ratio;
import hep.asimov.onnx.OnnxRatio;
import hep.asimov.onnx.internal.NetworkOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the ratios of one channel. Equal entries give the same ratio, which then runs once. */
final class RatioReader {
  private static final Ratio ONE = Ratio.of(List.of(), event -> 1);

  private static final List<String> CLASS_KEYS = List.of("numerator", "denominator");

  private final Sources sources;
  private final Ntuple reference;
  private final boolean compressed;
  private final List<String> parameters;
  private final Map<Object, Ratio> known = new HashMap<>();

  /** By all keys but the classes. */
  private final Map<Object, OnnxRatio> classifiers = new HashMap<>();

  RatioReader(Sources sources, Ntuple reference, boolean compressed, List<String> parameters) {
    this.sources = sources;
    this.reference = reference;
    this.compressed = compressed;
    this.parameters = parameters;
  }

  /** {@code storedColumn} is where a compressed sample keeps this ratio's values. */
  Ratio read(Entry entry, String storedColumn) {
    if (!entry.hasKeys()) {
      return one(entry);
    }
    entry.allowing(
        Stream.concat(Stream.of("column", "onnx", "inputs", "as"), NetworkOptions.KEYS.stream())
            .toList());
    if (entry.find("column").isPresent() == entry.find("onnx").isPresent()) {
      throw entry.error("a ratio needs either 'column' or 'onnx'");
    }
    return known.computeIfAbsent(
        entry.plain(),
        unused -> entry.find("column").isPresent() ? column(entry) : network(entry, storedColumn));
  }

  /** The ratio of the process that the reference was drawn from. */
  private static Ratio one(Entry entry) {
    if (!entry.plain().equals(1.0)) {
      throw entry.error(
          "expected {column: NAME}, {onnx: FILE, inputs: [...], as: ...}, or 1 for the reference's own density");
    }
    return ONE;
  }

  private static Ratio column(Entry entry) {
    entry.allowing("column", "as");
    return Ratio.column(
        entry.get("column").text(),
        entry.find("as").map(form -> form.oneOf(Ratio.Form.values())).orElse(Ratio.Form.RATIO));
  }

  private Ratio network(Entry entry, String storedColumn) {
    Ratio.Form form =
        entry
            .find("as")
            .orElseThrow(
                () ->
                    entry.error(
                        "the key 'as' is missing: say whether the network gives a score, a logit or a ratio"))
            .oneOf(Ratio.Form.values());
    List<String> inputs = entry.get("inputs").texts();
    List<Path> files;
    try {
      files = sources.expand(entry.get("onnx"));
    } catch (InputException e) {
      if (compressed && reference.columnNames().contains(storedColumn)) {
        return Ratio.column(storedColumn);
      }
      throw e;
    }
    Map<Object, Object> rest = new HashMap<>((Map<?, ?>) entry.plain());
    rest.keySet().removeAll(CLASS_KEYS);
    List<String> classes =
        CLASS_KEYS.stream()
            .flatMap(
                key ->
                    entry
                        .find(key)
                        .map(label -> label.located(() -> NetworkOptions.name(key, label.plain())))
                        .stream())
            .toList();
    OnnxRatio shared = classifiers.get(rest);
    if (shared != null && classes.size() == 2) {
      return shared.withClasses(classes.get(0), classes.get(1));
    }
    OnnxRatio.Builder builder =
        entry.located(
            () -> OnnxRatio.builder(files, inputs, form).knownColumns(reference.columnNames()));
    for (String key : NetworkOptions.KEYS) {
      entry
          .find(key)
          .ifPresent(
              option ->
                  option.located(
                      () -> {
                        NetworkOptions.apply(builder, key, option.plain(), sources.base);
                        return builder;
                      }));
    }
    OnnxRatio network = entry.located(builder::build);
    sources.add(network);
    classifiers.putIfAbsent(rest, network);
    for (String input : network.inputs()) {
      if (parameters.contains(input) && reference.columnNames().contains(input)) {
        throw entry
            .get("inputs")
            .error(
                "'"
                    + input
                    + "' is both a parameter and a column of "
                    + reference.name()
                    + "; rename the parameter");
      }
    }
    return network;
  }
}
