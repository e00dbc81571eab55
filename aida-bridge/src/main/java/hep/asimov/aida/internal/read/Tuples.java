package hep.asimov.aida.internal.read;

import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One pass over the tuples of an AIDA file's documents. */
final class Tuples implements Closeable {
  private static final int MAX_OBJECTS = 100_000;
  private static final int MAX_LISTED_BYTES = 64 << 20;
  private static final int COLUMN_BYTES = 100;

  private final Iterator<Source> documents;
  private final List<String> paths = new ArrayList<>();
  private final Map<String, Integer> others = new TreeMap<>();
  private @Nullable Elements in;
  private boolean insideRows;
  private long listedBytes;

  Tuples(List<Source> documents) {
    this.documents = documents.iterator();
  }

  /** Moves past what is left of this tuple to the rows of the next; null at the end. */
  @Nullable TupleHeader next() throws IOException {
    while (enterRow()) {
      elements().leave();
    }
    while (in != null || openDocument()) {
      Elements document = elements();
      if (!document.enter()) {
        document.finish();
        close();
      } else if (document.name().equals("tuple")) {
        TupleHeader header = TupleHeader.read(document);
        insideRows = header.hasRows();
        paths.add(header.path());
        count(header.path().length(), header.columns());
        return header;
      } else {
        if (!document.name().equals("implementation")) {
          boolean isNew = others.merge(document.name(), 1, Integer::sum) == 1;
          count(isNew ? document.name().length() : 0, List.of());
        }
        document.leave();
      }
    }
    return null;
  }

  /** Enters the tuple's next row, which the caller must leave; false after the last. */
  boolean enterRow() throws IOException {
    if (!insideRows) {
      return false;
    }
    Elements rows = elements();
    if (rows.enter()) {
      FormatException.check(rows.name().equals("row"), "a tuple's rows hold something else");
      return true;
    }
    insideRows = false;
    FormatException.check(!rows.enter(), "something follows a tuple's rows");
    return false;
  }

  /** Passes up to {@code most} rows, and returns how many there were. */
  long skipRows(long most) throws IOException {
    long count = 0;
    while (count < most && enterRow()) {
      elements().leave();
      count++;
    }
    return count;
  }

  Elements elements() {
    return Objects.requireNonNull(in);
  }

  /** The paths of the tuples met so far. */
  List<String> paths() {
    return paths;
  }

  /** How many other objects were met so far, by kind. */
  Map<String, Integer> others() {
    return others;
  }

  /** Bounds what a listing of the file holds in memory. */
  private void count(int nameLength, List<Column> columns) throws FormatException {
    listedBytes += nameLength;
    for (Column column : columns) {
      listedBytes += COLUMN_BYTES + column.name().length() + column.type().length();
    }
    if (paths.size() + others.size() > MAX_OBJECTS || listedBytes > MAX_LISTED_BYTES) {
      throw new FormatException(
          "the list of tuples is past the limit of "
              + MAX_OBJECTS
              + " tuples or "
              + (MAX_LISTED_BYTES >> 20)
              + " MB");
    }
  }

  private boolean openDocument() throws IOException {
    if (!documents.hasNext()) {
      return false;
    }
    Elements document = elements(documents.next());
    in = document;
    FormatException.check(document.enter(), "there is no root element");
    if (!document.name().equals("aida")) {
      throw new FormatException(
          "this is XML but not AIDA: its root element is " + Failures.quote(document.name()));
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
      in = null;
    }
  }

  private static Elements elements(Source source) throws IOException {
    InputStream in = source.open();
    try {
      return BinaryElements.recognises(source.head())
          ? new BinaryElements(in)
          : new XmlElements(in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
