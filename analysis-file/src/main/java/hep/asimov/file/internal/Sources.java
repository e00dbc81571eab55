package hep.asimov.file.internal;

import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.AnalysisSpec.SampleKeys;
import hep.asimov.file.internal.input.Formats;
import hep.asimov.file.internal.input.Globs;
import hep.asimov.onnx.OnnxRatio;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The files that an analysis file names, and the networks opened from them. */
public final class Sources implements AutoCloseable {
  /** The folder that paths start from. */
  public final Path base;

  /** Tuples in memory, by the names that stand for them in place of a file's. */
  final Map<String, Ntuple> tuples = new HashMap<>();

  private final Set<Path> files = new LinkedHashSet<>();
  private final List<SampleKeys> samples = new ArrayList<>();
  private final List<OnnxRatio> networks = new ArrayList<>();

  Sources(Path base) {
    this.base = base;
  }

  /** Of an analysis that was put together in code. */
  public static Sources none() {
    return new Sources(Path.of(""));
  }

  public List<Path> files() {
    return List.copyOf(files);
  }

  /** Also the simulated samples, which this job may not read but must not overwrite. */
  public List<Path> filesToKeep() {
    List<Path> all = new ArrayList<>(files);
    samples.forEach(sample -> sample.file.get().forEach(name -> all.addAll(existing(name.text()))));
    return all;
  }

  public boolean hasNetworks() {
    return !networks.isEmpty();
  }

  /** The files that a name, a pattern or a list of them stands for. */
  public List<Path> expand(Entry names) {
    List<Path> found = new ArrayList<>();
    for (Entry name : names.items()) {
      if (name.text().isBlank()) {
        throw name.error("the name of the file is empty");
      }
      found.addAll(name.located(() -> Globs.expand(base, name.text())));
    }
    if (found.isEmpty()) {
      throw names.error("the list names no file");
    }
    found.forEach(path -> files.addAll(names.located(() -> Formats.files(path))));
    return found;
  }

  void addSample(SampleKeys sample) {
    samples.add(sample);
  }

  /** The one file that a name stands for, which is no pattern. */
  public Path resolve(Path folder, Entry name) {
    try {
      Path file = folder.resolve(name.text());
      if (!Files.exists(file)) {
        throw name.error(String.valueOf(Globs.missing(file).getMessage()));
      }
      add(file);
      return file;
    } catch (InvalidPathException e) {
      throw name.error("this is not a file name");
    }
  }

  void add(Path file) {
    files.add(file);
  }

  void add(OnnxRatio network) {
    networks.add(network);
    files.addAll(network.files());
  }

  private List<Path> existing(String pattern) {
    try {
      return Globs.expand(base, pattern).stream()
          .flatMap(path -> Formats.files(path).stream())
          .toList();
    } catch (InputException absent) {
      return List.of();
    }
  }

  @Override
  public void close() {
    networks.forEach(network -> network.close());
  }
}
