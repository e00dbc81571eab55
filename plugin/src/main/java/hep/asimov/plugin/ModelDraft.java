package hep.asimov.plugin;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.NtupleFiles;
import hep.asimov.data.ColumnKind;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * What the model form says, as the keys of an analysis file. The form is run through that file too,
 * so a saved one gives the same numbers.
 *
 * @param keys maps, lists, numbers and texts; a file is a Path, and a tuple of the host a {@link
 *     HostTuple}
 */
record ModelDraft(String name, Map<String, Object> keys) implements Source {
  private static final String HEADER =
      "# Written by Asimov's plugin. It is an ordinary analysis file.\n";

  /** A tuple in the host's tree. */
  record HostTuple(String path, Ntuple events) {}

  /** A map from alternating keys and values. An empty text or map leaves its key out. */
  static Map<String, Object> keys(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      Object value = keysAndValues[i + 1];
      if (!value.equals("") && !value.equals(Map.of())) {
        map.put((String) keysAndValues[i], value);
      }
    }
    return map;
  }

  @Override
  public Analysis open() {
    if (keys.containsKey("train")) {
      throw new InputException(
          "The form holds simulated samples, which have no ratios yet. Choose the job Train first.");
    }
    Map<String, Ntuple> live = new LinkedHashMap<>();
    String text =
        text(
            tuple -> {
              live.put(tuple.path(), tuple.events());
              return tuple.path();
            },
            Path::toString);
    Path file = Scratch.write(name + ".yaml", text);
    try {
      return Analysis.loadWithTuples(file, live);
    } catch (InputException e) {
      throw new InputException(
          String.valueOf(e.getMessage())
              .replace(file.toString(), "The form")
              .replaceFirst("(?<=^The form), line \\d+", ""),
          e);
    }
  }

  @Override
  public Path file(Path folder) {
    Path file = folder.resolve(name + ".yaml");
    var unusedRemarks = save(file);
    return file;
  }

  @Override
  public List<String> overrides() {
    return List.of();
  }

  /** Copies the host's tuples into new files beside it, and says so in sentences. */
  List<String> save(Path file) {
    Path folder = file.toAbsolutePath().normalize().resolveSibling("");
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    List<String> remarks = new ArrayList<>();
    Map<String, String> copies = new LinkedHashMap<>();
    String text =
        text(
            tuple ->
                copies.computeIfAbsent(tuple.path(), key -> copy(tuple, folder, stem, remarks)),
            path -> (path.startsWith(folder) ? folder.relativize(path) : path).toString());
    try {
      Files.createDirectories(folder);
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return remarks;
  }

  private static String copy(HostTuple tuple, Path folder, String stem, List<String> remarks) {
    String wanted = stem + "-" + tuple.path().replaceFirst(".*/", "").replaceAll("[^\\w.-]", "_");
    String name = wanted + ".csv";
    for (int n = 2; Files.exists(folder.resolve(name)); n++) {
      name = wanted + "-" + n + ".csv";
    }
    List<String> numbers = new ArrayList<>();
    List<String> others = new ArrayList<>();
    tuple
        .events()
        .columnKinds()
        .forEach((column, kind) -> (kind == ColumnKind.NUMBER ? numbers : others).add(column));
    NtupleFiles.write(folder.resolve(name), "/events", tuple.events().read(numbers));
    remarks.add(
        tuple.path()
            + " is copied to "
            + name
            + (others.isEmpty() ? "." : ", without its arrays and texts " + others + "."));
    return name;
  }

  private String text(Function<HostTuple, String> tupleName, Function<Path, String> fileName) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    return HEADER + new Yaml(options).dump(plain(keys, tupleName, fileName));
  }

  private static Object plain(
      Object value, Function<HostTuple, String> tupleName, Function<Path, String> fileName) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, plain(item, tupleName, fileName)));
      return copy;
    }
    if (value instanceof List<?> list) {
      return new ArrayList<>(list.stream().map(item -> plain(item, tupleName, fileName)).toList());
    }
    if (value instanceof HostTuple tuple) {
      return tupleName.apply(tuple);
    }
    return value instanceof Path path ? fileName.apply(path) : value;
  }
}
