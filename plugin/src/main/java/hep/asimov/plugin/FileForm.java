package hep.asimov.plugin;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.Result;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** Asks for an analysis file. */
final class FileForm {
  private final Rows rows = new Rows("Analysis");
  private final JTextField path = new JTextField(12);
  private final Dialogs dialogs;

  FileForm(Dialogs dialogs) {
    this.dialogs = dialogs;
    rows.add(
        "File",
        path,
        "A YAML or JSON analysis file, as for 'asimov run'",
        Widgets.withButton(path, Widgets.button("Browse…", this::browse)));
  }

  JPanel panel() {
    return rows.panel();
  }

  /** Whether a file was chosen. */
  boolean browse() {
    Optional<Path> chosen = dialogs.chooseFile("Analysis file", "yaml", "yml", "json");
    chosen.ifPresent(file -> path.setText(file.toString()));
    return chosen.isPresent();
  }

  Request request() {
    try {
      return new FileRequest(Path.of(Fields.required(path)).toAbsolutePath().normalize());
    } catch (InvalidPathException e) {
      throw Fields.fault(path, e.getReason());
    }
  }

  private record FileRequest(Path file) implements Request {
    /** Both toy.yaml and toy/analysis.yaml are called "toy". */
    @Override
    public String name() {
      String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
      Path folder = file.getParent();
      return stem.equals("analysis") && folder != null && folder.getFileName() != null
          ? folder.getFileName().toString()
          : stem;
    }

    @Override
    public Result open(Function<Analysis, Result> runner) {
      try (Analysis analysis = Analysis.load(file)) {
        return runner.apply(analysis);
      }
    }
  }
}
