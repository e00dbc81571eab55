package hep.asimov.ntuples.internal.text;

import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.FormatException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a text file is laid out.
 *
 * @param headerLine the last line that is not data
 * @param padded whether every row ends with a separator that the header lacks
 */
record Layout(
    char separator, DecimalMark mark, long headerLine, List<Column> columns, boolean padded) {
  private static final String SEPARATORS = ",\t;| ";
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([,;|\t])\"?[,;\t]*");

  static Layout of(FirstLines opening) throws FormatException {
    Layout declared = Geant4Header.layout(opening);
    if (declared != null) {
      return declared;
    }
    if (opening.lines().isEmpty()) {
      throw new FormatException("the file has no rows");
    }
    Matcher hint = EXCEL_HINT.matcher(opening.lines().get(0).text());
    List<FirstLines.Line> lines = opening.lines();
    String separators = SEPARATORS;
    if (hint.matches() && lines.size() > 1) {
      separators = hint.group(1);
      lines = lines.subList(1, lines.size());
    }
    LayoutGuess best = new LayoutGuess(separators.charAt(0), opening, lines);
    for (int i = 1; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      // Lines with decimal commas may be one column, which only another separator shows.
      if (separator == Cells.BLANKS
          || lines.stream().anyMatch(line -> line.text().indexOf(separator) >= 0)) {
        LayoutGuess guess = new LayoutGuess(separator, opening, lines);
        best = guess.isBetterThan(best) ? guess : best;
      }
    }
    return best.layout();
  }

  String describe() {
    String between =
        switch (separator) {
          case ',' -> "commas";
          case ';' -> "semicolons";
          case '\t' -> "tabs";
          case Cells.BLANKS -> "spaces";
          default -> "'" + separator + "'";
        };
    return "text separated by " + between + (mark == DecimalMark.COMMA ? ", decimal commas" : "");
  }
}
