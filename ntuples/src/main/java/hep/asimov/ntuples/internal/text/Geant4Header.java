package hep.asimov.ntuples.internal.text;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.FormatException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The comments in which Geant4 declares a CSV file's separator and columns. */
final class Geant4Header {
  private static final Pattern COLUMN = Pattern.compile("column (\\S+) (.+)");
  private static final Pattern SEPARATOR = Pattern.compile("separator (\\d{1,3})");
  private static final Set<String> NUMERIC =
      Set.of(
          "double", "float", "int", "short", "long", "int64", "uint", "ushort", "uint64", "bool");

  private Geant4Header() {}

  /** The declared layout, or null if this is not Geant4's dialect. */
  static @Nullable Layout layout(FirstLines opening) throws FormatException {
    long firstRow = opening.lines().isEmpty() ? Long.MAX_VALUE : opening.lines().get(0).number();
    List<Column> columns = new ArrayList<>();
    char separator = ',';
    long lastLine = 0;
    for (FirstLines.Line comment : opening.commentsBefore(firstRow)) {
      String text = comment.text();
      Matcher column = COLUMN.matcher(text);
      Matcher declared = SEPARATOR.matcher(text);
      if (text.startsWith("class tools::histo")) {
        throw new FormatException("this is a Geant4 histogram, not an ntuple");
      } else if (declared.matches()) {
        separator = (char) Integer.parseInt(declared.group(1));
      } else if (column.matches() && isType(column.group(1))) {
        String type = column.group(1);
        ColumnKind other = type.matches("(std::)?string") ? ColumnKind.TEXT : null;
        columns.add(
            new Column(column.group(2), type, NUMERIC.contains(type) ? ColumnKind.NUMBER : other));
        lastLine = comment.number();
      }
    }
    return columns.isEmpty()
        ? null
        : new Layout(separator, DecimalMark.POINT, lastLine, columns, false);
  }

  private static boolean isType(String word) {
    return NUMERIC.contains(word)
        || word.matches("u?char|byte|(std::)?(string|vector<.*>)|\\w+\\[\\]");
  }
}
