package hep.asimov.plugin;

import hep.asimov.analysis.AnalysisDraft.Sample;
import hep.asimov.plugin.internal.Fields;
import hep.asimov.plugin.internal.Rows;
import hep.asimov.plugin.internal.Widgets;
import java.util.List;
import java.util.function.Supplier;
import javax.swing.JComboBox;
import javax.swing.JComponent;

/** Asks for a tuple of the host's tree or of files. */
final class TupleField {
  private final TupleShelf shelf;
  private final JComboBox<String> choice;

  TupleField(TupleShelf shelf) {
    this.shelf = shelf;
    choice = Widgets.choiceOf(shelf::labels);
  }

  /** Returns the row. */
  List<JComponent> addTo(Rows rows, String label, String hint) {
    return rows.add(
        label,
        choice,
        hint,
        Widgets.withButton(
            choice, Widgets.button("Files…", () -> shelf.pickFiles().ifPresent(this::choose))));
  }

  boolean isEmpty() {
    return Widgets.chosen(choice).isEmpty();
  }

  /** For a list that offers this tuple's columns. */
  Supplier<List<String>> columns() {
    return () -> shelf.columns(Widgets.chosen(choice));
  }

  /** A sample of an analysis file. An empty weight or selection is left out. */
  Sample sample(String weight, String selection) {
    String label = Fields.required(choice);
    return shelf
        .sample(label)
        .orElseThrow(() -> Fields.fault(choice, label + " is no longer in the tree"))
        .withWeight(weight)
        .withSelection(selection);
  }

  private void choose(String label) {
    Widgets.offer(choice, shelf.labels());
    choice.setSelectedItem(label);
  }
}
