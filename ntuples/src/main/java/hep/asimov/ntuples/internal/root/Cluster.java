package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Page;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Pages;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of an RNTuple's entries.
 *
 * @param locations the count of columns, then each one's list of pages
 */
record Cluster(long firstEntry, long entries, Bytes locations) {
  private record Stored(long elements, boolean hasChecksum, Frames.Locator locator) {}

  Pages pages(Frames frames, Fields.Flat field) throws IOException {
    for (StoredColumn column : field.representations()) {
      List<Stored> stored = storedPages(column);
      if (stored != null) {
        // A field added while the file was being written is 0 in the entries before.
        long zeros = Math.max(0, Math.min(entries, column.firstElement() - firstEntry));
        check(
            zeros + stored.stream().mapToLong(Stored::elements).sum() == entries,
            "a column does not fill its cluster");
        return new Reader(frames, column, field.column().type().equals("float"), zeros, stored);
      }
    }
    throw FormatException.damaged("a column is missing from a cluster");
  }

  /** Null where the field has another representation in this cluster. */
  private @Nullable List<Stored> storedPages(StoredColumn column) throws IOException {
    Bytes in = locations.copy();
    if (column.id() >= in.int32()) {
      return column.firstElement() > 0 ? List.of() : null;
    }
    for (int i = 0; i < column.id(); i++) {
      Frames.frame(in);
    }
    Bytes list = Frames.frame(in);
    List<Stored> pages = new ArrayList<>();
    for (int left = list.int32(); left > 0; left--) {
      long elements = list.int32();
      pages.add(
          new Stored(elements < 0 ? -elements : elements, elements < 0, Frames.Locator.read(list)));
    }
    return list.int64() < 0 ? null : pages;
  }

  private static final class Reader implements Pages {
    private final Frames frames;
    private final StoredColumn column;
    private final boolean single;
    private final Iterator<Stored> rest;
    private long zeros;
    private double lastOffset;

    Reader(Frames frames, StoredColumn column, boolean single, long zeros, List<Stored> pages) {
      this.frames = frames;
      this.column = column;
      this.single = single;
      this.zeros = zeros;
      rest = pages.iterator();
    }

    @Override
    public @Nullable Page next() throws IOException {
      if (zeros > 0) {
        Page page = new Page(zeros, () -> 0);
        zeros = 0;
        return page;
      }
      if (!rest.hasNext()) {
        return null;
      }
      Stored page = rest.next();
      Payload payload = frames.payload(page.locator, column.pageBytes(page.elements));
      if (page.hasChecksum) {
        frames.checkSum(page.locator);
      }
      Values values = column.decode(payload);
      if (column.holdsOffsets()) {
        return new Page(page.elements, () -> sizeUpTo(values.next()));
      }
      return new Page(page.elements, single ? () -> (float) values.next() : values);
    }

    private double sizeUpTo(double offset) {
      double size = offset - lastOffset;
      lastOffset = offset;
      return size;
    }
  }
}
