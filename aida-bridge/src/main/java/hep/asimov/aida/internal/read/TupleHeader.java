package hep.asimov.aida.internal.read;

import hep.asimov.aida.internal.AidaNames;
import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What precedes a tuple's rows. A column of a nested tuple is an array called "outer.inner".
 *
 * @param cells where each column's values stand in a row
 * @param entries how many entries a row has
 * @param hasRows whether the reader is now inside the rows
 */
record TupleHeader(
    String path,
    List<Column> columns,
    List<Cell> cells,
    int entries,
    Map<String, String> annotations,
    boolean hasRows) {
  /** With a written name after it, the annotation that holds a column's own name. */
  static final String OWN_NAME = "column ";

  private static final Set<String> NUMERIC =
      Set.of("double", "float", "int", "long", "short", "byte", "boolean");
  private static final int MAX_CHARACTERS = 32 << 20;

  /**
   * An entry of a row.
   *
   * @param inner for a nested tuple, the entry of its rows; otherwise -1
   * @param width for a nested tuple, how many entries its rows have
   * @param single whether the value is a float
   */
  record Cell(int entry, int inner, int width, boolean single) {}

  private record Declared(String name, String type, List<Declared> nested) {}

  /** Reads from just inside a tuple element to just inside its rows, or to past its end. */
  static TupleHeader read(Elements in) throws IOException {
    String path = ("/" + in.attribute("path") + "/" + in.attribute("name")).replaceAll("/+", "/");
    Tally tally = new Tally(path);
    List<Declared> declared = new ArrayList<>();
    Map<String, String> annotations = new LinkedHashMap<>();
    boolean hasRows = false;
    while (!hasRows && in.enter()) {
      String part = in.name();
      hasRows = part.equals("rows");
      if (part.equals("columns")) {
        readColumns(in, declared, tally, true);
      } else if (!hasRows) {
        FormatException.check(
            part.equals("annotation"),
            "tuple " + path + " holds an element " + Failures.quote(part));
        while (in.enter()) {
          tally.add(in.attribute("key"), in.attribute("value"));
          annotations.put(in.attribute("key"), in.attribute("value"));
          in.leave();
        }
      }
    }
    List<Column> columns = new ArrayList<>();
    List<Cell> cells = new ArrayList<>();
    for (int entry = 0; entry < declared.size(); entry++) {
      Declared outer = declared.get(entry);
      if (outer.nested.isEmpty()) {
        columns.add(new Column(ownName(outer.name, annotations), outer.type, kind(outer.type)));
        cells.add(new Cell(entry, -1, 0, outer.type.equalsIgnoreCase("float")));
      }
      for (int i = 0; i < outer.nested.size(); i++) {
        Declared inner = outer.nested.get(i);
        // Geant4 writes a vector as a nested tuple whose one column has the same name.
        boolean vector = outer.nested.size() == 1 && inner.name.equals(outer.name);
        tally.add(outer.name, "");
        columns.add(
            new Column(
                vector ? outer.name : outer.name + "." + inner.name,
                inner.type + "[]",
                kind(inner.type) == ColumnKind.NUMBER ? ColumnKind.ARRAY : null));
        cells.add(new Cell(entry, i, outer.nested.size(), inner.type.equalsIgnoreCase("float")));
      }
    }
    return new TupleHeader(path, columns, cells, declared.size(), annotations, hasRows);
  }

  private static void readColumns(
      Elements in, List<Declared> columns, Tally tally, boolean outermost) throws IOException {
    while (in.enter()) {
      // JAIDA writes a column's default, or a nested tuple's booking, into the name: "n=0".
      String name = in.attribute("name");
      String type = in.attribute("type");
      String booking = in.attribute("booking");
      tally.add(name, type + booking);
      List<Declared> nested = new ArrayList<>();
      while (in.enter()) {
        if (outermost && in.name().equals("columns")) {
          readColumns(in, nested, tally, false);
        } else {
          in.leave();
        }
      }
      if (outermost && nested.isEmpty() && type.matches("(?i).*tuple")) {
        readBooking(
            booking.isEmpty() ? name.substring(name.indexOf('=') + 1) : booking, nested, tally);
      }
      columns.add(new Declared(withoutDefault(name), type, nested));
    }
  }

  /** As in "{double px = 0, ITuple hits = {int x}}". */
  private static void readBooking(String booking, List<Declared> columns, Tally tally)
      throws FormatException {
    int depth = 0;
    int start = booking.indexOf('{') + 1;
    for (int at = start; start > 0 && at < booking.length() && depth >= 0; at++) {
      char c = booking.charAt(at);
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      if (depth < 0 || (depth == 0 && (c == ',' || c == ';'))) {
        String[] words = withoutDefault(booking.substring(start, at)).split("\\s+", 2);
        // A type holds until the next one is given.
        String last = columns.isEmpty() ? "" : columns.get(columns.size() - 1).type;
        tally.add(words[words.length - 1], last);
        if (!words[0].isEmpty()) {
          columns.add(
              new Declared(
                  words[words.length - 1], words.length == 2 ? words[0] : last, List.of()));
        }
        start = at + 1;
      }
    }
  }

  private static String withoutDefault(String name) {
    return (name.indexOf('=') > 0 ? name.substring(0, name.indexOf('=')) : name).strip();
  }

  /** We write a name that JAIDA cannot read with underscores, and keep the real one beside it. */
  private static String ownName(String written, Map<String, String> annotations) {
    String own = annotations.getOrDefault(OWN_NAME + written, "");
    return own.isEmpty() || !annotations.containsKey(AidaNames.MARK) ? written : own;
  }

  private static @Nullable ColumnKind kind(String type) {
    String word = type.toLowerCase(Locale.ROOT);
    if (NUMERIC.contains(word)) {
      return ColumnKind.NUMBER;
    }
    return word.equals("string") || word.equals("java.lang.string") ? ColumnKind.TEXT : null;
  }

  private static final class Tally {
    private final String path;
    private long characters;
    private int items;

    Tally(String path) {
      this.path = path;
    }

    void add(String key, String value) throws FormatException {
      characters += (long) key.length() + value.length();
      if (++items > Limits.MAX_COLUMNS || characters > MAX_CHARACTERS) {
        throw new FormatException(
            "the columns and annotation of tuple %s are past the limit of %s items or %s MB"
                .formatted(path, Limits.MAX_COLUMNS, MAX_CHARACTERS >> 20));
      }
    }
  }
}
