package hep.asimov.ntuples.internal.records;

import hep.asimov.ntuples.internal.Column;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Arrays side by side as a table. Those of another length than {@code rows} cannot be read. */
public record ArrayGroup(String path, long rows, List<StoredArray> arrays) {
  /** The longest array that can be read sets the rows, since the others are mostly notes on it. */
  public static ArrayGroup of(String path, List<StoredArray> arrays) {
    long rows =
        arrays.stream()
            .filter(array -> array.fields().stream().anyMatch(field -> field.kind() != null))
            .mapToLong(StoredArray::rows)
            .max()
            .orElse(0);
    return new ArrayGroup(path, rows, arrays);
  }

  /** A table of each structured array, and one of the plain arrays of each group. */
  public static List<ArrayGroup> tables(List<StoredArray> arrays) {
    List<ArrayGroup> tables = new ArrayList<>();
    Map<String, List<StoredArray>> plain = new LinkedHashMap<>();
    for (StoredArray array : arrays) {
      if (array.structured()) {
        tables.add(new ArrayGroup(array.path(), array.rows(), List.of(array)));
      } else {
        plain.computeIfAbsent(array.group(), unused -> new ArrayList<>()).add(array);
      }
    }
    plain.forEach((group, members) -> tables.add(of(group, members)));
    return tables;
  }

  /** The fields of each array in turn. */
  List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    for (StoredArray array : arrays) {
      for (RecordField field : array.fields()) {
        String name = field.name().isEmpty() ? array.name() : field.name();
        columns.add(
            array.rows() == rows || field.kind() == null
                ? new Column(name, field.type(), field.kind())
                : new Column(
                    name,
                    "%s with %s rows in a table of %s (for arrays of its length, give 'tuple: %s')"
                        .formatted(field.type(), array.rows(), rows, array.path()),
                    null));
      }
    }
    return columns;
  }
}
