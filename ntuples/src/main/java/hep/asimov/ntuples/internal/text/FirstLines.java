package hep.asimov.ntuples.internal.text;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The first lines of a text file, from which its layout is told. */
record FirstLines(List<Line> comments, List<Line> lines) {
  private static final int LINES = 200;
  private static final int MIN_LINES = 12;
  private static final int ENOUGH_BYTES = 1 << 18;
  private static final int MAX_COMMENTS = 2 * Limits.MAX_COLUMNS;

  /** A line that is not blank; a comment's text is without its "#". */
  record Line(long number, String text) {
    /** Where the key of a comment "key: value" ends; -1 in any other comment. */
    int keyEnd() {
      int colon = (text + " ").indexOf(": ");
      return colon > 0 ? colon : -1;
    }
  }

  static FirstLines read(Source source) throws IOException {
    List<Line> comments = new ArrayList<>();
    List<Line> lines = new ArrayList<>();
    long bytes = 0;
    long dataBytes = 0;
    try (Lines in = new Lines(Encodings.open(source))) {
      while (lines.size() < (dataBytes < ENOUGH_BYTES ? LINES : MIN_LINES) && in.next()) {
        int mark = in.firstMark();
        int length = in.end() - in.start();
        bytes += length;
        if (bytes > Lines.MAX_BYTES || comments.size() > MAX_COMMENTS) {
          throw new FormatException(
              "the comments and first rows are past the limit of "
                  + (Lines.MAX_BYTES >> 20)
                  + " MB or "
                  + MAX_COMMENTS
                  + " lines");
        }
        if (mark < 0) {
          continue;
        }
        String text = in.text();
        if (mark == '#' && !startsWithSpreadsheetError(text)) {
          comments.add(new Line(in.number(), text.substring(text.indexOf('#') + 1).strip()));
        } else {
          lines.add(new Line(in.number(), text));
          dataBytes += length;
        }
      }
    }
    return new FirstLines(comments, lines);
  }

  /** Such a line is a row, though it looks like a comment. */
  static boolean startsWithSpreadsheetError(String line) {
    return Stream.of("#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!")
        .anyMatch(line.stripLeading()::startsWith);
  }

  List<Line> commentsBefore(long line) {
    return comments.stream().filter(comment -> comment.number() < line).toList();
  }
}
