package hep.asimov.ntuples.internal.columnar;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Blocks;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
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
      Limits.checkValues(rows, file.size());
      List<PageCursor> cursors = new ArrayList<>();
      int[] sources = blocks.sources();
      for (int slot = 0; slot < sources.length; slot++) {
        PageCursor cursor =
            new PageCursor(
                columns().get(sources[slot]).name(),
                store.pages(sources[slot], from),
                blocks.buffer(slot),
                file.size());
        cursor.skipTo(from);
        cursors.add(cursor);
      }
      blocks.copy(cursors, from, to - from);
    }
  }

  private final class PageCursor implements Blocks.Cursor {
    private final String column;
    private final ColumnStore.Pages pages;
    private final ColumnBuffer out;
    private final long fileSize;
    private ColumnStore.Cells cells = (unused, count) -> {};
    private long row;
    private long pageEnd;
    private long values;

    PageCursor(String column, ColumnStore.Pages pages, ColumnBuffer out, long fileSize) {
      this.column = column;
      this.pages = pages;
      this.out = out;
      this.fileSize = fileSize;
    }

    @Override
    public void read(int count) {
      long first = row - out.rows();
      try {
        for (long end = row + count; row < end; ) {
          while (row == pageEnd) {
            turnPage();
          }
          take(Math.min(end, pageEnd) - row);
        }
      } catch (IOException e) {
        throw Failures.reading(
            name() + ", row " + (first + out.rows() + 1) + ", column '" + column + "'", e);
      }
    }

    void skipTo(long first) throws IOException {
      while (pageEnd < first) {
        row = pageEnd;
        turnPage();
      }
      if (pageEnd == first) {
        row = first;
      }
      while (row < first) {
        take(1);
        out.clear();
      }
    }

    private void take(long count) throws IOException {
      int before = out.cells();
      cells.read(out, (int) count);
      row += count;
      values += out.kind() == ColumnKind.ARRAY ? out.cells() - before : 0;
      Limits.checkValues(values, fileSize);
    }

    private void turnPage() throws IOException {
      ColumnStore.Page page = pages.next();
      if (page == null || page.rows() < 0 || page.rows() > rows - row) {
        throw FormatException.damaged("the column does not have the table's " + rows + " rows");
      }
      cells = page.cells();
      pageEnd = row + page.rows();
    }
  }
}
