package hep.asimov.file.internal;

import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.input.FileChain;
import hep.asimov.internal.formula.DerivedNtuple;
import hep.asimov.ntuples.internal.columnar.ColumnarTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Cuts a sample, as {@link SampleSpec} builds it, into parts that can be read apart. */
public final class SampleParts {
  private static final long ALL = DerivedNtuple.ALL;

  private final DerivedNtuple sample;
  private final List<Ntuple> files;

  /**
   * Of one file's rows from {@code from} and before {@code to}, the first {@code most} selected.
   */
  public record Part(int file, long from, long to, long most) implements Serializable {}

  public SampleParts(Ntuple sample) {
    this.sample = DerivedNtuple.of(sample);
    Ntuple all = this.sample.source();
    files = all instanceof FileChain chain ? chain.parts() : List.of(all);
  }

  /**
   * In the sample's order. Parquet and ROOT files are cut every so many rows; the other formats can
   * only be read from their start, and stay whole.
   *
   * @param counter gives {@link #count} of each part, if the sample has a size to keep to
   */
  public List<Part> cut(long rows, Function<List<Part>, List<Long>> counter) {
    List<Part> parts = new ArrayList<>();
    for (int file = 0; file < files.size(); file++) {
      if (files.get(file) instanceof ColumnarTable table && table.rows() > rows) {
        for (long from = 0; from < table.rows(); from += rows) {
          parts.add(new Part(file, from, Math.min(table.rows(), from + rows), ALL));
        }
      } else {
        parts.add(new Part(file, 0, ALL, ALL));
      }
    }
    return sample.size() == ALL ? parts : first(parts, counter.apply(parts));
  }

  public Ntuple open(Part part) {
    Ntuple file = files.get(part.file);
    Ntuple range = part.to == ALL ? file : ((ColumnarTable) file).between(part.from, part.to);
    return sample.on(range, part.most);
  }

  /** The part's selected rows; it stops counting at the sample's size. */
  public long count(Part part) {
    AtomicLong rows = new AtomicLong();
    long enough = sample.size();
    open(part).read(List.of(), block -> rows.addAndGet(block.rows()) < enough);
    return rows.get();
  }

  private List<Part> first(List<Part> parts, List<Long> counts) {
    List<Part> kept = new ArrayList<>();
    long missing = sample.size();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      long taken = Math.min(missing, counts.get(i));
      if (taken > 0) {
        kept.add(new Part(part.file, part.from, part.to, taken));
      }
      missing -= taken;
    }
    if (missing > 0) {
      throw sample.tooFew(sample.size() - missing);
    }
    return kept;
  }
}
