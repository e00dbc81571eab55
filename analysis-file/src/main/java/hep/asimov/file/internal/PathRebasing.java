package hep.asimov.file.internal;

import hep.asimov.ntuples.internal.Failures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Rewrites an analysis file's paths so that it finds the same files from another folder. */
final class PathRebasing {
  private final String prefix;

  PathRebasing(Path from, Path to) {
    Path old = real(from);
    Path folder = real(to);
    // Folders with nothing in common are unlikely to be moved together.
    boolean related =
        old.getNameCount() > 0
            && folder.getNameCount() > 0
            && Objects.equals(old.getRoot(), folder.getRoot())
            && old.getName(0).equals(folder.getName(0));
    String way =
        (related ? folder.relativize(old) : old).toString().replace(File.separatorChar, '/');
    prefix = way.isEmpty() || way.endsWith("/") ? way : way + "/";
  }

  /** The references and ratios of the channels in {@code moved} are in the new folder already. */
  Entry file(Entry root, Set<String> moved) {
    return root.find("channels").isEmpty()
        ? channel(root, !moved.isEmpty())
        : at(root, "channels", all -> each(all, (name, one) -> channel(one, moved.contains(name))));
  }

  private Entry channel(Entry channel, boolean moved) {
    Entry changed =
        at(
            at(channel, "observed", this::sample),
            "processes",
            all -> each(all, (name, one) -> at(moved ? one : ratios(one), "sample", this::sample)));
    return moved ? changed : at(changed, "reference", this::sample);
  }

  private Entry ratios(Entry process) {
    UnaryOperator<Entry> sides = shape -> each(shape, (side, one) -> ratio(one));
    return at(
        at(process, "ratio", this::ratio),
        "systematics",
        all -> each(all, (name, systematic) -> at(systematic, "shape", sides)));
  }

  private Entry ratio(Entry ratio) {
    Entry changed = ratio;
    for (String key :
        ratio.hasKeys() ? List.of("onnx", "scaler", "calibration") : List.<String>of()) {
      changed =
          at(
              changed,
              key,
              value ->
                  value.hasKeys() || List.of("none", false).contains(value.plain())
                      ? value
                      : paths(value));
    }
    return changed;
  }

  private Entry sample(Entry sample) {
    return sample.hasKeys() ? at(sample, "file", this::paths) : paths(sample);
  }

  private Entry paths(Entry names) {
    List<String> moved =
        names.texts().stream()
            .map(name -> new File(name).isAbsolute() ? name : prefix + name)
            .toList();
    return Entries.of(Entries.isList(names) ? moved : moved.get(0));
  }

  private static Entry at(Entry entry, String key, UnaryOperator<Entry> change) {
    return entry
        .find(key)
        .map(value -> entry.with(List.of(key), change.apply(value)))
        .orElse(entry);
  }

  private static Entry each(Entry entry, BiFunction<String, Entry, Entry> change) {
    Map<String, Entry> changed = new LinkedHashMap<>();
    entry.keys().forEach((key, value) -> changed.put(key, change.apply(key, value)));
    return entry.holding(changed);
  }

  /** With links resolved, since ".." leaves the folder that a link points to. It need not exist. */
  private static Path real(Path folder) {
    Path whole = folder.toAbsolutePath();
    Path parent = whole.getParent();
    try {
      return parent == null || Files.exists(whole)
          ? whole.toRealPath()
          : real(parent).resolve(whole.getFileName()).normalize();
    } catch (IOException e) {
      throw Failures.reading(folder.toString(), e);
    }
  }
}
