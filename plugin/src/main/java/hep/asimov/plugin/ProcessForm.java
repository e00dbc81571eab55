package hep.asimov.plugin;

import hep.asimov.analysis.AnalysisDraft;
import hep.asimov.analysis.AnalysisDraft.Component;
import hep.asimov.model.Ratio;
import hep.asimov.plugin.internal.Cards;
import hep.asimov.plugin.internal.Dialogs;
import hep.asimov.plugin.internal.Fields;
import hep.asimov.plugin.internal.Rows;
import hep.asimov.plugin.internal.Widgets;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTextField;

/** Asks for one process: its yield, its simulated sample, and its ratio if it has one already. */
final class ProcessForm implements Cards.Card {
  static final String MU = "mu";
  private static final String SIGNAL = "signal, times mu";
  private static final String BACKGROUND = "background";
  private static final String FREE = "background, free";

  private final Rows rows;
  private final JTextField name = new JTextField(8);
  private final JComboBox<String> role = Widgets.choice(BACKGROUND, SIGNAL, FREE);
  private final JTextField events = new JTextField(8);
  private final TupleField sample;
  private final JComboBox<String> weight;
  private final JComboBox<String> column;
  private final JTextField networks = new JTextField(8);
  private final JTextField inputs = new JTextField(8);
  private final JComboBox<String> form = Widgets.choice("", "ratio", "score", "logit");
  private final List<JComponent> forRatios = new ArrayList<>();

  ProcessForm(int number, TupleShelf shelf, Supplier<List<String>> columns, Dialogs dialogs) {
    rows = new Rows("Process " + number);
    sample = new TupleField(shelf);
    weight = Widgets.editableChoiceOf(sample.columns());
    column = Widgets.choiceOf(columns);
    name.setText(number == 1 ? "signal" : number == 2 ? "background" : "process" + number);
    role.setSelectedItem(number == 1 ? SIGNAL : BACKGROUND);
    rows.add("Name", name, "For the figures and the systematics");
    rows.add("Role", role, "A free background gets a factor NAME_norm, which the fit finds");
    rows.add(
        "Yield",
        events,
        "The expected events: a number, or a formula of mu. For training, blank is the sum of the weights.");
    forRatios.addAll(
        rows.add("Column", column, "The reference's column with this process's ratio"));
    forRatios.addAll(
        rows.add(
            "or networks",
            networks,
            "ONNX files, separated by '" + File.pathSeparator + "'; their ratios are averaged",
            Widgets.withButton(networks, Widgets.button("Browse…", () -> browse(dialogs)))));
    forRatios.addAll(
        rows.add(
            "Their inputs", inputs, "Columns or formulas in the networks' order, with commas"));
    forRatios.addAll(
        rows.add("Holds a", form, "What the number is: r itself, a score r / (1 + r), or log r"));
    sample.addTo(rows, "Sample", "Its simulated events: needed to train, and to validate");
    rows.add("Weight", weight, "Of the sample: a column or a formula; blank for 1");
  }

  @Override
  public Rows rows() {
    return rows;
  }

  @Override
  public void showFor(boolean training) {
    forRatios.forEach(part -> part.setVisible(!training));
  }

  /** As typed so far. */
  String name() {
    return name.getText().strip();
  }

  /**
   * Adds itself to the processes; a free background also adds its parameter to the file and to
   * {@code free}.
   */
  AnalysisDraft addTo(
      AnalysisDraft file,
      Map<String, Component> processes,
      Set<String> free,
      boolean training,
      String selection) {
    String factor = Widgets.chosen(role).equals(SIGNAL) ? MU : "";
    boolean isFree = Widgets.chosen(role).equals(FREE);
    if (isFree) {
      factor = Fields.required(name).replaceAll("\\W", "_").replaceFirst("^(?=\\d)", "_") + "_norm";
      if (!free.add(factor)) {
        throw Fields.fault(name, "another process has the factor " + factor + " too");
      }
    }
    Component process =
        training && events.getText().isBlank()
            ? Component.ofFactor(factor)
            : Component.ofYield(scaled(Fields.required(events), factor));
    if (!training) {
      process = withRatio(process);
    }
    if (training || !sample.isEmpty()) {
      process = process.withSample(sample.sample(Widgets.chosen(weight), selection));
    }
    if (processes.put(Fields.required(name), process) != null) {
      throw Fields.fault(name, "another process is called '" + name() + "' too");
    }
    return isFree ? file.withFreeParameter(factor, 1, 0, 100) : file;
  }

  private static String scaled(String events, String factor) {
    return factor.isEmpty()
        ? events
        : (events.matches("[\\w.]+") ? events : "(" + events + ")") + " * " + factor;
  }

  private Component withRatio(Component process) {
    String chosen = Widgets.chosen(column);
    if (chosen.isEmpty() == networks.getText().isBlank()) {
      throw Fields.fault(
          column, "give either a column or networks" + (chosen.isEmpty() ? "" : ", not both"));
    }
    if (!chosen.isEmpty()) {
      return process.withColumn(chosen, Widgets.chosen(form).isEmpty() ? Ratio.Form.RATIO : form());
    }
    List<String> files =
        Arrays.stream(networks.getText().split(File.pathSeparator))
            .filter(file -> !file.isBlank())
            .map(file -> Fields.path(networks, file).toString())
            .toList();
    // Networks have no default form, since a file does not say what its number is.
    return process.withNetworks(files, Fields.formulas(inputs), form());
  }

  private Ratio.Form form() {
    return Ratio.Form.valueOf(Fields.required(form).toUpperCase(Locale.ROOT));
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
