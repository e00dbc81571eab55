package hep.asimov.plugin;

import static hep.asimov.plugin.ModelDraft.keys;

import hep.asimov.plugin.internal.Cards;
import hep.asimov.plugin.internal.Fields;
import hep.asimov.plugin.internal.Rows;
import hep.asimov.plugin.internal.Widgets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTextField;

/** Asks for what one nuisance parameter does to one process, or to all. */
final class SystematicForm implements Cards.Card {
  private static final String ALL = "(all)";
  private static final Map<String, Object> NUISANCE =
      keys("value", 0, "range", List.of(-5, 5), "constraint", keys("gaussian", keys("sigma", 1)));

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

  /** Adds its parameter, and itself to the systematics of its processes. */
  void addTo(
      Map<String, Map<String, Object>> byProcess,
      Map<String, Object> parameters,
      boolean training) {
    String parameter = Fields.required(name);
    if (!parameters.computeIfAbsent(parameter, key -> NUISANCE).equals(NUISANCE)) {
      throw Fields.fault(name, "'" + parameter + "' is the name of another parameter");
    }
    Map<String, Object> effects = new LinkedHashMap<>(keys("yield", yields()));
    effects.putAll(training ? variedEvents() : shapes());
    if (effects.isEmpty()) {
      throw Fields.fault(yieldUp, "give a factor, or a variation below");
    }
    String chosen = Fields.required(process);
    for (String each : chosen.equals(ALL) ? byProcess.keySet() : List.of(chosen)) {
      Map<String, Object> own = byProcess.get(each);
      if (own == null) {
        throw Fields.fault(process, "there is no process '" + each + "' any more");
      }
      if (own.put(parameter, effects) != null) {
        throw Fields.fault(name, "'" + parameter + "' acts on '" + each + "' twice");
      }
    }
  }

  private Map<String, Object> yields() {
    if (yieldUp.getText().isBlank() && yieldDown.getText().isBlank()) {
      return Map.of();
    }
    double up = Fields.positive(yieldUp);
    return keys(
        "up", up, "down", yieldDown.getText().isBlank() ? 1 / up : Fields.positive(yieldDown));
  }

  private Map<String, Object> shapes() {
    if (Widgets.chosen(shapeUp).isEmpty() && Widgets.chosen(shapeDown).isEmpty()) {
      return Map.of();
    }
    return keys(
        "shape",
        keys(
            "up", keys("column", Fields.required(shapeUp)),
            "down", keys("column", Fields.required(shapeDown))));
  }

  private Map<String, Object> variedEvents() {
    return keys(
        "weight",
        keys("up", weightUp.getText().strip(), "down", weightDown.getText().strip()),
        "sample",
        keys("up", varied(sampleUp), "down", varied(sampleDown)));
  }

  /** It inherits the nominal sample's weight and selection. */
  private static Map<String, Object> varied(TupleField sample) {
    return sample.isEmpty() ? Map.of() : sample.sample("", "");
  }
}
