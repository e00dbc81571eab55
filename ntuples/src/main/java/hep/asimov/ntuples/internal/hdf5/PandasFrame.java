package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.records.ArrayGroup;
import hep.asimov.ntuples.internal.records.RecordField;
import hep.asimov.ntuples.internal.records.StoredArray;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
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
 * beside it. To be used through {@link OpenHdf5#call}.
 */
record PandasFrame(OpenHdf5 file, Group group, String path) {
  /** A name or number in a list that was pickled as text. It is matched, never loaded. */
  private static final Pattern PICKLED_ITEM =
      Pattern.compile("[(a]?(?:V(.*)|S'(.*)'|[IL](-?\\d+)L?)", Pattern.DOTALL);

  private static final Pattern ESCAPE =
      Pattern.compile("\\\\u(\\p{XDigit}{4})|\\\\U000(\\p{XDigit}{5})");

  /** Null if the group is no frame. */
  @Nullable ArrayGroup table() throws IOException {
    return switch (DataSets.text(group, "pandas_type")) {
      case "frame" -> fixed();
      case "frame_table", "series_table" -> appendable();
      default -> null;
    };
  }

  /** The layout 'fixed': a matrix for each block, and a list of its columns. */
  private ArrayGroup fixed() throws IOException {
    List<StoredArray> blocks = new ArrayList<>();
    for (int i = 0; group.getChild("block" + i + "_values") instanceof Dataset values; i++) {
      StoredArray block = DataSets.array(file, values, path + "/" + values.getName());
      if (!(group.getChild("block" + i + "_items") instanceof Dataset items)) {
        blocks.add(
            block.withFields(
                List.of(RecordField.unreadable("columns with several levels of names"))));
        continue;
      }
      List<String> names = new ArrayList<>();
      ColumnBuffer listed = whole(DataSets.array(file, items, path), "");
      for (int j = 0; j < listed.rows(); j++) {
        names.add(listed.kind() == ColumnKind.TEXT ? listed.text(j) : number(listed.numbers()[j]));
      }
      long[] shape = values.getDimensionsAsLong();
      // The real type of times, and of a block without rows, whose data set is a placeholder.
      String other = DataSets.text(values, "value_type");
      RecordField field;
      if (block.fields().get(0).type().equals(DataSets.PICKLE)) {
        field = block.fields().get(0);
      } else if (!other.isEmpty() || values.getAttribute("shape") != null) {
        field =
            RecordField.unreadable(
                values.getAttribute("shape") == null ? other : "column without rows");
      } else {
        check(
            shape.length == 1 ? names.size() == 1 : shape.length == 2 && shape[1] == names.size(),
            "a block of the frame does not fit its columns' names");
        field = new Hdf5Types(file).fields(values.getDataType()).get(0);
      }
      blocks.add(block.withFields(sideBySide(field, names, 0, values.getDataType().getSize())));
    }
    return ArrayGroup.of(path, blocks);
  }

  /** The layout 'table': one compound data set, with a member for each block. */
  private @Nullable ArrayGroup appendable() throws IOException {
    if (!(group.getChild("table") instanceof Dataset table)
        || !(table.getDataType() instanceof CompoundDataType compound)
        || table.getDimensionsAsLong().length != 1) {
      return null;
    }
    StoredArray rows = DataSets.array(file, table, path + "/table");
    List<RecordField> fields = new ArrayList<>();
    for (CompoundDataType.CompoundDataMember member : compound.getMembers()) {
      String block = member.getName();
      DataType whole = member.getDataType();
      DataType element = whole instanceof ArrayDataType array ? array.getBaseType() : whole;
      String kind = DataSets.text(table, block + "_kind");
      List<String> names = block.matches("values_block_\\d+") ? pickledNames(kind) : List.of(block);
      String type = block.equals("index") ? kind : DataSets.text(table, block + "_dtype");
      RecordField field = new Hdf5Types(file).fields(element).get(0);
      if (names.size() != whole.getSize() / element.getSize()) {
        names = List.of(block);
        field = RecordField.unreadable("columns whose names are no plain text");
      } else if (type.matches("(date|time|complex).*")) {
        field = RecordField.unreadable(type);
      } else if (DataSets.text(table, block + "_meta").equals("category")) {
        field = categorical(field, block);
      }
      fields.addAll(sideBySide(field, names, member.getOffset(), element.getSize()));
    }
    return new ArrayGroup(path, rows.rows(), List.of(rows.withFields(fields)));
  }

  /** The stored number is a place in the list of categories, or -1 for none. */
  private RecordField categorical(RecordField codes, String block) throws IOException {
    Node node = group;
    for (String step : List.of("meta", block, "meta", "table")) {
      node = node instanceof Group inner ? inner.getChild(step) : null;
    }
    if (!(node instanceof Dataset list)
        || codes.kind() != ColumnKind.NUMBER
        || DataSets.text(list, "values_dtype").matches("(date|time).*")) {
      return RecordField.unreadable("category");
    }
    ColumnBuffer categories = whole(DataSets.array(file, list, path), "values");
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
