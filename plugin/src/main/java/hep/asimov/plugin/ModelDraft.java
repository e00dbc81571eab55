package hep.asimov.plugin;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.AnalysisDraft;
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

/**
 * What the model form says, as an analysis file. The form is run through that file too, so a saved
 * one gives the same numbers.
 *
 * @param tuples the host's, by the paths that stand for them in place of a file's name
 */
record ModelDraft(String name, AnalysisDraft draft, Map<String, Ntuple> tuples, boolean forTraining)
    implements Source {
  private static final String HEADER =
      "# Written by Asimov's plugin. It is an ordinary analysis file.\n";

  @Override
  public Analysis open() {
    if (forTraining) {
      throw new InputException(
          "The form holds simulated samples, which have no ratios yet. Choose the job Train first.");
    }
    return Analysis.loadWithTuples(
        Scratch.write(name + ".yaml", HEADER + draft.text()), tuples, "The form");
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
        HEADER
            + draft
                .withFileNames(
                    given -> {
                      Ntuple tuple = tuples.get(given);
                      if (tuple != null) {
                        return copies.computeIfAbsent(
                            given, path -> copy(path, tuple, folder, stem, remarks));
                      }
                      Path path = Path.of(given);
                      return (path.startsWith(folder) ? folder.relativize(path) : path).toString();
                    })
                .text();
    try {
      Files.createDirectories(folder);
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return remarks;
  }

  private static String copy(
      String path, Ntuple tuple, Path folder, String stem, List<String> remarks) {
    String wanted = stem + "-" + path.replaceFirst(".*/", "").replaceAll("[^\\w.-]", "_");
    String name = wanted + ".csv";
    for (int n = 2; Files.exists(folder.resolve(name)); n++) {
      name = wanted + "-" + n + ".csv";
    }
    List<String> numbers = new ArrayList<>();
    List<String> others = new ArrayList<>();
    tuple
        .columnKinds()
        .forEach((column, kind) -> (kind == ColumnKind.NUMBER ? numbers : others).add(column));
    NtupleFiles.write(folder.resolve(name), "/events", tuple.read(numbers));
    remarks.add(
        path
            + " is copied to "
            + name
            + (others.isEmpty() ? "." : ", without its arrays and texts " + others + "."));
    return name;
  }
}
