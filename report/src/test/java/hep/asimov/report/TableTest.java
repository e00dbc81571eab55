package hep.asimov.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  private final Table table =
      new Table("name", "value", "n")
          .row("<b>&", Cell.withError(1.23456, 0.0123), Cell.count(1024))
          .row("longer name", Cell.number(Double.NaN, 3));

  @Test
  void textAlignsTheColumns() {
    assertThat(table.text().lines())
        .containsExactly(
            "  name         value           n",
            "  <b>&         1.235 +- 0.012  1,024",
            "  longer name  n/a");
  }

  @Test
  void aCellKeepsItsDigitsHoweverItIsShown() {
    Cell cell = table.rows().get(0).get(1).shownAs("about 1");

    assertThat(cell.value()).hasValue(1.23456);
    assertThat(cell.error()).hasValue(0.0123);
    assertThat(Cell.text("3").value()).isEmpty();
  }

  @Test
  void onAPageMarkupStaysText() {
    assertThat(new Report("").table(table).page())
        .contains("<td>&lt;b&gt;&amp;</td>", "<table>")
        .doesNotContain("<b>");
  }

  @Test
  void aVerdictColoursItsRowAsTheReleasedMethodDoes() {
    String page =
        new Report("")
            .table(new Table().row("fit", Cell.verdict("fail").shownAs("FAIL (1 of 2)")))
            .page();

    assertThat(page)
        .contains("<tr class=\"fail\">")
        .isEqualTo(
            new Report("").verdicts(List.of(), List.of(List.of("fit", "FAIL (1 of 2)"))).page());
  }
}
