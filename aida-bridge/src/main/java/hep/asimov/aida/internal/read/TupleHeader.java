package hep.asimov.aida.internal.read;

import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What precedes a tuple's rows; {@code hasRows} tells whether the reader is now inside them. */
record TupleHeader(
    String path, List<Column> columns, Map<String, String> annotations, boolean hasRows) {
  private static final Set<String> NUMERIC =
      Set.of("double", "float", "int", "long", "short", "byte", "boolean");
  private static final int MAX_CHARACTERS = 32 << 20;

  /** Reads from just inside a tuple element to just inside its rows, or to past its end. */
  static TupleHeader read(Elements in) throws IOException {
    String path = ("/" + in.attribute("path") + "/" + in.attribute("name")).replaceAll("/+", "/");
    List<Column> columns = new ArrayList<>();
    Map<String, String> annotations = new LinkedHashMap<>();
    long characters = 0;
    while (in.enter()) {
      String part = in.name();
      if (part.equals("rows")) {
        return new TupleHeader(path, columns, annotations, true);
      }
      FormatException.check(
          part.equals("columns") || part.equals("annotation"),
          "tuple " + path + " holds an element " + Failures.quote(part));
      while (in.enter()) {
        boolean isColumn = part.equals("columns");
        String key = in.attribute(isColumn ? "name" : "key");
        String value = in.attribute(isColumn ? "type" : "value");
        if (isColumn) {
          columns.add(column(key, value));
        } else {
          annotations.put(key, value);
        }
        characters += key.length() + value.length();
        if (characters > MAX_CHARACTERS
            || columns.size() + annotations.size() > Table.MAX_COLUMNS) {
          throw new FormatException(
              "the columns and annotation of tuple "
                  + path
                  + " are past the limit of "
                  + Table.MAX_COLUMNS
                  + " items or "
                  + (MAX_CHARACTERS >> 20)
                  + " MB");
        }
        in.leave();
      }
    }
    return new TupleHeader(path, columns, annotations, false);
  }

  /** JAIDA writes a column's default, or a nested tuple's booking, into the name: "n=0". */
  private static Column column(String name, String type) {
    int equals = name.indexOf('=');
    return new Column(
        (equals > 0 ? name.substring(0, equals) : name).strip(),
        type,
        NUMERIC.contains(type.toLowerCase(Locale.ROOT)));
  }
}
