package hep.asimov.internal.formula;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An ntuple with defined columns, a selection and a size. Defined columns are computed only for the
 * rows that are kept, so the selection guards their missing elements.
 */
public final class DerivedNtuple implements Ntuple {
  /** The size of a sample that keeps every selected row. */
  public static final long ALL = Long.MAX_VALUE;

  private final Ntuple source;
  private final Map<String, Term> defined;
  private final List<Term> cuts;
  private final long size;

  private DerivedNtuple(Ntuple source, Map<String, Term> defined, List<Term> cuts, long size) {
    this.source = source;
    this.defined = defined;
    this.cuts = cuts;
    this.size = size;
  }

  public static DerivedNtuple of(Ntuple ntuple) {
    return ntuple instanceof DerivedNtuple derived
        ? derived
        : new DerivedNtuple(ntuple, Map.of(), List.of(), ALL);
  }

  public DerivedNtuple define(String name, String formula) {
    Map<String, Term> more = new LinkedHashMap<>(defined);
    more.put(name, new ColumnScope(source, defined).formula(formula));
    return new DerivedNtuple(source, more, cuts, size);
  }

  public DerivedNtuple select(String formula) {
    if (size != ALL) {
      return new DerivedNtuple(this, Map.of(), List.of(), ALL).select(formula);
    }
    Term cut = new ColumnScope(source, defined).formula(formula);
    List<Term> more = new ArrayList<>(cuts);
    more.add(cut.kind == ColumnKind.TEXT ? cut.as(ColumnKind.NUMBER) : cut);
    return new DerivedNtuple(source, defined, more, size);
  }

  public DerivedNtuple first(long rows) {
    if (rows < 1) {
      throw new InputException(name() + ": the size must be at least 1, not " + rows);
    }
    return rows > size
        ? new DerivedNtuple(this, Map.of(), List.of(), rows)
        : new DerivedNtuple(source, defined, cuts, rows);
  }

  /** The same columns and selection on a part of the source, with a size of its own. */
  public DerivedNtuple on(Ntuple part, long partSize) {
    return new DerivedNtuple(part, defined, cuts, partSize);
  }

  public Ntuple source() {
    return source;
  }

  public long size() {
    return size;
  }

  public boolean defines(String column) {
    return defined.containsKey(column);
  }

  /** Whether this is a column, or a formula whose columns are all there. */
  public boolean has(String columnOrFormula) {
    ColumnScope scope = new ColumnScope(source, defined);
    try {
      return stored(List.of(scope.columnOrFormula(columnOrFormula))).keySet().stream()
          .allMatch(scope::isStored);
    } catch (InputException absent) {
      return false;
    }
  }

  public InputException tooFew(long found) {
    return new InputException(
        name() + ": 'size' asks for " + size + " rows, but there are only " + found);
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public List<String> columnNames() {
    return defined.isEmpty()
        ? source.columnNames()
        : Names.ofKind(columnKinds(), ColumnKind.NUMBER);
  }

  @Override
  public Map<String, ColumnKind> columnKinds() {
    Map<String, ColumnKind> kinds = new LinkedHashMap<>();
    defined.forEach((name, term) -> kinds.put(name, term.kind));
    source.columnKinds().forEach(kinds::putIfAbsent);
    return kinds;
  }

  @Override
  public void read(List<String> columns, Predicate<Columns> sink) {
    read(Names.asNumbers(columns), sink);
  }

  @Override
  public void read(Map<String, ColumnKind> columns, Predicate<Columns> sink) {
    ColumnScope scope = new ColumnScope(source, defined);
    Map<String, Term> wanted = new LinkedHashMap<>();
    columns.forEach((name, kind) -> wanted.put(name, scope.columnOrFormula(name).as(kind)));
    Map<String, ColumnKind> afterCuts = stored(wanted.values());
    List<Term> all = new ArrayList<>(wanted.values());
    all.addAll(cuts);
    long[] missing = {size};
    boolean[] more = {true};
    source.read(
        stored(all),
        block -> {
          Columns kept = kept(block, afterCuts, missing[0]);
          missing[0] -= kept.rows();
          more[0] = sink.test(derive(kept, wanted, columns));
          return more[0] && missing[0] > 0;
        });
    if (size != ALL && missing[0] > 0 && more[0]) {
      throw tooFew(size - missing[0]);
    }
  }

  private static Map<String, ColumnKind> stored(Collection<Term> terms) {
    Map<String, ColumnKind> columns = new LinkedHashMap<>();
    Set<Term> seen = new HashSet<>();
    terms.forEach(term -> term.collect(columns, seen));
    return columns;
  }

  private Columns kept(Columns block, Map<String, ColumnKind> afterCuts, long most) {
    Columns rows = block;
    for (int i = 0; i < cuts.size(); i++) {
      int[] passing = passing(rows, cuts.get(i));
      rows = (i == cuts.size() - 1 ? only(rows, afterCuts) : rows).select(passing);
    }
    return rows.rows() > most ? rows.select(IntStream.range(0, (int) most).toArray()) : rows;
  }

  private static Columns only(Columns block, Map<String, ColumnKind> columns) {
    Columns[] fewer = {block};
    block.read(
        columns,
        whole -> {
          fewer[0] = whole;
          return true;
        });
    return fewer[0];
  }

  private static int[] passing(Columns block, Term cut) {
    double[] passes = new BlockEvaluation(block).numbers(cut);
    int[] rows = new int[passes.length];
    int count = 0;
    for (int row = 0; row < passes.length; row++) {
      if (Double.isNaN(passes[row])) {
        throw new InputException(
            block.place(row)
                + ": the selection '"
                + cut.label
                + "' has no value, as when a cell is empty or NaN; guard it with '!isnan(x) && ...'"
                + (cut.label.matches("(?s).*(%|<<|>>|(?<![&|])[&|](?![&|])).*")
                    ? ". Bits need whole numbers, and bits and % need numbers below 2^53"
                    : ""));
      }
      if (passes[row] != 0) {
        rows[count++] = row;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  private static Columns derive(
      Columns block, Map<String, Term> wanted, Map<String, ColumnKind> kinds) {
    BlockEvaluation evaluation = new BlockEvaluation(block);
    Map<String, double[]> numbers = new LinkedHashMap<>();
    wanted.forEach(
        (name, term) -> {
          if (kinds.get(name) == ColumnKind.NUMBER) {
            numbers.put(name, evaluation.numbers(term));
          }
        });
    Columns places = block.read(List.of());
    Columns derived = Columns.of(block.name(), block.rows(), numbers, places::place);
    for (Map.Entry<String, Term> column : wanted.entrySet()) {
      ColumnKind kind = kinds.get(column.getKey());
      if (kind == ColumnKind.ARRAY) {
        derived = derived.withArrays(column.getKey(), evaluation.arrays(column.getValue()));
      } else if (kind == ColumnKind.TEXT) {
        derived = derived.withTexts(column.getKey(), evaluation.texts(column.getValue()));
      }
    }
    return derived;
  }
}
