package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.records.Shapes;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a data set's chunks, by whichever index its layout names. */
final class ChunkIndex {
  private static final int SINGLE = 1;
  private static final int IMPLICIT = 2;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;
  private static final int TREE = 5;
  private static final int PLAIN_EDGES = 1;
  private static final int FILTERED_SINGLE = 2;

  /**
   * A chunk as it is stored.
   *
   * @param skipped a bit for each filter that was not applied, as where it would not have shrunk it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Chunk(byte[] bytes, int skipped) {}

  private record Entry(long address, long size, int skipped) {}

  private interface Lookup {
    /** Null if the chunk of that number has no entry. */
    @Nullable Entry find(long number) throws IOException;
  }

  /** A chunk's records along each axis. */
  final long[] chunk;

  final long chunkBytes;
  private final OpenHdf5 file;
  private final DataSpace space;
  private final int flags;
  private final Lookup lookup;

  /** What a step along each axis adds to a chunk's number. */
  private final long[] strides;

  /** Reads the rest of a layout message. Its oldest versions have given {@code axes} before. */
  ChunkIndex(OpenHdf5 file, Bytes in, int version, int axes, DataSpace space, int recordBytes)
      throws IOException {
    this.file = file;
    this.space = space;
    flags = version > 3 ? in.uint8() : 0;
    chunk = new long[space.shape().length];
    check((version < 3 ? axes : in.uint8()) == chunk.length + 1, "a chunk has a wrong shape");
    long tree = version > 3 ? OpenHdf5.UNDEFINED : file.address(in);
    int width = version > 3 ? in.uint8() : 4;
    for (int axis = 0; axis < chunk.length; axis++) {
      chunk[axis] = OpenHdf5.unsigned(in, width);
      check(chunk[axis] > 0, "a chunk has no size");
    }
    in.skip(width);
    chunkBytes = Shapes.times(Shapes.product(chunk, 0), recordBytes);
    Limits.checkBlock(chunkBytes);
    int kind = version > 3 ? in.uint8() : TREE;
    strides = strides(kind == TREE || kind == SINGLE ? space.shape() : space.most());
    lookup = version > 3 ? lookup(kind, in) : oldTree(tree);
  }

  /** The chunk that starts at this record; null if it was never written. */
  @Nullable Chunk read(long[] corner) throws IOException {
    long number = 0;
    boolean edge = false;
    for (int axis = 0; axis < chunk.length; axis++) {
      number += corner[axis] / chunk[axis] * strides[axis];
      edge |= corner[axis] + chunk[axis] > space.shape()[axis];
    }
    Entry entry = lookup.find(number);
    if (entry == null || entry.address == OpenHdf5.UNDEFINED) {
      return null;
    }
    boolean plain = edge && (flags & PLAIN_EDGES) != 0;
    return new Chunk(file.read(entry.address, entry.size), plain ? -1 : entry.skipped);
  }

  /** Arrays number the chunks over the largest shape, with an unlimited axis as the slowest. */
  private long[] strides(long[] extent) {
    long[] steps = new long[extent.length];
    long step = 1;
    for (int axis = extent.length - 1; axis >= 0; axis--) {
      if (extent[axis] != OpenHdf5.UNDEFINED) {
        steps[axis] = step;
        step *= (extent[axis] - 1) / chunk[axis] + 1;
      }
    }
    for (int axis = 0; axis < extent.length; axis++) {
      steps[axis] = extent[axis] == OpenHdf5.UNDEFINED ? step : steps[axis];
    }
    return steps;
  }

  private Lookup lookup(int kind, Bytes in) throws IOException {
    boolean filtered = kind == SINGLE && (flags & FILTERED_SINGLE) != 0;
    long size = filtered ? file.length(in) : chunkBytes;
    int skipped = filtered ? in.int32() : 0;
    // An index's own header repeats its parameters.
    in.skip(
        switch (kind) {
          case SINGLE, IMPLICIT -> 0;
          case FIXED_ARRAY -> 1;
          case EXTENSIBLE_ARRAY -> 5;
          case TREE -> 6;
          default -> throw FormatException.unsupported("HDF5's chunk index " + kind);
        });
    long address = file.address(in);
    if (address == OpenHdf5.UNDEFINED) {
      return number -> null;
    }
    if (kind == TREE) {
      return tree(address);
    }
    if (kind == SINGLE || kind == IMPLICIT) {
      return number -> new Entry(address + number * chunkBytes, size, skipped);
    }
    IndexArray array =
        kind == FIXED_ARRAY ? new FixedArray(file, address) : new ExtensibleArray(file, address);
    return number -> {
      Bytes element = array.get(number);
      return element == null ? null : entry(element);
    };
  }

  /** A filtered chunk's size takes whatever bytes its address and its mask leave. */
  private Entry entry(Bytes in) throws IOException {
    long address = file.address(in);
    return in.remaining() == 0
        ? new Entry(address, chunkBytes, 0)
        : new Entry(address, OpenHdf5.unsigned(in, in.remaining() - Integer.BYTES), in.int32());
  }

  private Lookup tree(long address) throws IOException {
    Map<Long, Entry> entries = new HashMap<>();
    new BTrees(
            file,
            in -> {
              Entry entry = entry(in.slice(in.remaining() - (long) Long.BYTES * chunk.length));
              put(entries, entry, in, false);
            })
        .walkVersion2(address);
    return entries::get;
  }

  private Lookup oldTree(long address) throws IOException {
    Map<Long, Entry> entries = new HashMap<>();
    int cornerBytes = Long.BYTES * (chunk.length + 1);
    if (address != OpenHdf5.UNDEFINED) {
      new BTrees(
              file,
              in -> {
                long size = OpenHdf5.unsigned(in, 4);
                int skipped = in.int32();
                Bytes corner = in.slice(cornerBytes);
                put(entries, new Entry(file.address(in), size, skipped), corner, true);
              })
          .walkVersion1(address, 2 * Integer.BYTES + cornerBytes);
    }
    return entries::get;
  }

  /** The place counts records or chunks. One beyond the data set's present shape is left out. */
  private void put(Map<Long, Entry> entries, Entry entry, Bytes place, boolean inRecords)
      throws IOException {
    long number = 0;
    for (int axis = 0; axis < chunk.length; axis++) {
      long start = place.int64() * (inRecords ? 1 : chunk[axis]);
      check(start >= 0 && start % chunk[axis] == 0, "a chunk is out of place");
      if (start >= space.shape()[axis]) {
        return;
      }
      number += start / chunk[axis] * strides[axis];
    }
    check(entries.put(number, entry) == null, "a chunk is listed twice");
  }
}
