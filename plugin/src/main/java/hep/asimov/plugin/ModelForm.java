package hep.asimov.plugin;

import hep.asimov.analysis.AnalysisDraft;
import hep.asimov.analysis.AnalysisDraft.Component;
import hep.asimov.fit.Grid;
import hep.asimov.plugin.internal.Cards;
import hep.asimov.plugin.internal.Dialogs;
import hep.asimov.plugin.internal.Fields;
import hep.asimov.plugin.internal.Rows;
import hep.asimov.plugin.internal.Widgets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** Asks for a model of one channel, on tuples of the host's tree or of files. */
final class ModelForm {
  private static final String RATIOS = "ratios on a reference";
  private static final String SAMPLES = "simulated samples, to train";

  private final JTextField name = new JTextField("model", 8);
  private final JComboBox<String> start = Widgets.choice(RATIOS, SAMPLES);
  private final JTextField selection = new JTextField(8);
  private final JTextField inputs = new JTextField(8);
  private final JTextField scanEnd = new JTextField(8);
  private final JTextField scanPoints = new JTextField("41", 8);
  private final TupleField reference;
  private final JComboBox<String> referenceWeight;
  private final TupleField data;
  private final JComboBox<String> dataWeight;
  private final Cards<ProcessForm> processes;
  private final Cards<SystematicForm> systematics;
  private final Rows referenceRows = new Rows("Reference");
  private final List<JComponent> forTraining;
  private final JPanel panel;
  private final HostTree tree;

  /** {@code onStart} hears whether the model now starts from simulated samples. */
  ModelForm(HostTree tree, Dialogs dialogs, Consumer<Boolean> onStart) {
    this.tree = tree;
    TupleShelf shelf = new TupleShelf(tree, dialogs);
    reference = new TupleField(shelf);
    referenceWeight = Widgets.editableChoiceOf(reference.columns());
    data = new TupleField(shelf);
    dataWeight = Widgets.editableChoiceOf(data.columns());
    processes =
        new Cards<>("Process", n -> new ProcessForm(n, shelf, reference.columns(), dialogs));
    systematics =
        new Cards<>(
            "Systematic",
            n -> new SystematicForm(n, shelf, reference.columns(), this::processNames));
    processes.add();
    processes.add();

    Rows model = new Rows("Model");
    model.add("Name", name, "Of the results' folder in the tree");
    model.add("Start from", start, "Ratios are columns or networks; Train makes them from samples");
    model.add("Selection", selection, "For every sample and the data, as in mass > 100 && n >= 2");
    forTraining =
        model.add("Inputs", inputs, "What the networks see: columns or formulas, with commas");
    reference.addTo(referenceRows, "Tuple", "Events drawn from the reference density");
    referenceRows.add("Weight", referenceWeight, "A column or a formula; blank for equal weights");
    Rows observed = new Rows("Data");
    data.addTo(observed, "Tuple", "Observed events, with the same columns; blank for none");
    observed.add("Weight", dataWeight, "How many times each row counts; blank for once");
    Rows scan = new Rows("Scan");
    scan.add("mu from 0 to", scanEnd, "Blank for three errors to either side");
    scan.add("Points", scanPoints, "How many values, both ends included");
    panel =
        Widgets.column(
            model.panel(),
            referenceRows.panel(),
            processes.panel(),
            systematics.panel(),
            observed.panel(),
            scan.panel());
    start.addActionListener(
        event -> {
          showFields();
          onStart.accept(isForTraining());
        });
    showFields();
  }

  JPanel panel() {
    return panel;
  }

  ModelDraft draft() {
    if (!Fields.required(name).matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_ .-]{0,99}")) {
      throw Fields.fault(name, "it names a file, so use only letters, digits, spaces and _ . -");
    }
    boolean training = isForTraining();
    String cut = selection.getText().strip();
    AnalysisDraft file =
        training
            ? AnalysisDraft.empty().withTraining(Fields.formulas(inputs))
            : AnalysisDraft.empty()
                .withReference(reference.sample(Widgets.chosen(referenceWeight), cut));
    file = file.withPoi(ProcessForm.MU, 1, 0, Double.POSITIVE_INFINITY);
    Map<String, Component> byName = new LinkedHashMap<>();
    Set<String> free = new HashSet<>(Set.of(ProcessForm.MU));
    for (ProcessForm process : processes.all()) {
      file = process.addTo(file, byName, free, training, cut);
    }
    Set<List<String>> effects = new HashSet<>();
    for (SystematicForm systematic : systematics.all()) {
      file = systematic.addTo(file, byName, free, effects, training);
    }
    for (Map.Entry<String, Component> process : byName.entrySet()) {
      file = file.withProcess(process.getKey(), process.getValue());
    }
    if (!data.isEmpty()) {
      file = file.withObserved(data.sample(Widgets.chosen(dataWeight), cut));
    }
    if (!scanEnd.getText().isBlank()) {
      file =
          file.withScan(
              new Grid(ProcessForm.MU, 0, Fields.positive(scanEnd), Fields.count(scanPoints)));
    }
    return new ModelDraft(Fields.required(name), file, tree.tuples(), training);
  }

  private List<String> processNames() {
    return processes.all().stream().map(ProcessForm::name).toList();
  }

  private boolean isForTraining() {
    return Widgets.chosen(start).equals(SAMPLES);
  }

  private void showFields() {
    boolean training = isForTraining();
    referenceRows.panel().setVisible(!training);
    forTraining.forEach(part -> part.setVisible(training));
    processes.showFor(training);
    systematics.showFor(training);
  }
}
