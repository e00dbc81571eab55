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

  private record Group(long entries, long size, Frames.Locator pageList) {}

  private final Frames frames;
  private final long headerChecksum;
  private final List<Fields.Flat> fields;
  private final List<Group> groups = new ArrayList<>();
  private @Nullable List<Cluster> clusters;

  RNTuple(RandomFile file, Key key) throws IOException {
    Bytes anchor = anchor(file, key);
    Frames.Locator headerPlace = new Frames.Locator(anchor.int64(), anchor.int64());
    long headerSize = anchor.int64();
    Frames.Locator footerPlace = new Frames.Locator(anchor.int64(), anchor.int64());
    long footerSize = anchor.int64();
    frames = new Frames(file, anchor.int64());

    Frames.Envelope envelope = frames.envelope(Frames.HEADER, headerPlace, headerSize);
    headerChecksum = envelope.checksum();
    Bytes header = envelope.content();
    checkFeatures(header);
    for (int i = 0; i < 3; i++) {
      Frames.string(header); // The name, the description and the writer.
    }
    Fields schema = new Fields();
    schema.read(header);

    Bytes footer = frames.envelope(Frames.FOOTER, footerPlace, footerSize).content();
    checkFeatures(footer);
    check(footer.int64() == headerChecksum, "the footer belongs to another header");
    Bytes extension = Frames.frame(footer);
    if (extension.remaining() > 0) {
      schema.read(extension);
    }
    fields = schema.flatten();
    for (Bytes group : Frames.list(footer)) {
      group.skip(Long.BYTES); // The first entry.
      long entries = group.int64();
      group.skip(Integer.BYTES); // The count of clusters.
      groups.add(new Group(entries, group.int64(), Frames.Locator.read(group)));
    }
  }

  /** The anchor's members after the version. */
  private static Bytes anchor(RandomFile file, Key key) throws IOException {
    if (key.className().contains("Experimental")) {
      throw FormatException.unsupported("the RNTuple format from before ROOT 6.34");
    }
    Bytes in = Bytes.big(key.payload(file).whole());
    byte[] members = in.array(new Streamed(in, 0).begin().end() - in.position());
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
    return fields.stream().map(Fields.Flat::column).toList();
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
    Iterator<Cluster> rest = clusters.iterator();
    return Pages.joined(
        () -> {
          if (!rest.hasNext()) {
            return null;
          }
          Cluster cluster = rest.next();
          return cluster.firstEntry() + cluster.entries() < firstRow
              ? Pages.unread(cluster.entries())
              : cluster.pages(frames, fields.get(column));
        });
  }

  private List<Cluster> readClusters() throws IOException {
    List<Cluster> all = new ArrayList<>();
    long next = 0;
    for (Group group : groups) {
      Bytes in = frames.envelope(Frames.PAGE_LIST, group.pageList, group.size).content();
      check(in.int64() == headerChecksum, "a page list belongs to another header");
      List<Bytes> summaries = Frames.list(in);
      Bytes locations = Frames.frame(in);
      check(locations.int32() == summaries.size(), "a page list does not fit its clusters");
      for (Bytes summary : summaries) {
        check(summary.int64() == next, "a cluster is out of place");
        long word = summary.int64();
        if (((word >>> ENTRY_COUNT_BITS) & IS_SHARDED) != 0) {
          throw FormatException.unsupported("a sharded cluster");
        }
        long entries = word & ((1L << ENTRY_COUNT_BITS) - 1);
        all.add(new Cluster(next, entries, Frames.frame(locations)));
        next += entries;
      }
    }
    check(next == rows(), "the clusters do not add up to the entries");
    return all;
  }
}
