package hep.asimov.ntuples.internal.text;

import hep.asimov.ntuples.internal.FormatException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The layout that a text file declares, or else the best guess over all separators. */
final class LayoutChoice {
  private static final String SEPARATORS = ",\t;| ";
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([,;|\t])\"?[,;\t]*");

  private LayoutChoice() {}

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
}
