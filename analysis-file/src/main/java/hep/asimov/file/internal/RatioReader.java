package hep.asimov.file.internal;

import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.AnalysisSpec.RatioKeys;
import hep.asimov.file.internal.Section.Kind;
import hep.asimov.model.Ratio;
import hep.asimov.onnx.OnnxRatio;
import hep.asimov.onnx.internal.NetworkOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the ratios of one channel. Equal entries give the same ratio, which then runs once. */
final class RatioReader {
  private static final Ratio ONE = Ratio.of(List.of(), event -> 1);

  private final Sources sources;
  private final Ntuple reference;
  private final boolean compressed;
  private final List<String> parameters;
  private final Set<String> storedColumns = new HashSet<>();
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
  Ratio read(RatioKeys ratio, String storedColumn) {
    if (ratio.entry.hasKeys() && ratio.checked().column.isGiven() == ratio.onnx.isGiven()) {
      throw ratio.error("a ratio needs either 'column' or 'onnx'");
    }
    return known.computeIfAbsent(ratio.entry.plain(), unused -> create(ratio, storedColumn));
  }

  private Ratio create(RatioKeys ratio, String storedColumn) {
    // As the layout does, where two processes' names give one column's.
    String column = storedColumn;
    while (storedColumns.contains(column)) {
      column += "_";
    }
    Ratio created =
        !ratio.entry.hasKeys()
            ? one(ratio.entry)
            : ratio.column.isGiven()
                ? Ratio.column(
                    ratio.checked(Kind.COLUMN).column.get(), ratio.form.orElse(Ratio.Form.RATIO))
                : network(ratio, column);
    if (!ratio.entry.hasKeys()
        || ratio.onnx.isGiven()
        || ratio.form.orElse(Ratio.Form.RATIO) != Ratio.Form.RATIO) {
      storedColumns.add(column);
    }
    return created;
  }

  /** The ratio of the process that the reference was drawn from. */
  private static Ratio one(Entry entry) {
    if (!entry.plain().equals(1.0)) {
      throw entry.error(
          "expected {column: NAME}, {onnx: FILE, inputs: [...], as: ...}, or 1 for the reference's own density");
    }
    return ONE;
  }

  private Ratio network(RatioKeys ratio, String storedColumn) {
    if (!ratio.form.isGiven()) {
      throw ratio.error(
          "the key 'as' is missing: say whether the network gives a score, a logit or a ratio");
    }
    Ratio.Form form = ratio.form.get();
    List<String> inputs = ratio.inputs.get();
    List<Path> files;
    try {
      files = sources.expand(ratio.onnx.entry());
    } catch (InputException e) {
      if (compressed && reference.columnNames().contains(storedColumn)) {
        return Ratio.column(storedColumn);
      }
      throw e;
    }
    Object rest = ratio.numerator.without().denominator.without().entry.plain();
    List<String> classes =
        Stream.of(ratio.numerator, ratio.denominator)
            .filter(key -> key.isGiven())
            .map(
                key ->
                    key.entry().located(() -> NetworkOptions.name(key.name, key.entry().plain())))
            .toList();
    OnnxRatio shared = classifiers.get(rest);
    if (shared != null && classes.size() == 2) {
      return shared.withClasses(classes.get(0), classes.get(1));
    }
    OnnxRatio.Builder builder =
        ratio.located(
            () -> OnnxRatio.builder(files, inputs, form).knownColumns(reference.columnNames()));
    for (String key : NetworkOptions.KEYS) {
      ratio
          .entry
          .find(key)
          .ifPresent(
              option ->
                  option.located(
                      () -> {
                        NetworkOptions.apply(builder, key, option.plain(), sources.base);
                        return builder;
                      }));
    }
    OnnxRatio network = ratio.located(builder::build);
    sources.add(network);
    classifiers.putIfAbsent(rest, network);
    for (String input : network.inputs()) {
      if (parameters.contains(input) && reference.columnNames().contains(input)) {
        throw ratio.inputs.error(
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
