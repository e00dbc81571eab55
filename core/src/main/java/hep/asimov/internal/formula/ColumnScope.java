package hep.asimov.internal.formula;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a name means in a sample: a defined column, a stored one, or a formula of them. */
final class ColumnScope {
  private final String table;
  private final Map<String, ColumnKind> stored;
  private final Map<String, Term> defined;

  ColumnScope(Ntuple source, Map<String, Term> defined) {
    table = source.name();
    stored = source.columnKinds();
    this.defined = defined;
  }

  boolean isStored(String name) {
    return stored.keySet().stream().anyMatch(name::equalsIgnoreCase);
  }

  Term formula(String text) {
    return Formula.parse(text).bind(this::column);
  }

  /** A text in which no column is found is taken for a mistyped name, such as "m-jj". */
  Term columnOrFormula(String text) {
    Term known = find(text);
    if (known != null) {
      return known;
    }
    Formula formula;
    try {
      formula = Formula.parse(text);
    } catch (InputException notAFormula) {
      if (text.contains("*")) {
        throw notAFormula;
      }
      return column(text);
    }
    return text.contains("(")
            || text.contains("*")
            || formula.variables().stream().anyMatch(name -> find(name) != null)
        ? formula.bind(this::column)
        : column(text);
  }

  /** An unknown name is left to the reader, which also knows the columns that it cannot read. */
  private Term column(String name) {
    Term known = find(name);
    if (known == null && Names.isSlipFor(name, defined.keySet())) {
      List<String> all = new ArrayList<>(defined.keySet());
      all.addAll(stored.keySet());
      throw Names.missingColumn(table, name, all);
    }
    return known == null ? Term.column(name, ColumnKind.NUMBER) : known;
  }

  private @Nullable Term find(String name) {
    if (defined.containsKey(name)) {
      return defined.get(name);
    }
    ColumnKind exact = stored.get(name);
    if (exact != null) {
      return Term.column(name, exact);
    }
    List<String> alike = defined.keySet().stream().filter(name::equalsIgnoreCase).toList();
    if (!alike.isEmpty()) {
      return defined.get(alike.get(Names.columnIndex(table, name, alike)));
    }
    Optional<String> other = stored.keySet().stream().filter(name::equalsIgnoreCase).findFirst();
    return other.map(stored::get).map(kind -> Term.column(name, kind)).orElse(null);
  }
}
