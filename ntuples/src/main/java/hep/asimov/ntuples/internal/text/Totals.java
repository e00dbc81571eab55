package hep.asimov.ntuples.internal.text;

import hep.asimov.data.InputException;
import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.NumberText;
import hep.asimov.ntuples.internal.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses a file in which a spreadsheet's total stands among the rows, as if it were an event. */
final class Totals {
  /** The key and value of the comment by which a file says that all its rows are events. */
  private static final Map.Entry<String, String> NONE = Map.entry("totals", "none");

  /** After these rows only the columns that are read anyway are followed, which costs little. */
  private static final int STUDIED_ROWS = 200;

  private static final int MAX_COLUMNS = 32;
  private static final int MAX_SUSPECTS = 2000;
  private static final Pattern LABEL =
      Pattern.compile("(?i)((grand )?total[es]?|sum|summe|somme|gesamt):?");

  private final String file;
  private final boolean wanted;
  private final int[] places;
  private final ColumnTally[] tallies;
  private final double[] values;
  private final int read;
  private final List<SuspectRow> suspects = new ArrayList<>();
  private long count;
  private long firstLabelled;
  private long lastLine;

  /** {@code numbers} are the columns whose values the caller has for each row. */
  Totals(Table table, int[] numbers) {
    file = table.name();
    wanted = !table.annotations().entrySet().contains(NONE);
    List<Column> columns = table.columns();
    places =
        IntStream.concat(IntStream.of(numbers), IntStream.range(0, columns.size()))
            .distinct()
            .limit(MAX_COLUMNS)
            .toArray();
    read = Math.min(numbers.length, places.length);
    values = new double[places.length];
    tallies =
        IntStream.of(places)
            .mapToObj(place -> new ColumnTally(columns.get(place).name()))
            .toArray(ColumnTally[]::new);
  }

  void add(Rows rows, double[] numbers) {
    Cells cells = rows.cells();
    lastLine = rows.line();
    boolean studied = ++count <= STUDIED_ROWS;
    firstLabelled = firstLabelled == 0 && isLabelled(cells) ? count : firstLabelled;
    int followed = studied ? places.length : read;
    boolean suspect = false;
    for (int i = 0; i < followed; i++) {
      values[i] = i < read ? numbers[i] : number(cells, i);
      suspect |= tallies[i].isExceededBy(values[i]);
    }
    if (suspect && suspects.size() < MAX_SUSPECTS) {
      SuspectRow row = new SuspectRow(lastLine);
      for (int i = 0; i < places.length; i++) {
        double value = i < followed ? values[i] : number(cells, i);
        row.add(tallies[i], ColumnTally.form(cells.text(places[i]), value), value);
      }
      suspects.add(row);
    }
    for (int i = 0; i < followed; i++) {
      tallies[i].add(values[i]);
      if (studied) {
        String text = Double.isNaN(values[i]) ? cells.text(places[i]) : "";
        tallies[i].study(ColumnTally.form(text, values[i]), values[i]);
      }
    }
  }

  /** To be called after the last row. */
  void check() {
    if (!wanted) {
      return;
    }
    if (count > 1 && firstLabelled == count) {
      throw refusal(lastLine, "the last row is labelled as a total, or sum");
    }
    for (SuspectRow suspect : suspects) {
      String verdict = suspect.verdict(count);
      if (verdict != null) {
        throw refusal(suspect.line, "this row seems to be a total: " + verdict);
      }
    }
  }

  private InputException refusal(long line, String cause) {
    return new InputException(
        "%s, line %s: %s. It would count as an event, so remove it; if it is one, start the file with the line '# %s: %s'"
            .formatted(file, line, cause, NONE.getKey(), NONE.getValue()));
  }

  private double number(Cells cells, int i) {
    double plain = NumberText.plain(cells.bytes(), cells.start(places[i]), cells.end(places[i]));
    Double value = Double.isNaN(plain) ? DecimalMark.parseEither(cells.text(places[i])) : null;
    return value == null ? plain : value;
  }

  /** A total that was not brought up to date has only its label to show for it. */
  private static boolean isLabelled(Cells cells) {
    return cells.length(0) > 0
        && "TtSsGg".indexOf(cells.bytes()[cells.start(0)]) >= 0
        && LABEL.matcher(cells.text(0)).matches();
  }
}
