package hep.asimov.aida.internal.read;

import hep.asimov.data.InputException;
import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.Blocks;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Source;
import hep.asimov.ntuples.internal.Table;
import hep.asimov.ntuples.internal.TableChoice;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tuple of an AIDA file, streamed anew at each reading. */
final class AidaTuple extends Table {
  private final String file;
  private final List<Source> documents;
  private final TupleHeader header;
  private final @Nullable String wanted;

  /** Whether it is known that no later tuple fits {@code wanted} as well. */
  private volatile boolean unrivalled;

  AidaTuple(
      String file,
      List<Source> documents,
      TupleHeader header,
      @Nullable String wanted,
      boolean unrivalled) {
    super(file + ", tuple " + header.path(), header.columns());
    this.file = file;
    this.documents = documents;
    this.header = header;
    this.wanted = wanted;
    this.unrivalled = unrivalled;
  }

  @Override
  public Map<String, String> annotations() {
    return Collections.unmodifiableMap(header.annotations());
  }

  @Override
  protected void scan(Blocks blocks) throws IOException {
    try (Tuples tuples = new Tuples(documents)) {
      TupleHeader found = tuples.next();
      while (found != null && !found.path().equals(header.path())) {
        found = tuples.next();
      }
      if (!header.equals(found)) {
        throw new FormatException("the file has changed since it was opened");
      }
      boolean complete = readRows(tuples, blocks);
      if (complete || !unrivalled) {
        checkRest(tuples);
      }
      if (complete) {
        blocks.finish();
      }
    }
  }

  /** The rest of the file may show a wrong checksum, a cut, or another tuple of this name. */
  private void checkRest(Tuples tuples) throws IOException {
    while (tuples.next() != null) {
      Cancellation.check();
    }
    String best = TableChoice.choose(file, tuples.paths(), wanted, "");
    if (!best.equals(header.path())) {
      throw new FormatException(
          "'" + wanted + "' also matches " + best + "; give the whole path as 'tuple'");
    }
    unrivalled = true;
  }

  /** False if the sink stopped the reading. */
  private boolean readRows(Tuples tuples, Blocks blocks) throws IOException {
    int[] slots = new int[columns().size()];
    boolean[] floats = new boolean[slots.length];
    Arrays.fill(slots, -1);
    int[] sources = blocks.sources();
    for (int slot = 0; slot < sources.length; slot++) {
      slots[sources[slot]] = slot;
      floats[sources[slot]] = columns().get(sources[slot]).type().equalsIgnoreCase("float");
    }
    for (long row = 1; tuples.enterRow(); row++) {
      readRow(tuples.elements(), row, slots, floats, blocks);
      if (!blocks.endRow()) {
        return false;
      }
    }
    return true;
  }

  private void readRow(Elements in, long row, int[] slots, boolean[] floats, Blocks blocks) {
    int column = 0;
    try {
      for (; in.enter(); column++) {
        if (column < slots.length && slots[column] >= 0) {
          double value = number(in, row, column);
          // A float is printed with few digits; rounding gives back the value that was stored.
          blocks.set(slots[column], floats[column] ? (float) value : value);
        }
        in.leave();
      }
    } catch (IOException e) {
      throw Failures.reading(name() + ", row " + row, e);
    }
    if (column != slots.length) {
      throw new InputException(
          name()
              + ", row "
              + row
              + ": there are "
              + column
              + " entries for "
              + slots.length
              + " columns");
    }
  }

  private double number(Elements in, long row, int column) {
    try {
      return in.number();
    } catch (IOException e) {
      throw Failures.reading(
          name() + ", row " + row + ", column '" + columns().get(column).name() + "'", e);
    }
  }
}
