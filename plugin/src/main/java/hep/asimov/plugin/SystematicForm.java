package hep.asimov.plugin;

import hep.asimov.analysis.AnalysisDraft;
import hep.asimov.analysis.AnalysisDraft.Component;
import hep.asimov.analysis.AnalysisDraft.Sample;
import hep.asimov.analysis.AnalysisDraft.Variation;
import hep.asimov.plugin.internal.Cards;
import hep.asimov.plugin.internal.Fields;
import hep.asimov.plugin.internal.Rows;
import hep.asimov.plugin.internal.Widgets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;

/** Asks for what one nuisance parameter does to one process, or to all. */
final class SystematicForm implements Cards.Card {
  private static final String ALL = "(all)";

  private final Rows rows;
  private final JTextField name = new JTextField(8);
  private final JComboBox<String> process;
  private final JTextField yieldUp = new JTextField(8);
  private final JTextField yieldDown = new JTextField(8);
  private final JComboBox<String> shapeUp;
  private final JComboBox<String> shapeDown;
  private final JTextField weightUp = new JTextField(8);
  private final JTextField weightDown = new JTextField(8);
  private final TupleField sampleUp;
  private final TupleField sampleDown;
  private final List<JComponent> forRatios = new ArrayList<>();
  private final List<JComponent> forTraining = new ArrayList<>();

  SystematicForm(
      int number, TupleShelf shelf, Supplier<List<String>> columns, Supplier<List<String>> names) {
    rows = new Rows("Systematic " + number);
    process = Widgets.choiceOf(() -> Stream.concat(Stream.of(ALL), names.get().stream()).toList());
    shapeUp = Widgets.choiceOf(columns);
    shapeDown = Widgets.choiceOf(columns);
    sampleUp = new TupleField(shelf);
    sampleDown = new TupleField(shelf);
    rows.add("Name", name, "Of its parameter. Systematics of one name move together.");
    rows.add("Process", process, "The process that it acts on");
    rows.add("Yield up", yieldUp, "The factor on the yield at +1 sigma, such as 1.05");
    rows.add("Yield down", yieldDown, "The factor at -1 sigma; blank for 1 / up");
    String shape = "The reference's column with the varied over the nominal density";
    forRatios.addAll(rows.add("Shape up", shapeUp, shape));
    forRatios.addAll(rows.add("Shape down", shapeDown, shape));
    String weight = "A column or formula in place of the sample's weight";
    forTraining.addAll(rows.add("Weight up", weightUp, weight));
    forTraining.addAll(rows.add("Weight down", weightDown, weight + "; blank mirrors up"));
    forTraining.addAll(sampleUp.addTo(rows, "or sample up", "Varied events"));
    forTraining.addAll(sampleDown.addTo(rows, "Sample down", "Varied events; blank mirrors up"));
  }

  @Override
  public Rows rows() {
    return rows;
  }

  @Override
  public void showFor(boolean training) {
    forRatios.forEach(part -> part.setVisible(!training));
    forTraining.forEach(part -> part.setVisible(training));
  }

  /**
   * Adds its parameter to the file, and itself to its processes.
   *
   * @param effects the pairs of a parameter and a process so far
   */
  AnalysisDraft addTo(
      AnalysisDraft file,
      Map<String, Component> processes,
      Set<String> free,
      Set<List<String>> effects,
      boolean training) {
    String parameter = Fields.required(name);
    if (free.contains(parameter)) {
      throw Fields.fault(name, "'" + parameter + "' is the name of another parameter");
    }
    Variation variation = variation(training);
    String chosen = Fields.required(process);
    for (String each : chosen.equals(ALL) ? List.copyOf(processes.keySet()) : List.of(chosen)) {
      if (processes.computeIfPresent(each, (key, own) -> own.withSystematic(parameter, variation))
          == null) {
        throw Fields.fault(process, "there is no process '" + each + "' any more");
      }
      if (!effects.add(List.of(parameter, each))) {
        throw Fields.fault(name, "'" + parameter + "' acts on '" + each + "' twice");
      }
    }
    return file.withNuisance(parameter, -5, 5);
  }

  private Variation variation(boolean training) {
    boolean scales = !(yieldUp.getText() + yieldDown.getText()).isBlank();
    boolean varies =
        training
            ? !(weightUp.getText() + weightDown.getText()).isBlank()
                || !sampleUp.isEmpty()
                || !sampleDown.isEmpty()
            : !(Widgets.chosen(shapeUp) + Widgets.chosen(shapeDown)).isEmpty();
    if (!scales && !varies) {
      throw Fields.fault(yieldUp, "give a factor, or a variation below");
    }
    Variation variation = Variation.none();
    if (scales) {
      double up = Fields.positive(yieldUp);
      variation =
          variation.withYield(
              up, yieldDown.getText().isBlank() ? 1 / up : Fields.positive(yieldDown));
    }
    if (training) {
      return variation
          .withWeights(weightUp.getText().strip(), weightDown.getText().strip())
          .withSamples(varied(sampleUp), varied(sampleDown));
    }
    return varies
        ? variation.withShapeColumns(Fields.required(shapeUp), Fields.required(shapeDown))
        : variation;
  }

  /** It inherits the nominal sample's weight and selection. */
  private static @Nullable Sample varied(TupleField sample) {
    return sample.isEmpty() ? null : sample.sample("", "");
  }
}
