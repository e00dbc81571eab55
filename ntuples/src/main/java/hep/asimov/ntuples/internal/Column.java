package hep.asimov.ntuples.internal;

import hep.asimov.data.ColumnKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A column as its file declares it.
 *
 * @param type in the format's own words
 * @param kind null if it cannot be read
 */
public record Column(String name, String type, @Nullable ColumnKind kind) {
  public boolean numeric() {
    return kind == ColumnKind.NUMBER;
  }

  /** Of several columns with one name, the later ones get the endings _2, _3 and so on. */
  public static List<Column> distinct(List<Column> columns) {
    Set<String> taken =
        columns.stream().map(Column::name).collect(Collectors.toCollection(HashSet::new));
    Map<String, Integer> uses = new HashMap<>();
    List<Column> renamed = new ArrayList<>();
    for (Column column : columns) {
      String name = column.name;
      if (uses.putIfAbsent(name, 1) != null) {
        do {
          name = column.name + "_" + uses.merge(column.name, 1, Integer::sum);
        } while (!taken.add(name));
      }
      renamed.add(new Column(name, column.type, column.kind));
    }
    return renamed;
  }
}
