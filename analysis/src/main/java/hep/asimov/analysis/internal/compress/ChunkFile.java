package hep.asimov.analysis.internal.compress;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.layout.Events;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Chunks of events with the same columns, in a temporary file that goes when it is closed. */
final class ChunkFile implements AutoCloseable {
  /** A column whose numbers are all floats, as those of networks are, takes half the room. */
  private record Stored(int rows, BitSet floats) {}

  private final List<Stored> chunks = new ArrayList<>();
  private @Nullable FileChannel file;
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private List<String> names = List.of();
  private String table = "";

  void append(Events chunk) {
    names = chunk.columns.columnNames();
    table = chunk.columns.name();
    BitSet floats = new BitSet();
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("asimov-", ".events"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      for (int i = 0; i <= names.size(); i++) {
        double[] values = i < names.size() ? chunk.columns.column(names.get(i)) : chunk.weights;
        floats.set(i, encode(values));
        while (buffer.hasRemaining()) {
          file.write(buffer);
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    chunks.add(new Stored(chunk.rows(), floats));
  }

  void forEach(Consumer<Events> action) {
    if (file == null) {
      return;
    }
    try {
      file.position(0);
      for (Stored stored : chunks) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
          columns.put(names.get(i), decode(file, stored, i));
        }
        action.accept(
            new Events(
                Columns.of(table, stored.rows(), columns, row -> table),
                decode(file, stored, names.size())));
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    chunks.clear();
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    } finally {
      file = null;
    }
  }

  /** Fills the buffer, and tells whether with floats. */
  private boolean encode(double[] values) {
    if (buffer.capacity() < values.length * Double.BYTES) {
      buffer =
          ByteBuffer.allocateDirect(values.length * Double.BYTES).order(ByteOrder.nativeOrder());
    }
    float[] narrow = new float[values.length];
    for (int row = 0; row < values.length; row++) {
      narrow[row] = (float) values[row];
      if (narrow[row] != values[row]) {
        buffer.clear().limit(values.length * Double.BYTES).asDoubleBuffer().put(values);
        return false;
      }
    }
    buffer.clear().limit(values.length * Float.BYTES).asFloatBuffer().put(narrow);
    return true;
  }

  private double[] decode(FileChannel from, Stored stored, int column) throws IOException {
    boolean floats = stored.floats().get(column);
    buffer.clear().limit(stored.rows() * (floats ? Float.BYTES : Double.BYTES));
    while (buffer.hasRemaining()) {
      if (from.read(buffer) < 0) {
        throw new IOException("it ends early");
      }
    }
    double[] values = new double[stored.rows()];
    if (floats) {
      float[] narrow = new float[values.length];
      buffer.flip().asFloatBuffer().get(narrow);
      for (int row = 0; row < values.length; row++) {
        values[row] = narrow[row];
      }
    } else {
      buffer.flip().asDoubleBuffer().get(values);
    }
    return values;
  }

  private static InputException failure(IOException cause) {
    Cancellation.check();
    return new InputException(
        System.getProperty("java.io.tmpdir")
            + ": the evaluated reference could not be kept in a temporary file ("
            + cause.getMessage()
            + "); name a larger folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
        cause);
  }
}
