package hep.asimov.ntuples.internal.columnar;

import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.ColumnBuffer;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A table whose columns lie apart in a file that is open. */
public interface ColumnStore {
  /** Reads a table's description from its file. */
  interface Opener {
    ColumnStore open(RandomFile file) throws IOException;
  }

  /** Numbers, one after another. */
  interface Values {
    double next() throws IOException;
  }

  /** A column's rows, one after another. */
  interface Cells {
    void read(ColumnBuffer out, int rows) throws IOException;
  }

  /** A stretch of one column. */
  record Page(long rows, Cells cells) {
    public static Page ofNumbers(long rows, Values values) {
      return new Page(
          rows,
          (out, count) -> {
            for (int i = 0; i < count; i++) {
              out.add(values.next());
            }
          });
    }

    /** Stands for rows that nobody wants. */
    public static Page unread(long rows) {
      return new Page(rows, (out, count) -> {});
    }
  }

  /** The stretches of one column, in order. */
  interface Pages {
    /** Null after the last. */
    @Nullable Page next() throws IOException;

    static Pages unread(long rows) {
      return of(Page.unread(rows));
    }

    static Pages of(Page only) {
      Queue<Page> left = new ArrayDeque<>(List.of(only));
      return left::poll;
    }

    /** The pages of each part in turn. */
    static Pages joined(Parts parts) {
      return new Pages() {
        private @Nullable Pages part = () -> null;

        @Override
        public @Nullable Page next() throws IOException {
          for (; part != null; part = parts.next()) {
            Page page = part.next();
            if (page != null) {
              return page;
            }
          }
          return null;
        }
      };
    }
  }

  /** One column in each row group or cluster, in order. */
  interface Parts {
    /** Null after the last. */
    @Nullable Pages next() throws IOException;
  }

  List<Column> columns();

  long rows();

  /** The rows of a readable column. Pages that end before {@code firstRow} may be left unread. */
  Pages pages(int column, long firstRow) throws IOException;
}
