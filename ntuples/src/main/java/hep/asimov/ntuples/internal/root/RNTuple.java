package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import com.dynatrace.hash4j.hashing.Hashing;
import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An RNTuple, in version 1 of its binary format. */
final class RNTuple implements ColumnStore {
  private static final int EPOCH = 1;
  private static final int IS_SHARDED = 1;
  private static final int ENTRY_COUNT_BITS = 56;

  private record Group(long entries, long size, RNTupleFrames.Locator pageList) {}

  private final RNTupleFrames frames;
  private final long headerChecksum;
  private final List<RNTupleSchema.Flat> fields;
  private final List<Group> groups = new ArrayList<>();
  private @Nullable List<RNTupleCluster> clusters;

  RNTuple(RandomFile file, Key key) throws IOException {
    Bytes anchor = anchor(file, key);
    RNTupleFrames.Locator headerPlace = new RNTupleFrames.Locator(anchor.int64(), anchor.int64());
    long headerSize = anchor.int64();
    RNTupleFrames.Locator footerPlace = new RNTupleFrames.Locator(anchor.int64(), anchor.int64());
    long footerSize = anchor.int64();
    frames = new RNTupleFrames(file, anchor.int64());

    RNTupleFrames.Envelope envelope =
        frames.envelope(RNTupleFrames.HEADER, headerPlace, headerSize);
    headerChecksum = envelope.checksum();
    Bytes header = envelope.content();
    checkFeatures(header);
    for (int i = 0; i < 3; i++) {
      RNTupleFrames.string(header); // The name, the description and the writer.
    }
    RNTupleSchema schema = new RNTupleSchema();
    schema.read(header);

    Bytes footer = frames.envelope(RNTupleFrames.FOOTER, footerPlace, footerSize).content();
    checkFeatures(footer);
    check(footer.int64() == headerChecksum, "the footer belongs to another header");
    Bytes extension = RNTupleFrames.frame(footer);
    if (extension.remaining() > 0) {
      schema.read(extension);
    }
    fields = schema.flatten();
    for (Bytes group : RNTupleFrames.list(footer)) {
      group.skip(Long.BYTES); // The first entry.
      long entries = group.int64();
      group.skip(Integer.BYTES); // The count of clusters.
      groups.add(new Group(entries, group.int64(), RNTupleFrames.Locator.read(group)));
    }
  }

  /** The anchor's members after the version. */
  private static Bytes anchor(RandomFile file, Key key) throws IOException {
    if (key.className().contains("Experimental")) {
      throw FormatException.unsupported("the RNTuple format from before ROOT 6.34");
    }
    Bytes in = Bytes.big(key.payload(file).whole());
    byte[] members = in.array(new ObjectStream(in, 0).begin().end() - in.position());
    check(
        Hashing.xxh3_64().hashBytesToLong(members) == in.int64(),
        "the anchor has a wrong checksum");
    Bytes anchor = Bytes.big(members);
    int epoch = anchor.uint16();
    if (epoch != EPOCH) {
      throw FormatException.unsupported("version " + epoch + " of the RNTuple format");
    }
    anchor.skip(3 * Short.BYTES);
    return anchor;
  }

  private static void checkFeatures(Bytes in) throws IOException {
    long flags = in.int64();
    if (flags != 0) {
      throw FormatException.unsupported(
          "the RNTuple feature number " + Long.numberOfTrailingZeros(flags));
    }
  }

  @Override
  public List<Column> columns() {
    return Column.distinct(fields.stream().map(RNTupleSchema.Flat::column).toList());
  }

  @Override
  public long rows() {
    return groups.stream().mapToLong(Group::entries).sum();
  }

  @Override
  public Pages pages(int column, long firstRow) throws IOException {
    if (clusters == null) {
      clusters = readClusters();
    }
    Iterator<RNTupleCluster> rest = clusters.iterator();
    return Pages.joined(
        () -> {
          if (!rest.hasNext()) {
            return null;
          }
          RNTupleCluster cluster = rest.next();
          return cluster.firstEntry() + cluster.entries() < firstRow
              ? Pages.unread(cluster.entries())
              : Pages.of(
                  new Page(cluster.entries(), RNTupleRows.of(cluster, frames, fields.get(column))));
        });
  }

  private List<RNTupleCluster> readClusters() throws IOException {
    List<RNTupleCluster> all = new ArrayList<>();
    long next = 0;
    for (Group group : groups) {
      Bytes in = frames.envelope(RNTupleFrames.PAGE_LIST, group.pageList, group.size).content();
      check(in.int64() == headerChecksum, "a page list belongs to another header");
      List<Bytes> summaries = RNTupleFrames.list(in);
      Bytes locations = RNTupleFrames.frame(in);
      check(locations.int32() == summaries.size(), "a page list does not fit its clusters");
      for (Bytes summary : summaries) {
        check(summary.int64() == next, "a cluster is out of place");
        long word = summary.int64();
        if (((word >>> ENTRY_COUNT_BITS) & IS_SHARDED) != 0) {
          throw FormatException.unsupported("a sharded cluster");
        }
        long entries = word & ((1L << ENTRY_COUNT_BITS) - 1);
        all.add(new RNTupleCluster(next, entries, RNTupleFrames.frame(locations)));
        next += entries;
      }
    }
    check(next == rows(), "the clusters do not add up to the entries");
    return all;
  }
}
