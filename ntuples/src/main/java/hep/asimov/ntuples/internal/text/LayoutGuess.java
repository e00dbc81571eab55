package hep.asimov.ntuples.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the opening of a file looks like under one separator. */
final class LayoutGuess {
  private record Row(long line, List<String> cells, BitSet numbers) {}

  private final char separator;
  private final List<Row> rows = new ArrayList<>();
  private final int width;
  private final BitSet numeric = new BitSet();
  private final int firstData;
  private final @Nullable Row header;

  LayoutGuess(char separator, FirstLines opening, List<FirstLines.Line> lines) {
    this.separator = separator;
    for (int at = 0; at < lines.size(); ) {
      int end = endOfRow(lines, at);
      Row row = split(joined(lines.subList(at, end)), separator);
      at = end;
      if (row.cells.stream().anyMatch(cell -> !cell.isEmpty())) {
        rows.add(row);
      }
    }
    // Titles and the header come first, so the later half shows what data look like.
    List<Row> body = rows.subList(rows.size() / 2, rows.size());
    width = commonWidth(body);
    body.stream().filter(row -> row.cells.size() == width).forEach(row -> numeric.or(row.numbers));
    firstData =
        IntStream.range(0, rows.size())
            .filter(i -> isData(rows.get(i)))
            .findFirst()
            .orElse(Math.min(1, rows.size()));
    Row above = headerAbove();
    header = above != null || firstData == rows.size() ? above : headerInComments(opening);
  }

  boolean isBetterThan(LayoutGuess other) {
    return Comparator.<LayoutGuess, Boolean>comparing(guess -> guess.explainsData())
            .thenComparingInt(guess -> guess.numeric.cardinality())
            .thenComparing(guess -> guess.separator != Cells.BLANKS && guess.width > 1)
            .compare(this, other)
        > 0;
  }

  /** The index past a row, which goes on over lines while a quoted cell is open. */
  private int endOfRow(List<FirstLines.Line> lines, int start) {
    for (int end = start + 1; end <= lines.size(); end++) {
      byte[] bytes = joined(lines.subList(start, end)).text().getBytes(UTF_8);
      if (new Cells(separator).split(bytes, 0, bytes.length)) {
        return end;
      }
    }
    return start + 1;
  }

  /** The lines as one, under the number of the last. */
  private static FirstLines.Line joined(List<FirstLines.Line> lines) {
    return new FirstLines.Line(
        lines.get(lines.size() - 1).number(),
        lines.stream().map(FirstLines.Line::text).collect(Collectors.joining("\n")));
  }

  /** A header that still holds another separator was not really split. */
  private boolean explainsData() {
    return header != null
        && !numeric.isEmpty()
        && (width > 1 || header.cells.get(0).chars().noneMatch(c -> ",;\t".indexOf(c) >= 0));
  }

  Layout layout() throws FormatException {
    if (width > Limits.MAX_COLUMNS) {
      throw new FormatException("there are more columns than the limit of " + Limits.MAX_COLUMNS);
    }
    if (header == null) {
      throw missingHeader();
    }
    List<Row> data = rows.stream().filter(row -> row.line > header.line).toList();
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < Math.min(width, header.cells.size()); i++) {
      boolean numbers = holdsNumbers(data, i);
      columns.add(
          new Column(
              header.cells.get(i),
              numbers ? "number" : "text",
              numbers ? ColumnKind.NUMBER : ColumnKind.TEXT));
    }
    return new Layout(separator, mark(data), header.line, columns, header.cells.size() < width);
  }

  private FormatException missingHeader() {
    if (firstData == rows.size()) {
      return new FormatException("the file has no rows");
    }
    Row data = rows.get(firstData);
    if (firstData == 0) {
      return new FormatException(
          "line "
              + data.line
              + " holds data, but no line above it names the "
              + width
              + " columns; add a header line");
    }
    Row above = rows.get(firstData - 1);
    return new FormatException(
        String.format(
            Locale.ROOT,
            "line %d has %d cells, but the header on line %d has %d names",
            data.line,
            data.cells.size(),
            above.line,
            above.cells.size()));
  }

  /** Whether most numeric columns hold a number or a missing value here. */
  private boolean isData(Row row) {
    if (row.cells.size() != width) {
      return false;
    }
    long words = numeric.stream().filter(i -> isWord(row, i)).count();
    long numbers = numeric.stream().filter(row.numbers::get).count();
    return numbers > words;
  }

  /** Of the lines above the data, the last with the most distinct names. */
  private @Nullable Row headerAbove() {
    Row best = null;
    for (Row row : rows.subList(0, firstData)) {
      if (fits(row) && (best == null || distinctNames(row) >= distinctNames(best))) {
        best = row;
      }
    }
    return best;
  }

  /** NumPy's header, which is not always separated as the rows are. */
  private @Nullable Row headerInComments(FirstLines opening) {
    List<FirstLines.Line> comments = opening.commentsBefore(rows.get(firstData).line);
    for (int i = comments.size() - 1; i >= 0; i--) {
      for (char between : new char[] {',', separator, Cells.BLANKS}) {
        Row row = split(comments.get(i), between);
        if (fits(row) && comments.get(i).keyEnd() < 0) {
          return row;
        }
      }
    }
    return null;
  }

  /** Whether a row could name the columns. A last separator on either side is allowed for. */
  private boolean fits(Row row) {
    int size = row.cells.size();
    boolean sized =
        size == width
            || (size == width + 1 && row.cells.get(width).isEmpty())
            || (size == width - 1
                && rows.stream()
                    .filter(other -> other.cells.size() == width)
                    .allMatch(other -> other.cells.get(width - 1).isEmpty()));
    return sized && distinctNames(row) > 0;
  }

  private static long distinctNames(Row row) {
    return IntStream.range(0, row.cells.size())
        .filter(i -> isWord(row, i))
        .mapToObj(row.cells::get)
        .filter(cell -> cell.codePoints().anyMatch(Character::isLetter))
        .distinct()
        .count();
  }

  private static boolean isWord(Row row, int cell) {
    return !row.numbers.get(cell) && !row.cells.get(cell).isEmpty();
  }

  private static boolean holdsNumbers(List<Row> data, int column) {
    List<Row> rows = data.stream().filter(row -> column < row.cells.size()).toList();
    return rows.stream().anyMatch(row -> row.numbers.get(column))
        || rows.stream().noneMatch(row -> isWord(row, column));
  }

  private static DecimalMark mark(List<Row> data) {
    int points = 0;
    int commas = 0;
    for (Row row : data) {
      for (int i = row.numbers.nextSetBit(0); i >= 0; i = row.numbers.nextSetBit(i + 1)) {
        DecimalMark proved = DecimalMark.provedBy(row.cells.get(i));
        points += proved == DecimalMark.POINT ? 1 : 0;
        commas += proved == DecimalMark.COMMA ? 1 : 0;
      }
    }
    if (points + commas == 0) {
      return DecimalMark.UNKNOWN;
    }
    return commas > points ? DecimalMark.COMMA : DecimalMark.POINT;
  }

  /** The commonest count of cells; of equally common ones, the first. */
  private static int commonWidth(List<Row> body) {
    Map<Integer, Integer> counts = new LinkedHashMap<>();
    body.forEach(row -> counts.merge(row.cells.size(), 1, Integer::sum));
    return counts.isEmpty()
        ? 0
        : Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static Row split(FirstLines.Line line, char separator) {
    byte[] bytes = line.text().getBytes(UTF_8);
    Cells cells = new Cells(separator);
    boolean unused = cells.split(bytes, 0, bytes.length);
    List<String> texts = IntStream.range(0, cells.count()).mapToObj(cells::text).toList();
    BitSet numbers = new BitSet();
    for (int i = 0; i < texts.size(); i++) {
      String text = texts.get(i);
      numbers.set(i, !text.isEmpty() && DecimalMark.parseEither(text) != null);
    }
    return new Row(line.number(), texts, numbers);
  }
}
