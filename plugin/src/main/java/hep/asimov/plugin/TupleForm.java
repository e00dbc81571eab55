package hep.asimov.plugin;

import hep.asimov.analysis.NtupleFiles;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.BoxLayout;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.event.PopupMenuEvent;
import javax.swing.event.PopupMenuListener;

/** Asks for a signal-plus-background model on a tuple of the host's tree or of a file. */
final class TupleForm {
  private final JPanel panel = new JPanel();
  private final Workspace workspace;
  private final Dialogs dialogs;
  private final Map<String, Ntuple> files = new LinkedHashMap<>();
  private final Map<String, Ntuple> tuples = new LinkedHashMap<>();
  private final SampleFields reference;
  private final SampleFields observed;
  private final ProcessForm signal;
  private final ProcessForm background;
  private final JTextField uncertainty = new JTextField("0");
  private final JTextField scanEnd = new JTextField("2");
  private final JTextField scanPoints = new JTextField("41");

  TupleForm(Workspace workspace, Dialogs dialogs) {
    this.workspace = workspace;
    this.dialogs = dialogs;
    signal = new ProcessForm("Signal", dialogs);
    background = new ProcessForm("Background", dialogs);
    reference = new SampleFields("Reference", "Events drawn from the reference density");
    observed = new SampleFields("Observed (optional)", "Data, with the same columns");
    Rows fit = new Rows("Fit");
    fit.add("Background error, %", uncertainty, "A log-normal uncertainty on its yield");
    fit.add("Scan μ from 0 to", scanEnd, "The last value of the signal strength in the scan");
    fit.add("Scan points", scanPoints, "How many values, both ends included");
    panel.setLayout(new BoxLayout(panel, BoxLayout.Y_AXIS));
    List.of(
            reference.rows.panel(),
            signal.panel(),
            background.panel(),
            observed.rows.panel(),
            fit.panel())
        .forEach(panel::add);
  }

  JPanel panel() {
    return panel;
  }

  /** Looks again at what the tree holds; the user opens and closes files in it at any time. */
  void refresh() {
    tuples.clear();
    tuples.putAll(workspace.tuples());
    tuples.putAll(files);
    for (SampleFields sample : List.of(reference, observed)) {
      Widgets.offer(sample.tuple, List.copyOf(tuples.keySet()));
    }
    offerColumns();
  }

  Request request() {
    // A choice that has gone must be an error; were it blank, its data or weights would be dropped.
    Map<String, Ntuple> present = new LinkedHashMap<>(workspace.tuples());
    present.putAll(files);
    String path = Fields.required(reference.tuple);
    double percent = Fields.number(uncertainty);
    if (percent < 0) {
      throw Fields.fault(uncertainty, "it cannot be negative");
    }
    return new SimpleModel(
        path.replaceFirst(".*[/\\\\]", ""),
        reference.sample(present).orElseThrow(),
        new SimpleModel.Component(signal.events(), signal.ratio()),
        new SimpleModel.Component(background.events(), background.ratio()),
        percent / 100,
        observed.sample(present),
        Fields.positive(scanEnd),
        Fields.count(scanPoints));
  }

  private void offerColumns() {
    signal.offer(reference.columns());
    background.offer(reference.columns());
    Widgets.offer(reference.weight, reference.columns());
    Widgets.offer(observed.weight, observed.columns());
  }

  /** A tuple and its column of weights. */
  private final class SampleFields implements PopupMenuListener {
    private final Rows rows;
    private final JComboBox<String> tuple = Widgets.choice("");
    private final JComboBox<String> weight = Widgets.choice("");

    SampleFields(String title, String hint) {
      rows = new Rows(title);
      rows.add(
          "Tuple", tuple, hint, Widgets.withButton(tuple, Widgets.button("File…", this::open)));
      rows.add("Weight", weight, "A column of weights; blank for equal ones");
      tuple.addActionListener(event -> offerColumns());
      tuple.addPopupMenuListener(this);
    }

    List<String> columns() {
      Ntuple chosen = tuples.get(Widgets.chosen(tuple));
      return chosen == null ? List.of() : chosen.columnNames();
    }

    Optional<SimpleModel.Sample> sample(Map<String, Ntuple> present) {
      String path = Widgets.chosen(tuple);
      if (path.isEmpty()) {
        return Optional.empty();
      }
      Ntuple events = present.get(path);
      if (events == null) {
        throw Fields.fault(tuple, path + " is no longer in the tree");
      }
      return Optional.of(
          new SimpleModel.Sample(
              events, Optional.of(Widgets.chosen(weight)).filter(name -> !name.isEmpty())));
    }

    private void open() {
      try {
        dialogs
            .chooseFile("Ntuple file")
            .ifPresent(
                file -> {
                  Ntuple opened = NtupleFiles.open(file);
                  List<String> unusedButReadable = opened.columnNames();
                  files.put(file.toString(), opened);
                  refresh();
                  tuple.setSelectedItem(file.toString());
                });
      } catch (InputException e) {
        dialogs.showError("Asimov cannot open the file", Failures.describe(e));
      }
    }

    @Override
    public void popupMenuWillBecomeVisible(PopupMenuEvent event) {
      refresh();
    }

    @Override
    public void popupMenuWillBecomeInvisible(PopupMenuEvent event) {}

    @Override
    public void popupMenuCanceled(PopupMenuEvent event) {}
  }
}
