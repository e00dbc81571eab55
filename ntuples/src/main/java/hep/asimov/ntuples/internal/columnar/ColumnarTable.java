package hep.asimov.ntuples.internal.columnar;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.Blocks;
import hep.asimov.ntuples.internal.Compression;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Table;
import hep.asimov.ntuples.internal.TableFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A Parquet or ROOT table. Its description is read anew each time, so a long chain stays small. */
public final class ColumnarTable extends Table {
  private final Path path;
  private final ColumnStore.Opener opener;
  private final long rows;
  private final long from;
  private final long to;

  private ColumnarTable(String name, Path path, ColumnStore.Opener opener, ColumnStore store) {
    super(name, store.columns());
    this.path = path;
    this.opener = opener;
    rows = store.rows();
    from = 0;
    to = rows;
  }

  private ColumnarTable(ColumnarTable whole, long from, long to) {
    super(whole.name(), whole.columns());
    path = whole.path;
    opener = whole.opener;
    rows = whole.rows;
    this.from = from;
    this.to = to;
  }

  public static ColumnarTable open(String name, Path path, ColumnStore.Opener opener) {
    try (RandomFile file = new RandomFile(path)) {
      ColumnStore store = opener.open(file);
      check(store.rows() >= 0, "the count of rows is negative");
      return new ColumnarTable(name, path, opener, store);
    } catch (IOException e) {
      throw Failures.reading(name, e);
    }
  }

  /** Fails once a description lists more columns than any table should have. */
  public static void checkColumnCount(int count) throws FormatException {
    if (count > MAX_COLUMNS) {
      throw new FormatException("there are more columns than the limit of " + MAX_COLUMNS);
    }
  }

  /** Of the whole file. */
  public long rows() {
    return rows;
  }

  /** The file's rows from {@code from} up to, but without, {@code to}. They keep their places. */
  public ColumnarTable between(long from, long to) {
    Objects.checkFromToIndex(from, to, rows);
    return new ColumnarTable(this, from, to);
  }

  public TableFile.Summary summary(String label) {
    return new TableFile.Summary(label, rows, columns());
  }

  @Override
  protected void scan(Blocks blocks) throws IOException {
    try (RandomFile file = new RandomFile(path)) {
      ColumnStore store = opener.open(file);
      if (store.rows() != rows || !store.columns().equals(columns())) {
        throw new FormatException("the file has changed since it was opened");
      }
      if (Compression.growsTooMuch(file.size(), (double) rows * Double.BYTES)) {
        throw new FormatException(
            "a column of "
                + rows
                + " rows would be more than "
                + Compression.MAX_GROWTH
                + " times the size of the file, which is past the limit");
      }
      List<PageCursor> cursors = new ArrayList<>();
      for (int column : blocks.sources()) {
        PageCursor cursor = new PageCursor(columns().get(column).name(), store.pages(column, from));
        cursor.skipTo(from);
        cursors.add(cursor);
      }
      blocks.copy(cursors, from, to - from);
    }
  }

  private final class PageCursor implements Blocks.Cursor {
    private final String column;
    private final ColumnStore.Pages pages;
    private ColumnStore.Values values = () -> Double.NaN;
    private long row;
    private long pageEnd;

    PageCursor(String column, ColumnStore.Pages pages) {
      this.column = column;
      this.pages = pages;
    }

    @Override
    public void fill(double[] block) {
      try {
        for (int i = 0; i < block.length; i++, row++) {
          while (row == pageEnd) {
            turnPage();
          }
          block[i] = values.next();
        }
      } catch (IOException e) {
        throw Failures.reading(name() + ", row " + (row + 1) + ", column '" + column + "'", e);
      }
    }

    void skipTo(long first) throws IOException {
      while (pageEnd < first) {
        row = pageEnd;
        turnPage();
      }
      for (; row < first; row++) {
        double unused = values.next();
      }
    }

    private void turnPage() throws IOException {
      ColumnStore.Page page = pages.next();
      if (page == null || page.rows() < 0 || page.rows() > rows - row) {
        throw FormatException.damaged("the column does not have the table's " + rows + " rows");
      }
      values = page.values();
      pageEnd = row + page.rows();
    }
  }
}
