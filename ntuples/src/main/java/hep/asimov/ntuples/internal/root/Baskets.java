package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Page;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import hep.asimov.ntuples.internal.records.Shapes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a branch keeps its entries: in records of their own, and the last ones perhaps in the tree.
 *
 * @param written how many baskets are complete
 * @param starts the first entry of each
 */
record Baskets(
    int written, Numbers starts, Numbers positions, Map<Integer, ObjectStream.Pointee> embedded) {
  private static final int GENERATES_OFFSETS = 80;
  private static final int AHEAD = 3;

  /** An array of integers, left in the tree's bytes. */
  record Numbers(Bytes bytes, int width) {
    /** The marker before an array is 2 where an old class had to widen it. */
    static Numbers read(Bytes in, long count, boolean wide) throws IOException {
      int marker = in.uint8();
      int width = wide || marker == 2 ? Long.BYTES : Integer.BYTES;
      return new Numbers(in.slice(marker == 0 ? 0 : count * width), width);
    }

    long get(int index) throws IOException {
      bytes.seek((long) index * width);
      return Key.position(bytes, width == Long.BYTES);
    }
  }

  /** The count of an array's elements in each entry, to be asked for in ascending order. */
  interface Counts {
    long of(long entry) throws IOException;
  }

  /** What a basket appends to its key. */
  private record Header(Key key, int entries, int last, int flag) {
    static Header read(Bytes in) throws IOException {
      Key key = Key.read(in);
      in.skip(Short.BYTES + Integer.BYTES); // The version and fBufferSize.
      if (in.int32() < 0) {
        in.skip(1); // fIOBits.
      }
      return new Header(key, in.int32(), in.int32(), in.uint8());
    }
  }

  /** A leaf's entries. One of a fixed size lies {@code offset} bytes into {@code stride}. */
  ColumnStore.Pages pages(
      RandomFile file,
      EntryFormat format,
      long offset,
      long stride,
      long firstRow,
      Counts counts,
      BasketQueue queue) {
    return new ColumnStore.Pages() {
      private int index;
      private long entry;
      private final Map<Integer, BasketQueue.Coming> coming = new HashMap<>();

      @Override
      public @Nullable Page next() throws IOException {
        if (index > written) {
          return null;
        }
        check(index == written || starts.get(index) == entry, "a basket is out of place");
        if (firstRow > 0 && index + 1 < written && starts.get(index + 1) <= firstRow) {
          long entries = starts.get(++index) - entry;
          entry += entries;
          return Page.unread(entries);
        }
        for (int later = index + 1; later <= index + AHEAD && later < written; later++) {
          if (!coming.containsKey(later)) {
            askFor(file, later, queue, coming);
          }
        }
        Basket basket = open(file, index, format.bytes() == 0, coming.remove(index));
        index++;
        int entries = basket.header.entries;
        entry += entries;
        if (format.bytes() == 0) {
          return new Page(entries, varying(basket, format, counts, entry - entries));
        }
        check(basket.size() == entries * stride, "a basket's size does not fit its type");
        return new Page(entries, fixed(basket.data, format, offset, stride));
      }
    };
  }

  /** {@code offsets} are those of the entries, from the start of the key. */
  private record Basket(Header header, Bytes data, Bytes offsets) {
    long size() {
      return (long) header.last - header.key.headerSize();
    }
  }

  private static ColumnStore.Cells fixed(Bytes data, EntryFormat format, long offset, long stride) {
    StoredNumber number = Objects.requireNonNull(format.number());
    boolean array = format.kind() == ColumnKind.ARRAY;
    if (!array && stride == number.bytes()) {
      return (out, rows) -> number.copy(data, rows, out);
    }
    return (out, rows) -> {
      for (int row = 0; row < rows; row++) {
        data.skip(offset);
        number.copy(data, format.length(), out);
        data.skip(stride - offset - format.bytes());
        if (array) {
          out.endArray();
        }
      }
    };
  }

  private static ColumnStore.Cells varying(
      Basket basket, EntryFormat format, Counts counts, long firstEntry) throws IOException {
    int entries = basket.header.entries;
    if (entries > 0 && basket.offsets.remaining() == 0) {
      return withoutOffsets(basket.data, format, counts, firstEntry, entries);
    }
    ByteBuffer offsets = basket.offsets.buffer((long) entries * Integer.BYTES);
    int[] starts = new int[entries + 1];
    offsets.asIntBuffer().get(starts, 0, entries);
    for (int i = 0; i < entries; i++) {
      starts[i] -= basket.header.key.headerSize();
    }
    starts[entries] = (int) basket.size();
    return new VaryingEntries(format, basket.data, starts);
  }

  /** ROOT can leave out the offsets that follow from the content (kGenerateOffsetMap). */
  private static ColumnStore.Cells withoutOffsets(
      Bytes data, EntryFormat format, Counts counts, long firstEntry, int entries)
      throws IOException {
    StoredNumber number = format.number();
    if (format.layout() != EntryFormat.Layout.STRING
        && format.layout() != EntryFormat.Layout.COUNTED_ARRAY) {
      throw FormatException.unsupported("a " + format.label() + " without entry offsets");
    }
    long[] entry = {firstEntry};
    return (out, rows) -> {
      for (int row = 0; row < rows; row++, entry[0]++) {
        if (number == null) {
          out.addText(Key.string(data));
        } else {
          long count = Shapes.times(counts.of(entry[0]), format.length());
          check(count <= data.remaining(), "a basket's size does not fit its type");
          number.copy(data, count, out);
          out.endArray();
        }
      }
      check(
          entry[0] < firstEntry + entries || data.remaining() == 0,
          "a basket's size does not fit its type");
    };
  }

  /** A fault is left to show in the basket's own turn, at its own row. */
  private void askFor(
      RandomFile file, int index, BasketQueue queue, Map<Integer, BasketQueue.Coming> coming) {
    try {
      Key key = Key.read(Key.header(file, positions.get(index)));
      if (key.storedSize() < key.size() && queue.hasRoomFor(key.size())) {
        coming.put(index, queue.add(key.payload(file), key.size()));
      }
    } catch (IOException later) {
      coming.remove(index);
    }
  }

  private Basket open(
      RandomFile file, int index, boolean withOffsets, BasketQueue.@Nullable Coming coming)
      throws IOException {
    long position = index < written ? positions.get(index) : 0;
    if (position == 0) {
      return openEmbedded(index);
    }
    Header header = Header.read(Key.header(file, position));
    check(
        header.key.className().equals("TBasket") && header.key.position() == position,
        "a basket is not where its branch says");
    if (!withOffsets && coming == null) {
      return new Basket(
          header, Bytes.streamed(ByteOrder.BIG_ENDIAN, header.key.payload(file)), none());
    }
    Bytes in = Bytes.big(coming == null ? header.key.payload(file).whole() : coming.take());
    Bytes data = in.slice((long) header.last - header.key.headerSize());
    in.skip(in.remaining() == 0 ? 0 : Integer.BYTES); // The count of offsets.
    return new Basket(header, data, header.flag >= GENERATES_OFFSETS ? none() : in);
  }

  private Basket openEmbedded(int index) throws IOException {
    ObjectStream.Pointee object = embedded.get(index);
    if (object == null) {
      throw FormatException.damaged("a basket is missing");
    }
    Bytes in = object.in().bytes.copy();
    Header header = Header.read(in);
    // The flag's last digit tells whether entry offsets follow; its tens, what else does.
    int flag = header.flag % GENERATES_OFFSETS;
    check(flag == 1 || flag > 10, "a basket is missing");
    Bytes offsets = none();
    if (header.flag < GENERATES_OFFSETS && flag % 10 != 2) {
      offsets = in.slice(header.entries > 0 ? (long) in.int32() * Integer.BYTES : 0);
      in.skip(flag > 40 ? (long) in.int32() * Integer.BYTES : 0);
    }
    Bytes record = in.slice(header.last);
    record.skip(header.key.headerSize());
    return new Basket(header, record.slice(record.remaining()), offsets);
  }

  private static Bytes none() {
    return Bytes.big(new byte[0]);
  }
}
