package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.records.ArrayGroup;
import hep.asimov.ntuples.internal.records.RecordField;
import hep.asimov.ntuples.internal.records.StoredArray;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A data frame as pandas stores it: the columns of one type share a block, and their names are kept
 * beside it.
 */
record PandasFrame(Attributes attributes, Links group, String path) {
  /** A name or number in a list that was pickled as text. It is matched, never loaded. */
  private static final Pattern PICKLED_ITEM =
      Pattern.compile("[(a]?(?:V(.*)|S'(.*)'|[IL](-?\\d+)L?)", Pattern.DOTALL);

  private static final String PICKLED_NONE = "N.";
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\u(\\p{XDigit}{4})|\\\\U000(\\p{XDigit}{5})");

  /** Null if the group is no frame. */
  @Nullable ArrayGroup table() throws IOException {
    return switch (attributes.text("pandas_type")) {
      case "frame" -> fixed();
      case "frame_table", "series_table" -> appendable();
      default -> null;
    };
  }

  /** The layout 'fixed': a matrix for each block, and a list of its columns. */
  private ArrayGroup fixed() throws IOException {
    List<StoredArray> blocks = new ArrayList<>();
    for (int i = 0; ; i++) {
      DataSet values = DataSet.of(group.get("block" + i + "_values"));
      if (values == null) {
        return ArrayGroup.of(path, blocks);
      }
      StoredArray block = values.array(path + "/block" + i + "_values");
      check(!block.fields().isEmpty(), "a type has no members");
      DataSet items = DataSet.of(group.get("block" + i + "_items"));
      if (items == null) {
        blocks.add(
            block.withFields(
                List.of(RecordField.unreadable("columns with several levels of names"))));
        continue;
      }
      List<String> names = new ArrayList<>();
      ColumnBuffer listed = whole(items.array(path), "");
      for (int j = 0; j < listed.rows(); j++) {
        names.add(listed.kind() == ColumnKind.TEXT ? listed.text(j) : number(listed.numbers()[j]));
      }
      long[] shape = values.shape;
      // The real type of times, and of a block without rows, whose data set is a placeholder.
      String other = values.attributes.text("value_type");
      RecordField field;
      if (block.fields().get(0).type().equals(DataSet.PICKLE)) {
        field = block.fields().get(0);
      } else if (!other.isEmpty() || values.attributes.has("shape")) {
        field =
            RecordField.unreadable(values.attributes.has("shape") ? "column without rows" : other);
      } else {
        check(
            shape.length == 1 ? names.size() == 1 : shape.length == 2 && shape[1] == names.size(),
            "a block of the frame does not fit its columns' names");
        field = values.fields(values.type).get(0);
      }
      blocks.add(block.withFields(sideBySide(field, names, 0, values.type.size())));
    }
  }

  /** The layout 'table': one compound data set, with a member for each block. */
  private @Nullable ArrayGroup appendable() throws IOException {
    DataSet table = DataSet.of(group.get("table"));
    if (table == null || table.type.kind() != Hdf5Type.Kind.COMPOUND || table.shape.length != 1) {
      return null;
    }
    StoredArray rows = table.array(path + "/table");
    List<RecordField> fields = new ArrayList<>();
    for (Hdf5Type.Member member : table.type.members()) {
      String block = member.name();
      Hdf5Type whole = member.type();
      Hdf5Type element = whole.kind() == Hdf5Type.Kind.ARRAY ? whole.base() : whole;
      String kind = table.attributes.text(block + "_kind");
      List<String> names = block.matches("values_block_\\d+") ? pickledNames(kind) : List.of(block);
      String type = block.equals("index") ? kind : table.attributes.text(block + "_dtype");
      List<RecordField> parts = table.fields(element);
      check(!parts.isEmpty(), "a type has no members");
      RecordField field = parts.get(0);
      if (names.size() != whole.size() / element.size()) {
        names = List.of(block);
        field = RecordField.unreadable("columns whose names are no plain text");
      } else if (type.matches("(date|time|complex).*")) {
        field = RecordField.unreadable(type);
      } else if (table.attributes.text(block + "_meta").equals("category")) {
        field = categorical(field, block);
      } else if (field.kind() == ColumnKind.TEXT && !block.equals("index")) {
        field = emptyWhere(missingText(table, block), field);
      }
      fields.addAll(sideBySide(field, names, member.offset(), element.size()));
    }
    return new ArrayGroup(path, rows.rows(), List.of(rows.withFields(fields)));
  }

  /**
   * The word that stands for a missing text. Since pandas 3.1 a block that needs one has its own.
   */
  private String missingText(DataSet table, String block) throws IOException {
    String word = table.attributes.text(block + "_nan_rep");
    word = word.isEmpty() ? attributes.text("nan_rep") : word;
    if (word.equals(PICKLED_NONE)) {
      return attributes.has("data_col_nan_rep") ? "" : "nan";
    }
    return new String(word.getBytes(ISO_8859_1), UTF_8);
  }

  private static RecordField emptyWhere(String missing, RecordField stored) {
    ColumnBuffer cell = new ColumnBuffer(ColumnKind.TEXT);
    return new RecordField(
        "",
        stored.type(),
        ColumnKind.TEXT,
        0,
        (bytes, at, out) -> {
          cell.clear();
          stored.decoder().add(bytes, at, cell);
          out.addText(cell.text(0).equals(missing) ? "" : cell.text(0));
        });
  }

  /** The stored number is a place in the list of categories, or -1 for none. */
  private RecordField categorical(RecordField codes, String block) throws IOException {
    ObjectHeader node = group.get("meta");
    for (String step : List.of(block, "meta", "table")) {
      node = node == null ? null : new Links(node).get(step);
    }
    DataSet list = DataSet.of(node);
    if (list == null
        || codes.kind() != ColumnKind.NUMBER
        || list.attributes.text("values_dtype").matches("(date|time).*")) {
      return RecordField.unreadable("category");
    }
    ColumnBuffer categories = whole(list.array(path), "values");
    ColumnBuffer code = new ColumnBuffer(ColumnKind.NUMBER);
    return new RecordField(
        "",
        "category",
        categories.kind(),
        0,
        (bytes, at, out) -> {
          code.clear();
          codes.decoder().add(bytes, at, code);
          int place = (int) code.numbers()[0];
          check(place >= -1 && place < categories.rows(), "a value is not among its categories");
          if (out.kind() == ColumnKind.TEXT) {
            out.addText(place < 0 ? "" : categories.text(place));
          } else {
            out.add(place < 0 ? Double.NaN : categories.numbers()[place]);
          }
        });
  }

  private static List<RecordField> sideBySide(
      RecordField field, List<String> names, long start, long size) {
    List<RecordField> fields = new ArrayList<>();
    for (String name : names) {
      fields.add(field.inside(name, start + fields.size() * size));
    }
    return fields;
  }

  /** All values of one field of a short list. */
  private static ColumnBuffer whole(StoredArray array, String name) throws IOException {
    Limits.checkColumns(array.rows());
    RecordField field =
        array.fields().stream().filter(one -> one.name().equals(name)).findFirst().orElse(null);
    ColumnKind kind = field == null ? null : field.kind();
    if (field == null || kind == null || kind == ColumnKind.ARRAY) {
      throw FormatException.unsupported(
          "a frame whose names or categories are neither text nor numbers");
    }
    ColumnBuffer values = new ColumnBuffer(kind);
    byte[] row = Limits.allocate(array.rowBytes());
    try (InputStream in = array.content().open()) {
      for (long i = 0; i < array.rows(); i++) {
        check(in.readNBytes(row, 0, row.length) == row.length, "a list of names is cut short");
        field.decoder().add(ByteBuffer.wrap(row), (int) field.offset(), values);
      }
    }
    return values;
  }

  private static String number(double value) {
    return value == Math.rint(value) ? Long.toString((long) value) : Double.toString(value);
  }

  /** Empty unless the pickle is a plain list of names. */
  private static List<String> pickledNames(String pickle) {
    List<String> names = new ArrayList<>();
    for (String line : pickle.split("\n", -1)) {
      Matcher item = PICKLED_ITEM.matcher(line);
      if (item.matches()) {
        String name = item.group(item.group(1) != null ? 1 : item.group(2) != null ? 2 : 3);
        names.add(
            ESCAPE
                .matcher(name)
                .replaceAll(
                    code ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(code.group().substring(2), 16)))));
      } else if (!line.matches("(\\(l)?p\\d+|a\\.")) {
        return List.of();
      }
    }
    return names;
  }
}
