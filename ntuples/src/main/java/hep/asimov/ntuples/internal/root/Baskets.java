package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Page;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.IOException;
import java.nio.ByteOrder;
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
    int written, Numbers starts, Numbers positions, Map<Integer, Streamed.Pointee> embedded) {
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

  /** The numbers that lie {@code offset} bytes into entries of {@code stride} bytes. */
  ColumnStore.Pages pages(RandomFile file, Leaf leaf, long offset, long stride, long firstRow) {
    Leaf.Scalar scalar = Objects.requireNonNull(leaf.scalar());
    long after = stride - offset - leaf.bytes();
    return new ColumnStore.Pages() {
      private int index;
      private long entry;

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
        Basket basket = open(file, index++);
        Header header = basket.header;
        check(
            header.last - header.key.headerSize() == header.entries * stride,
            "a basket's size does not fit its type");
        entry += header.entries;
        Bytes data = basket.data;
        return new Page(
            header.entries,
            stride == leaf.bytes()
                ? () -> scalar.read(data)
                : () -> {
                  data.skip(offset);
                  double value = scalar.read(data);
                  data.skip(after);
                  return value;
                });
      }
    };
  }

  private record Basket(Header header, Bytes data) {}

  private Basket open(RandomFile file, int index) throws IOException {
    long position = index < written ? positions.get(index) : 0;
    if (position == 0) {
      return openEmbedded(index);
    }
    Header header = Header.read(Key.header(file, position));
    check(
        header.key.className().equals("TBasket") && header.key.position() == position,
        "a basket is not where its branch says");
    return new Basket(header, Bytes.streamed(ByteOrder.BIG_ENDIAN, header.key.payload(file)));
  }

  private Basket openEmbedded(int index) throws IOException {
    Streamed.Pointee object = embedded.get(index);
    if (object == null) {
      throw FormatException.damaged("a basket is missing");
    }
    Bytes in = object.in().bytes.copy();
    Header header = Header.read(in);
    // The flag's last digit tells whether entry offsets follow; its tens, what else does.
    boolean generatesOffsets = header.flag >= 80;
    int flag = header.flag % 80;
    check(flag == 1 || flag > 10, "a basket is missing");
    if (!generatesOffsets && flag % 10 != 2) {
      in.skip(header.entries > 0 ? (long) in.int32() * Integer.BYTES : 0);
      in.skip(flag > 40 ? (long) in.int32() * Integer.BYTES : 0);
    }
    Bytes data = in.slice(header.last);
    data.skip(header.key.headerSize());
    return new Basket(header, data);
  }
}
