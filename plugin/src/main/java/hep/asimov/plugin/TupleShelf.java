package hep.asimov.plugin;

import hep.asimov.analysis.AnalysisDraft.Sample;
import hep.asimov.analysis.NtupleFiles;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.plugin.internal.Dialogs;
import hep.asimov.plugin.internal.Failures;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tuples that the form can choose from: the host's, and those of files that were picked. */
final class TupleShelf {
  private final HostTree tree;
  private final Dialogs dialogs;
  private final Map<String, PickedFiles> files = new LinkedHashMap<>();

  private record PickedFiles(List<Path> paths, String tuple, List<String> columns) {}

  TupleShelf(HostTree tree, Dialogs dialogs) {
    this.tree = tree;
    this.dialogs = dialogs;
  }

  /** Asked anew each time, since the user opens and closes files in the tree at any time. */
  List<String> labels() {
    return Stream.concat(tree.tuples().keySet().stream(), files.keySet().stream()).toList();
  }

  List<String> columns(String label) {
    PickedFiles picked = files.get(label);
    if (picked != null || label.isEmpty()) {
      return picked == null ? List.of() : picked.columns();
    }
    Ntuple live = tree.tuples().get(label);
    return live == null ? List.of() : live.columnNames();
  }

  /** Empty if the tuple has left the tree. */
  Optional<Sample> sample(String label) {
    PickedFiles picked = files.get(label);
    if (picked != null) {
      return Optional.of(
          Sample.of(picked.paths().stream().map(Path::toString).toList(), picked.tuple()));
    }
    return Optional.of(Sample.of(List.of(label), ""))
        .filter(any -> tree.tuples().containsKey(label));
  }

  /** Asks for the files of one sample, and gives their label. */
  Optional<String> pickFiles() {
    List<Path> paths =
        dialogs.chooseFiles("Ntuple files").stream()
            .map(path -> path.toAbsolutePath().normalize())
            .toList();
    if (paths.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(add(paths, ""));
    } catch (InputException unclear) {
      // The message lists the tuples of a file that has several.
      return dialogs
          .ask(unclear.getMessage() + "\n\nIf it holds several tuples, name one:")
          .flatMap(tuple -> addNamed(paths, tuple.strip()));
    }
  }

  private Optional<String> addNamed(List<Path> paths, String tuple) {
    try {
      return Optional.of(add(paths, tuple));
    } catch (InputException e) {
      dialogs.showError("Asimov cannot open the file", Failures.describe(e));
      return Optional.empty();
    }
  }

  private String add(List<Path> paths, String tuple) {
    List<String> columns = NtupleFiles.open(paths, tuple.isEmpty() ? null : tuple).columnNames();
    String label =
        String.join(", ", paths.stream().map(path -> String.valueOf(path.getFileName())).toList())
            + (tuple.isEmpty() ? "" : ": " + tuple)
            + " in "
            + paths.get(0).getParent();
    files.put(label, new PickedFiles(paths, tuple, columns));
    return label;
  }
}
