package hep.asimov.plugin;

import hep.asimov.model.Ratio;
import hep.asimov.onnx.OnnxRatio;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** Asks for one process: its yield, and its ratio from a column or from networks. */
final class ProcessForm {
  private final Rows rows;
  private final JTextField events = new JTextField();
  private final JComboBox<String> column = Widgets.choice();
  private final JTextField networks = new JTextField(8);
  private final JTextField inputs = new JTextField(8);
  private final JComboBox<String> form = Widgets.choice("", "ratio", "score", "logit");
  private List<String> columns = List.of();

  ProcessForm(String title, Dialogs dialogs) {
    rows = new Rows(title);
    rows.add("Yield", events, "The expected number of events, at μ = 1");
    rows.add("Column", column, "The column with this process's ratio to the reference");
    rows.add(
        "or networks",
        networks,
        "ONNX files, separated by '" + File.pathSeparator + "'; their ratios are averaged",
        Widgets.withButton(networks, Widgets.button("Browse…", () -> browse(dialogs))));
    rows.add("Their inputs", inputs, "Columns or formulas in the networks' order, with commas");
    rows.add("Holds a", form, "What the number is: r itself, a score r / (1 + r), or log r");
  }

  JPanel panel() {
    return rows.panel();
  }

  void offer(List<String> columns) {
    this.columns = columns;
    Widgets.offer(column, columns);
  }

  double events() {
    return Fields.positive(events);
  }

  /** Checks the fields now; the networks load when the supplier is asked. */
  Supplier<Ratio> ratio() {
    String name = Widgets.chosen(column);
    if (name.isEmpty() == networks.getText().isBlank()) {
      throw Fields.fault(
          column, "give either a column or networks" + (name.isEmpty() ? "" : ", not both"));
    }
    if (!name.isEmpty()) {
      Ratio ratio = Ratio.column(name, Widgets.chosen(form).isEmpty() ? Ratio.Form.RATIO : form());
      return () -> ratio;
    }
    return OnnxRatio.builder(files(), Fields.formulas(inputs), form()).knownColumns(columns)::build;
  }

  /** Networks have no default, since a file does not say what its number is. */
  private Ratio.Form form() {
    return Ratio.Form.valueOf(Fields.required(form).toUpperCase(Locale.ROOT));
  }

  private List<Path> files() {
    try {
      return Arrays.stream(networks.getText().split(File.pathSeparator))
          .filter(file -> !file.isBlank())
          .map(file -> Path.of(file.strip()))
          .toList();
    } catch (InvalidPathException e) {
      throw Fields.fault(networks, e.getReason());
    }
  }

  private void browse(Dialogs dialogs) {
    List<Path> files = dialogs.chooseFiles("Networks", "onnx");
    if (!files.isEmpty()) {
      networks.setText(
          files.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
      column.setSelectedItem("");
    }
  }
}
