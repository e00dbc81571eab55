package hep.asimov.ntuples.internal.text;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Blocks;
import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Source;
import hep.asimov.ntuples.internal.Table;
import hep.asimov.ntuples.internal.TableFile;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** CSV and its relatives: one table, whose layout is told from the first lines. */
public final class TextTable extends Table implements TableFile {
  private final Source source;
  private final Layout layout;
  private final Map<String, String> annotations = new LinkedHashMap<>();

  private TextTable(Source source, FirstLines opening, Layout layout) {
    super(source.name(), layout.columns());
    this.source = source;
    this.layout = layout;
    for (FirstLines.Line comment : opening.commentsBefore(layout.headerLine())) {
      String text = comment.text();
      int colon = comment.keyEnd();
      if (colon > 0) {
        annotations.put(text.substring(0, colon), text.substring(colon + 1).strip());
      }
    }
  }

  public static TextTable open(Source source) throws IOException {
    FirstLines opening = FirstLines.read(source);
    return new TextTable(source, opening, LayoutChoice.of(opening));
  }

  @Override
  public Contents contents() throws IOException {
    long count = 0;
    Totals totals = new Totals(this, new int[0]);
    double[] none = {};
    try (Rows rows = new Rows(source, layout)) {
      while (rows.next()) {
        totals.add(rows, none);
        count++;
      }
    }
    totals.check();
    return new Contents(layout.describe(), List.of(new Summary("", count, columns())), Map.of());
  }

  @Override
  public Table table(@Nullable String name) {
    return this;
  }

  @Override
  public Map<String, String> annotations() {
    return Collections.unmodifiableMap(annotations);
  }

  @Override
  protected boolean canRead(Column column, ColumnKind kind) {
    // A guessed type is no ground to refuse: the first bad cell makes a better message.
    return column.kind() != null && kind != ColumnKind.ARRAY;
  }

  @Override
  protected void scan(Blocks blocks) throws IOException {
    int[] sources = blocks.sources();
    CellNumbers numbers = new CellNumbers(layout.separator(), layout.mark());
    int[] numeric =
        IntStream.range(0, sources.length)
            .filter(slot -> blocks.buffer(slot).kind() == ColumnKind.NUMBER)
            .map(slot -> sources[slot])
            .toArray();
    double[] values = new double[numeric.length];
    Totals totals = new Totals(this, numeric);
    try (Rows rows = new Rows(source, layout)) {
      while (rows.next()) {
        readRow(rows, numbers, sources, blocks, values);
        totals.add(rows, values);
        if (!blocks.endRow(rows.line())) {
          return;
        }
      }
    }
    totals.check();
    blocks.finish();
  }

  /** Also leaves the row's numbers in {@code values}. */
  private void readRow(
      Rows rows, CellNumbers numbers, int[] sources, Blocks blocks, double[] values) {
    int count = 0;
    for (int slot = 0; slot < sources.length; slot++) {
      try {
        ColumnBuffer buffer = blocks.buffer(slot);
        if (buffer.kind() == ColumnKind.TEXT) {
          buffer.addText(rows.cells().text(sources[slot]));
        } else {
          values[count] = numbers.read(rows.cells(), sources[slot]);
          buffer.add(values[count++]);
        }
      } catch (FormatException e) {
        String column = columns().get(sources[slot]).name();
        throw Failures.reading(rows.place() + ", column '" + column + "'", e);
      }
    }
  }
}
