package hep.asimov.analysis.internal.file;

import hep.asimov.analysis.internal.input.FileChain;
import hep.asimov.data.Ntuple;
import hep.asimov.ntuples.internal.columnar.ColumnarTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Cuts a sample, as {@link SampleSpec} builds it, into parts that can be read apart. */
public final class SampleParts {
  private static final long ALL = Long.MAX_VALUE;

  private final @Nullable FirstRows size;
  private final @Nullable SelectedRows selection;
  private final List<Ntuple> files;

  /**
   * Of one file's rows from {@code from} and before {@code to}, the first {@code most} selected.
   */
  public record Part(int file, long from, long to, long most) implements Serializable {}

  public SampleParts(Ntuple sample) {
    size = sample instanceof FirstRows first ? first : null;
    Ntuple selected = size == null ? sample : size.all();
    selection = selected instanceof SelectedRows cut ? cut : null;
    Ntuple all = selection == null ? selected : selection.all();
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
    return size == null ? parts : first(size, parts, counter.apply(parts));
  }

  public Ntuple open(Part part) {
    Ntuple file = files.get(part.file);
    Ntuple range = part.to == ALL ? file : ((ColumnarTable) file).between(part.from, part.to);
    Ntuple selected = selection == null ? range : new SelectedRows(range, selection.cut());
    return part.most == ALL ? selected : new FirstRows(selected, part.most);
  }

  /** The part's selected rows; it stops counting at the sample's size. */
  public long count(Part part) {
    AtomicLong rows = new AtomicLong();
    long enough = size == null ? ALL : size.size();
    open(part).read(List.of(), block -> rows.addAndGet(block.rows()) < enough);
    return rows.get();
  }

  private static List<Part> first(FirstRows size, List<Part> parts, List<Long> counts) {
    List<Part> kept = new ArrayList<>();
    long missing = size.size();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      long taken = Math.min(missing, counts.get(i));
      if (taken > 0) {
        kept.add(new Part(part.file, part.from, part.to, taken));
      }
      missing -= taken;
    }
    if (missing > 0) {
      throw size.tooFew(size.size() - missing);
    }
    return kept;
  }
}
