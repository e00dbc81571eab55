package hep.asimov.plugin;

import hep.asimov.analysis.Analysis;
import hep.asimov.plugin.internal.Dialogs;
import hep.asimov.plugin.internal.Fields;
import hep.asimov.plugin.internal.Rows;
import hep.asimov.plugin.internal.Widgets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;

/** Asks for an analysis file or a workspace, and for changes to it. */
final class FileForm {
  private final JComboBox<String> path = Widgets.editableChoice();
  private final JTextArea changes = new JTextArea(3, 10);
  private final JTextField patch = new JTextField(8);
  private final JTextField point = new JTextField(8);
  private final JPanel panel;
  private final Dialogs dialogs;
  private final RecentFiles recent;

  FileForm(Dialogs dialogs, RecentFiles recent) {
    this.dialogs = dialogs;
    this.recent = recent;
    Rows analysis = new Rows("Analysis");
    analysis.add(
        "File",
        path,
        "An analysis file or a workspace, as for 'asimov run'. The list holds recent ones.",
        Widgets.withButton(path, Widgets.button("Browse…", this::browse)));
    analysis.add(
        "Changes",
        changes,
        "One on each line, as for --set: parameters.mu.value=2",
        new JScrollPane(changes));
    Rows workspace = new Rows("Workspace");
    workspace.add(
        "Patch",
        patch,
        "A JSON Patch or a patch set for a pyhf workspace",
        Widgets.withButton(patch, Widgets.button("Choose…", this::choosePatch)));
    workspace.add("Point", point, "The name of a patch of the set");
    panel = Widgets.column(analysis.panel(), workspace.panel());
    Widgets.offer(path, recent.list());
  }

  JPanel panel() {
    return panel;
  }

  /** Whether a file was chosen. */
  boolean browse() {
    Optional<Path> chosen =
        dialogs.chooseFile("Analysis file or workspace", "yaml", "yml", "json", "gz");
    chosen.ifPresent(this::select);
    return chosen.isPresent();
  }

  /** What was typed for another file does not carry over. */
  void select(Path file) {
    if (!file.toString().equals(Widgets.chosen(path))) {
      List.of(changes, patch, point).forEach(field -> field.setText(""));
    }
    path.setSelectedItem(file.toString());
  }

  void remember(Path file) {
    recent.add(file);
    Widgets.offer(path, recent.list());
  }

  Source source() {
    Path file = Fields.path(path, Fields.required(path));
    List<String> overrides = new ArrayList<>();
    if (!patch.getText().isBlank()) {
      overrides.add("workspace.patch=" + quoted(Fields.path(patch, patch.getText()).toString()));
    }
    if (!point.getText().isBlank()) {
      overrides.add("workspace.point=" + point.getText().strip());
    }
    changes.getText().lines().filter(line -> !line.isBlank()).forEach(overrides::add);
    remember(file);
    return new FileSource(file, List.copyOf(overrides));
  }

  private void choosePatch() {
    dialogs.chooseFile("Patch", "json", "gz").ifPresent(file -> patch.setText(file.toString()));
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private record FileSource(Path path, List<String> overrides) implements Source {
    /** Both toy.yaml and toy/analysis.yaml are called "toy". */
    @Override
    public String name() {
      String stem = String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*(\\.gz)?$", "");
      Path folder = path.getParent();
      return List.of("analysis", "simulation", "workspace").contains(stem)
              && folder != null
              && folder.getFileName() != null
          ? folder.getFileName().toString()
          : stem;
    }

    @Override
    public Analysis open() {
      return Analysis.load(path, overrides.toArray(String[]::new));
    }

    @Override
    public Path file(Path folder) {
      return path;
    }
  }
}
