package hep.asimov.ntuples.internal.text;

import hep.asimov.ntuples.internal.Column;
import java.util.List;

/**
 * How a text file is laid out.
 *
 * @param headerLine the last line that is not data
 * @param padded whether every row ends with a separator that the header lacks
 */
record Layout(
    char separator, DecimalMark mark, long headerLine, List<Column> columns, boolean padded) {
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
