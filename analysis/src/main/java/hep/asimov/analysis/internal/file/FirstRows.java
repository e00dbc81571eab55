package hep.asimov.analysis.internal.file;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The first rows of an ntuple, which must have that many. */
public record FirstRows(Ntuple all, long size) implements Ntuple {
  @Override
  public String name() {
    return all.name();
  }

  @Override
  public List<String> columnNames() {
    return all.columnNames();
  }

  @Override
  public void read(List<String> columns, Predicate<Columns> sink) {
    AtomicLong missing = new AtomicLong(size);
    AtomicBoolean wanted = new AtomicBoolean(true);
    all.read(
        columns,
        block -> {
          int taken = (int) Math.min(block.rows(), missing.get());
          wanted.set(
              sink.test(
                  taken == block.rows()
                      ? block
                      : block.select(IntStream.range(0, taken).toArray())));
          return missing.addAndGet(-taken) > 0 && wanted.get();
        });
    if (missing.get() > 0 && wanted.get()) {
      throw tooFew(size - missing.get());
    }
  }

  InputException tooFew(long found) {
    return new InputException(
        name() + ": 'size' asks for " + size + " rows, but there are only " + found);
  }
}
