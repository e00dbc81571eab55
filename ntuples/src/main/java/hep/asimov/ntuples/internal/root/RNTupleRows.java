package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Cells;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Values;
import hep.asimov.ntuples.internal.root.RNTupleSchema.Wrapper;
import java.io.IOException;

/** Puts a field's rows together from its physical columns in one cluster. */
final class RNTupleRows {
  private final RNTupleCluster cluster;
  private final RNTupleFrames frames;
  private final RNTupleSchema.Flat field;

  private interface Item {
    void add(ColumnBuffer out) throws IOException;
  }

  private RNTupleRows(RNTupleCluster cluster, RNTupleFrames frames, RNTupleSchema.Flat field) {
    this.cluster = cluster;
    this.frames = frames;
    this.field = field;
  }

  static Cells of(RNTupleCluster cluster, RNTupleFrames frames, RNTupleSchema.Flat field)
      throws IOException {
    Item row = new RNTupleRows(cluster, frames, field).item(0, 1);
    boolean array = field.column().kind() == ColumnKind.ARRAY;
    return (out, rows) -> {
      for (int i = 0; i < rows; i++) {
        row.add(out);
        if (array) {
          out.endArray();
        }
      }
    };
  }

  /**
   * What lies inside so many wrappers; there are {@code each} for an entry, or 0 if that varies.
   */
  private Item item(int depth, long each) throws IOException {
    if (depth == field.wrappers().size()) {
      return field.column().kind() == ColumnKind.TEXT ? text(each) : number(each);
    }
    Wrapper wrapper = field.wrappers().get(depth);
    if (wrapper.offsets().isEmpty()) {
      return repeated(() -> (double) wrapper.length(), item(depth + 1, each * wrapper.length()));
    }
    Values sizes = cluster.values(frames, wrapper.offsets(), each);
    Item inner = item(depth + 1, 0);
    if (!wrapper.optional()) {
      return repeated(sizes, inner);
    }
    boolean ofArray = field.wrappers().stream().skip(depth).anyMatch(one -> !one.optional());
    return out -> {
      double size = sizes.next();
      check(size == 0 || size == 1, "an optional field has several values");
      if (size == 1) {
        inner.add(out);
      } else if (out.kind() == ColumnKind.TEXT) {
        out.addText("");
      } else if (!ofArray) {
        out.add(Double.NaN);
      }
    };
  }

  private static Item repeated(Values sizes, Item inner) {
    return out -> {
      for (int left = size(sizes); left > 0; left--) {
        inner.add(out);
      }
    };
  }

  private Item number(long each) throws IOException {
    Values values = cluster.values(frames, field.representations(), each);
    return field.single() ? out -> out.add((float) values.next()) : out -> out.add(values.next());
  }

  private Item text(long each) throws IOException {
    Values sizes =
        cluster.values(
            frames,
            field.representations().stream().filter(RNTupleColumn::holdsOffsets).toList(),
            each);
    Values characters =
        cluster.values(
            frames,
            field.representations().stream().filter(one -> !one.holdsOffsets()).toList(),
            0);
    return out -> {
      byte[] bytes = Limits.allocate(size(sizes));
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (int) characters.next();
      }
      out.addText(new String(bytes, UTF_8));
    };
  }

  private static int size(Values sizes) throws IOException {
    double size = sizes.next();
    check(size >= 0, "a collection has a negative size");
    if (size > ColumnBuffer.MAX_CELLS) {
      throw ColumnBuffer.tooLarge();
    }
    return (int) size;
  }
}
