package hep.asimov.ntuples.internal.records;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Blocks;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.Table;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A table of arrays. Each array is streamed once, however many of its fields are wanted. */
final class RecordTable extends Table {
  private static final int BATCH_BYTES = 1 << 16;

  private final Path path;
  private final long rows;
  private final ArrayCatalog.Opener opener;
  private final Function<ArrayCatalog, ArrayGroup> choice;

  RecordTable(
      String name,
      Path path,
      ArrayGroup group,
      ArrayCatalog.Opener opener,
      Function<ArrayCatalog, ArrayGroup> choice) {
    super(name, group.columns());
    this.path = path;
    this.opener = opener;
    this.choice = choice;
    rows = group.rows();
  }

  @Override
  protected void scan(Blocks blocks) throws IOException {
    List<ArrayCursor> cursors = new ArrayList<>();
    try (ArrayCatalog catalog = opener.open()) {
      ArrayGroup group = choice.apply(catalog);
      if (group.rows() != rows || !group.columns().equals(columns())) {
        throw new FormatException("the file has changed since it was opened");
      }
      FormatException.check(rows >= 0, "the count of rows is negative");
      long fileBytes = Files.size(path);
      Limits.checkValues(rows, fileBytes);
      int[] sources = blocks.sources();
      int slot = 0;
      int first = 0;
      for (StoredArray array : group.arrays()) {
        List<RecordField> fields = new ArrayList<>();
        List<ColumnBuffer> buffers = new ArrayList<>();
        for (; slot < sources.length && sources[slot] < first + array.fields().size(); slot++) {
          fields.add(array.fields().get(sources[slot] - first));
          buffers.add(blocks.buffer(slot));
        }
        first += array.fields().size();
        if (!fields.isEmpty()) {
          Limits.checkValues(Shapes.times(rows, array.rowBytes()) / Double.BYTES, fileBytes);
          cursors.add(new ArrayCursor(array, fields, buffers));
        }
      }
      blocks.copy(cursors, 0, rows);
    } finally {
      for (ArrayCursor cursor : cursors) {
        cursor.in.close();
      }
    }
  }

  private final class ArrayCursor implements Blocks.Cursor {
    private final String array;
    private final List<RecordField> fields;
    private final List<ColumnBuffer> buffers;
    private final int rowBytes;
    private final int batchRows;
    private final ByteBuffer batch;
    private final InputStream in;
    private long row;

    ArrayCursor(StoredArray stored, List<RecordField> fields, List<ColumnBuffer> buffers)
        throws IOException {
      this.fields = fields;
      this.buffers = buffers;
      array = stored.name();
      batchRows = (int) Math.max(1, BATCH_BYTES / Math.max(1, stored.rowBytes()));
      batch = ByteBuffer.wrap(Limits.allocate(batchRows * stored.rowBytes()));
      rowBytes = (int) stored.rowBytes();
      try {
        in = stored.content().open();
      } catch (IOException e) {
        throw Failures.reading(name() + ", array " + Failures.quote(array), e);
      }
    }

    @Override
    public void read(int count) {
      try {
        for (long end = row + count; row < end; ) {
          int taken = (int) Math.min(batchRows, end - row);
          if (in.readNBytes(batch.array(), 0, taken * rowBytes) < taken * rowBytes) {
            throw new EOFException();
          }
          // Reading on to the end also tests the checksum there.
          FormatException.check(
              row + taken < rows || in.read() < 0, "an array is longer than it declares");
          for (int i = 0; i < fields.size(); i++) {
            decode(fields.get(i), buffers.get(i), taken);
          }
          row += taken;
        }
      } catch (IOException e) {
        throw Failures.reading(
            name() + ", array " + Failures.quote(array) + " from row " + (row + 1), e);
      }
    }

    private void decode(RecordField field, ColumnBuffer out, int count) throws IOException {
      RecordField.Decoder decoder = field.decoder();
      boolean isArray = out.kind() == ColumnKind.ARRAY;
      for (int i = 0; i < count; i++) {
        decoder.add(batch, i * rowBytes + (int) field.offset(), out);
        if (isArray) {
          out.endArray();
        }
      }
    }
  }
}
