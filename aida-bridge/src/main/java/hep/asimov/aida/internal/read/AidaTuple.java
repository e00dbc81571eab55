package hep.asimov.aida.internal.read;

import hep.asimov.data.ColumnKind;
import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.Blocks;
import hep.asimov.ntuples.internal.ColumnBuffer;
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
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A tuple of an AIDA file, streamed anew at each reading. */
final class AidaTuple extends Table {
  private final String file;
  private final List<Source> documents;
  private final TupleHeader header;
  private final @Nullable String wanted;

  /** Whether it is known that no later tuple fits {@code wanted} as well. */
  private volatile boolean unambiguous;

  AidaTuple(
      String file,
      List<Source> documents,
      TupleHeader header,
      @Nullable String wanted,
      boolean unambiguous) {
    super(file + ", tuple " + header.path(), header.columns());
    this.file = file;
    this.documents = documents;
    this.header = header;
    this.wanted = wanted;
    this.unambiguous = unambiguous;
  }

  @Override
  public Map<String, String> annotations() {
    return Collections.unmodifiableMap(header.annotations());
  }

  @Override
  protected String listedName(String column) {
    String own = header.annotations().get(TupleHeader.OWN_NAME + column);
    return own != null && columnKinds().containsKey(own) && !columnKinds().containsKey(column)
        ? own
        : column;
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
      if (complete || !unambiguous) {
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
    unambiguous = true;
  }

  /** False if the sink stopped the reading. */
  private boolean readRows(Tuples tuples, Blocks blocks) throws IOException {
    int[] sources = blocks.sources();
    Wanted[][] byEntry = new Wanted[header.entries()][];
    for (int slot = 0; slot < sources.length; slot++) {
      TupleHeader.Cell cell = header.cells().get(sources[slot]);
      if (byEntry[cell.entry()] == null) {
        byEntry[cell.entry()] = new Wanted[Math.max(1, cell.width())];
      }
      byEntry[cell.entry()][Math.max(0, cell.inner())] =
          new Wanted(columns().get(sources[slot]).name(), cell, blocks.buffer(slot));
    }
    for (long row = 1; tuples.enterRow(); row++) {
      readRow(tuples.elements(), row, byEntry);
      if (!blocks.endRow()) {
        return false;
      }
    }
    return true;
  }

  private record Wanted(String name, TupleHeader.Cell cell, ColumnBuffer out) {}

  private void readRow(Elements in, long row, Wanted[][] byEntry) {
    try {
      int entry = 0;
      for (; in.enter(); entry++) {
        Wanted[] wanted = entry < byEntry.length ? byEntry[entry] : null;
        if (wanted == null) {
          in.leave();
        } else if (wanted[0] != null && wanted[0].cell.inner() < 0) {
          readEntry(in, row, wanted[0]);
        } else {
          FormatException.check(in.name().equals("entryITuple"), "a nested tuple is missing");
          readNested(in, row, wanted);
          Arrays.stream(wanted).filter(Objects::nonNull).forEach(one -> one.out.endArray());
        }
      }
      requireEntries(entry, byEntry.length);
    } catch (IOException e) {
      throw Failures.reading(name() + ", row " + row, e);
    }
  }

  private void readNested(Elements in, long row, Wanted[] wanted) throws IOException {
    while (in.enter()) {
      if (in.name().equals("rows")) {
        readNested(in, row, wanted);
        continue;
      }
      int entry = 0;
      for (; in.enter(); entry++) {
        if (entry < wanted.length && wanted[entry] != null) {
          readEntry(in, row, wanted[entry]);
        } else {
          in.leave();
        }
      }
      requireEntries(entry, wanted.length);
    }
  }

  private void readEntry(Elements in, long row, Wanted wanted) throws IOException {
    try {
      if (wanted.out.kind() == ColumnKind.TEXT) {
        wanted.out.addText(in.text());
      } else {
        // A float is printed with few digits; rounding gives back the value that was stored.
        wanted.out.add(wanted.cell.single() ? (float) in.number() : in.number());
      }
    } catch (IOException e) {
      throw Failures.reading(name() + ", row " + row + ", column '" + wanted.name + "'", e);
    }
    in.leave();
  }

  private static void requireEntries(int entries, int columns) throws FormatException {
    if (entries != columns) {
      throw new FormatException("there are " + entries + " entries for " + columns + " columns");
    }
  }
}
