package hep.asimov.ntuples.internal;

import hep.asimov.data.Columns;
import hep.asimov.internal.Cancellation;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes columns as CSV that reads back to the same bits. */
public final class CsvWriter {
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_.]*");

  private CsvWriter() {}

  /** Writes the comments, each line behind "# ", then the header and the rows. */
  public static void write(Writer out, List<String> commentLines, Columns columns)
      throws IOException {
    for (String line : commentLines.stream().flatMap(String::lines).toList()) {
      out.write("# " + line + "\n");
    }
    List<String> names = columns.columnNames();
    out.write(names.stream().map(CsvWriter::quoted).collect(Collectors.joining(",", "", "\n")));
    double[][] values = names.stream().map(columns::column).toArray(double[][]::new);
    StringBuilder line = new StringBuilder();
    for (int row = 0; row < columns.rows(); row++) {
      Cancellation.check();
      line.setLength(0);
      for (int i = 0; i < values.length; i++) {
        line.append(i == 0 ? "" : ",").append(values[i][row]);
      }
      out.append(line.append('\n'));
    }
  }

  private static String quoted(String name) {
    // A spreadsheet would run such a name as a formula; our reader trims the blank again.
    String text = !name.isEmpty() && "=+-@".indexOf(name.charAt(0)) >= 0 ? " " + name : name;
    return PLAIN_NAME.matcher(text).matches() ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
