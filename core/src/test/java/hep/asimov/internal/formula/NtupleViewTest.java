package hep.asimov.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.ArrayColumn;
import hep.asimov.data.ColumnKind;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.data.NtupleView;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NtupleViewTest {
  private static final NtupleView EVENTS =
      NtupleView.of(
          Columns.of("events", Map.of("x", new double[] {1, 2, 3}, "i", new double[] {-1, 0, 1}))
              .withArrays("pt", ArrayColumn.of(new double[][] {{}, {30}, {20, 50, 40}}))
              .withArrays("eta", ArrayColumn.of(new double[][] {{}, {3}, {0, -1, 2}}))
              .withArrays("mu", ArrayColumn.of(new double[][] {{5}, {}, {Double.NaN, 1, 45}}))
              .withTexts("label", new String[] {"tt", "Z's", ""}));

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      value = {
        "len(pt); 0 1 3",
        "sum(pt); 0 30 110",
        "sum(pt > 25 && abs(eta) < 2.4); 0 0 2",
        "sum(pt * x - len(pt)); 0 59 321",
        "sum(max(pt, 35)); 0 35 125",
        "sum(pt[eta < 2.5]); 0 0 110",
        "sum(pt > pt[0]); 0 0 2",
        "len(pt) > 0 && pt[0] > 25; 0 1 0",
        "max(pt) > 45 && len(pt) > 0; 0 0 1",
        "len(pt) < 2 || pt[1] < 25; 1 1 0",
        "where(len(pt) > 0, min(pt), -1); -1 30 20",
        "where(x == 1, 0, pt[-1]); 0 30 40",
        "where(i >= 0, pt[i], 0); 0 30 50",
        "where(x == 3, pt[pt > 25][1], 0); 0 0 40",
        "where(x == 3, (pt + eta)[2]^2, 0); 0 0 1764",
        "sum(where(eta > 0, pt, 1)); 0 30 42",
        "len(pt) == len(mu) && sum(pt < mu || eta < 1) == 3; 0 0 1",
        "sum(mu); 5 0 NaN",
        "sum(mu[not isnan(mu)]); 5 0 46",
        "sum(pt[(pt > 25) & (eta < 2.5)]); 0 0 90",
        "sum(pt[(pt & 8) != 0]); 0 30 40",
        "label == 'tt' || label == ''; 1 0 1",
        "\"Z's\" != label; 1 0 1"
      })
  void evaluates(String formula, String values) {
    double[] expected = Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(column(EVENTS.define("y", formula), "y")).isEqualTo(expected);
    assertThat(column(EVENTS, formula)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      value = {
        "pt[0]; events, row 1: pt[0] is needed, but the array is empty",
        "x == 1 || pt[1] > 0; row 2: pt[1] is needed, but the array has 1 element",
        "x == 1 || pt[-2] > 0; row 2: pt[-2] is needed",
        "x > 0 && max(mu) > 0; row 2: max(mu) is needed, but the array is empty",
        "sum(pt > mu[0]); row 2: mu[0] is needed",
        "len(pt[pt > mu[0]]); row 2: mu[0] is needed",
        "mu[i]; row 1: mu[i] is needed",
        "mu[x / 2]; row 1: mu[x / 2] is needed, but the index is 0.5",
        "sum(pt * mu); row 1: 'sum(pt * mu)' pairs the elements of arrays of 0 and 1",
        "len(mu[mu > 2]); row 3: the condition in mu[mu > 2] has no value",
        "pt > 25; it gives an array, where one number a row is needed",
        "sum(x); sum(x) needs an array",
        "sum(pt[eta]); or a condition such as",
        "label < 'a'; text can only be compared",
        "label == 1; column 'label' does not hold one number a row",
        "x == 'a'; column 'x' does not hold text",
        "sum(ptt); there is no column 'ptt'; the nearest is 'pt'"
      })
  void refuses(String formula, String message) {
    assertThatThrownBy(() -> column(EVENTS.define("y", formula), "y"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theSelectionAndTheSizeGuardDefinedColumns() {
    NtupleView view = EVENTS.define("good", "pt > 25").define("lead", "pt[good][0]");
    Columns read = view.select("sum(good) > 0 && lead > 35").read(List.of("lead", "x"));
    assertThat(read.column("lead")).containsExactly(50);
    assertThat(read.place(0)).isEqualTo("events, row 3");
    assertThat(column(view.first(1), "mu[0]")).containsExactly(5);
    assertThat(view.columnKinds()).containsEntry("good", ColumnKind.ARRAY);
    assertThat(view.columnNames()).containsExactlyInAnyOrder("lead", "x", "i");
    assertThatThrownBy(() -> column(view, "laed")).hasMessageContaining("no column 'laed'");
    assertThatThrownBy(() -> column(view, "lea")).hasMessageContaining("nearest is 'lead'");
  }

  @Test
  void knowsWhichFormulasItCanEvaluate() {
    assertThat(
            List.of("X", "pt[0]", "y", "pt[0] * y", "m-jj").stream()
                .filter(DerivedNtuple.of(EVENTS)::has))
        .containsExactly("X", "pt[0]");
  }

  @Test
  void stepsApplyInTheirOrder() {
    assertThat(column(EVENTS.select("x > 1").define("x", "10 * x").define("y", "x + 1"), "y"))
        .containsExactly(21, 31);
    assertThat(column(EVENTS.first(2).select("x > 1"), "x")).containsExactly(2);
    assertThat(column(EVENTS.select("x > 1").first(2), "x")).containsExactly(2, 3);
    assertThatThrownBy(() -> column(EVENTS.first(2).first(3), "x"))
        .hasMessageContaining("there are only 2");
  }

  @Test
  void longChainsOfDefinitionsStayCheapAndBounded() {
    NtupleView view = EVENTS;
    for (int i = 0; i < 100; i++) {
      view = view.define("x", "(x + x) / 2");
    }
    assertThat(column(view, "x")).containsExactly(1, 2, 3);
    NtupleView deep = view;
    assertThatThrownBy(() -> deep.define("y", "x" + "+1".repeat(900)))
        .hasMessageContaining("more than 1000 operations");
  }

  @Test
  void aRandomFormulaGivesARowEachOrOurOwnError() {
    Random random = new Random(1);
    int evaluated = 0;
    for (int i = 0; i < 5_000; i++) {
      String formula = randomFormula(random, 4);
      try {
        assertThat(column(EVENTS.define("y", formula), "y")).as(formula).hasSize(3);
        evaluated++;
      } catch (InputException e) {
        assertThat(e.getMessage()).as(formula).hasLineCount(1);
      }
    }
    assertThat(evaluated).isGreaterThan(500);
  }

  private static String randomFormula(Random random, int depth) {
    List<String> forms =
        depth == 0 || random.nextInt(4) == 0
            ? List.of("pt", "eta", "mu", "x", "i", "0", "1", "-1", "(label == 'tt')")
            : List.of(
                "(@ + @)",
                "(@ > @)",
                "(@ && @)",
                "(@ || @)",
                "(@)[@]",
                "len(@)",
                "sum(@)",
                "max(@)",
                "where(@, @, @)");
    String text = forms.get(random.nextInt(forms.size()));
    while (text.contains("@")) {
      text = text.replaceFirst("@", randomFormula(random, depth - 1));
    }
    return text;
  }

  private static double[] column(Ntuple ntuple, String name) {
    return ntuple.read(List.of(name)).column(name);
  }
}
