package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The description at the end of a Parquet file. */
final class Footer implements ColumnStore {
  // Fields of FileMetaData.
  private static final int SCHEMA = 2;
  private static final int ROWS = 3;
  private static final int ROW_GROUPS = 4;
  private static final int ENCRYPTION = 8;

  // Fields of RowGroup.
  private static final int CHUNKS = 1;
  private static final int GROUP_ROWS = 3;

  private static final int TAIL_BYTES = 8;

  private record RowGroup(long rows, ThriftStruct.Items chunks) {}

  private final RandomFile file;
  private final List<Schema.Leaf> leaves;
  private final List<RowGroup> groups = new ArrayList<>();
  private final long rows;

  Footer(RandomFile file) throws IOException {
    this.file = file;
    ThriftStruct metadata = new ThriftStruct(read(file));
    if (metadata.has(ENCRYPTION)) {
      throw encrypted();
    }
    leaves = Schema.leaves(metadata.list(SCHEMA));
    rows = metadata.int64(ROWS);
    ThriftStruct.Items stored = metadata.list(ROW_GROUPS);
    long left = rows;
    for (int i = 0; i < stored.size(); i++) {
      ThriftStruct fields = stored.get(i);
      RowGroup group = new RowGroup(fields.int64(GROUP_ROWS), fields.list(CHUNKS));
      check(group.chunks.size() == leaves.size(), "a row group does not fit the schema");
      check(group.rows >= 0 && group.rows <= left, "the row groups hold more rows than the file");
      left -= group.rows;
      if (group.rows > 0) {
        groups.add(group);
      }
    }
    check(left == 0, "the row groups hold fewer rows than the file");
  }

  private static Bytes read(RandomFile file) throws IOException {
    long end = Math.max(0, file.size() - TAIL_BYTES);
    Bytes tail = Bytes.little(file.read(end, file.size() - end));
    int length = tail.int32();
    String magic = tail.text(tail.remaining());
    if (magic.equals("PARE")) {
      throw encrypted();
    }
    if (!magic.equals("PAR1")) {
      throw new EOFException();
    }
    return Bytes.little(file.read(end - length, length));
  }

  private static FormatException encrypted() {
    return FormatException.unsupported("encrypted Parquet");
  }

  @Override
  public List<Column> columns() {
    return leaves.stream().map(leaf -> new Column(leaf.name(), leaf.label(), leaf.kind())).toList();
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public Pages pages(int column, long firstRow) {
    Iterator<RowGroup> rest = groups.iterator();
    AtomicLong end = new AtomicLong();
    return Pages.joined(
        () -> {
          if (!rest.hasNext()) {
            return null;
          }
          RowGroup group = rest.next();
          return end.addAndGet(group.rows) < firstRow
              ? Pages.unread(group.rows)
              : Pages.of(
                  new Page(
                      group.rows,
                      new ColumnChunk(
                          file, leaves.get(column), group.chunks.get(column), group.rows)));
        });
  }
}
