package hep.asimov.data;

import hep.asimov.internal.formula.DerivedNtuple;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * An ntuple with more columns or fewer rows: the analysis file's {@code define}, {@code select} and
 * {@code size}. It is immutable, and computes nothing until it is read. A formula may stand in
 * place of any column's name.
 *
 * <pre>{@code
 * Ntuple sample =
 *     NtupleView.of(events)
 *         .define("good", "Jet_pt > 25 && abs(Jet_eta) < 2.4")
 *         .define("lead", "max(Jet_pt[good])")
 *         .select("process != 'ttbar' && sum(good) >= 2");
 * }</pre>
 */
public final class NtupleView implements Ntuple {
  private final DerivedNtuple derived;

  private NtupleView(DerivedNtuple derived) {
    this.derived = derived;
  }

  /** All rows and columns of the ntuple. */
  public static NtupleView of(Ntuple ntuple) {
    return ntuple instanceof NtupleView view ? view : new NtupleView(DerivedNtuple.of(ntuple));
  }

  /**
   * Adds a column, given by a formula of the columns so far. It hides any of the same name from
   * then on.
   */
  public NtupleView define(String name, String formula) {
    return new NtupleView(derived.define(name, formula));
  }

  /** Keeps the rows for which the formula is not 0. */
  public NtupleView select(String formula) {
    return new NtupleView(derived.select(formula));
  }

  /** Keeps the first rows. Reading fails if there are fewer. */
  public NtupleView first(long rows) {
    return new NtupleView(derived.first(rows));
  }

  @Override
  public String name() {
    return derived.name();
  }

  @Override
  public List<String> columnNames() {
    return derived.columnNames();
  }

  @Override
  public Map<String, ColumnKind> columnKinds() {
    return derived.columnKinds();
  }

  @Override
  public void read(List<String> columns, Predicate<Columns> sink) {
    derived.read(columns, sink);
  }

  @Override
  public void read(Map<String, ColumnKind> columns, Predicate<Columns> sink) {
    derived.read(columns, sink);
  }
}
