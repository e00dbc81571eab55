package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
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
record RNTupleCluster(long firstEntry, long entries, Bytes locations) {
  private record Stored(long elements, boolean hasChecksum, RNTupleFrames.Locator locator) {}

  /**
   * The elements of whichever representation this cluster has, with offsets turned into sizes.
   *
   * @param each how many there are for an entry, or 0 if that varies
   */
  Values values(RNTupleFrames frames, List<RNTupleColumn> representations, long each)
      throws IOException {
    for (RNTupleColumn column : representations) {
      List<Stored> stored = storedPages(column, each);
      if (stored != null) {
        // A field added while the file was being written is 0 in the entries before.
        long zeros =
            Math.max(0, Math.min(entries * each, column.firstElement() - firstEntry * each));
        check(
            each == 0
                || zeros + stored.stream().mapToLong(Stored::elements).sum() == entries * each,
            "a column does not fill its cluster");
        return new Elements(frames, column, zeros, stored);
      }
    }
    throw FormatException.damaged("a column is missing from a cluster");
  }

  /** Null where the field has another representation in this cluster. */
  private @Nullable List<Stored> storedPages(RNTupleColumn column, long each) throws IOException {
    Bytes in = locations.copy();
    if (column.id() >= in.int32()) {
      return column.firstElement() > 0 || each == 0 ? List.of() : null;
    }
    for (int i = 0; i < column.id(); i++) {
      RNTupleFrames.frame(in);
    }
    Bytes list = RNTupleFrames.frame(in);
    List<Stored> pages = new ArrayList<>();
    for (int left = list.int32(); left > 0; left--) {
      long elements = list.int32();
      pages.add(
          new Stored(
              elements < 0 ? -elements : elements, elements < 0, RNTupleFrames.Locator.read(list)));
    }
    return list.int64() < 0 ? null : pages;
  }

  private static final class Elements implements Values {
    private final RNTupleFrames frames;
    private final RNTupleColumn column;
    private final boolean offsets;
    private final Iterator<Stored> rest;
    private Values page = () -> 0;
    private long leftInPage;
    private double lastOffset;

    Elements(RNTupleFrames frames, RNTupleColumn column, long zeros, List<Stored> pages) {
      this.frames = frames;
      this.column = column;
      offsets = column.holdsOffsets();
      leftInPage = zeros;
      rest = pages.iterator();
    }

    @Override
    public double next() throws IOException {
      while (leftInPage == 0) {
        turnPage();
      }
      leftInPage--;
      double value = page.next();
      if (!offsets) {
        return value;
      }
      double size = value - lastOffset;
      lastOffset = value;
      return size;
    }

    private void turnPage() throws IOException {
      check(rest.hasNext(), "a column does not fill its cluster");
      Stored stored = rest.next();
      RecordPayload payload = frames.payload(stored.locator, column.pageBytes(stored.elements));
      if (stored.hasChecksum) {
        frames.checkSum(stored.locator);
      }
      page = column.decode(payload);
      leftInPage = stored.elements;
    }
  }
}
