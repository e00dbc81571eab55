package hep.asimov.ntuples.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.NumberText;
import hep.asimov.ntuples.internal.Table;
import hep.asimov.ntuples.internal.TableFile;
import hep.asimov.ntuples.internal.columnar.ColumnStore;
import hep.asimov.ntuples.internal.columnar.ColumnarTable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of Parquet files, as Spark, Dask and pandas write it. A folder {@code year=2017} inside
 * gives its files the column {@code year}.
 */
public record ParquetFolder(Path folder) implements TableFile {
  private static final int MAX_DEPTH = 32;
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";
  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?is)\\..*|_[^=]*|.*(_\\$folder\\$|\\.(crc|md|txt|json|ya?ml))|Thumbs\\.db|desktop\\.ini");

  @Override
  public Contents contents() {
    List<Table> tables = tables();
    long rows = tables.stream().mapToLong(table -> ((ColumnarTable) table).rows()).sum();
    return new Contents(
        "folder of " + tables.size() + (tables.size() == 1 ? " Parquet file" : " Parquet files"),
        List.of(new Summary("", rows, tables.get(0).columns())),
        Map.of());
  }

  /** That of the first file, which stands for the columns and annotations of all. */
  @Override
  public Table table(@Nullable String name) {
    return tables().get(0);
  }

  /** The data files at any depth, in the order of their names. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    try {
      collect(folder, 0, files);
      if (files.isEmpty() || !anyIsParquet(files)) {
        throw new FormatException(
            "this is a folder, but not of Parquet files; name a file, or several with a pattern such as *.csv");
      }
    } catch (IOException e) {
      throw Failures.reading(folder.toString(), e);
    }
    return files;
  }

  /** One table for each file. */
  public List<Table> tables() {
    List<Path> files = files();
    Set<String> textual = new HashSet<>();
    for (Path file : files) {
      partitions(folder, file)
          .forEach(
              (key, value) -> {
                if (!value.isEmpty() && NumberText.parse(value) == null) {
                  textual.add(key);
                }
              });
    }
    return files.stream()
        .<Table>map(
            file ->
                ColumnarTable.open(
                    file.toString(),
                    file,
                    open -> Partitioned.of(new Footer(open), partitions(folder, file), textual)))
        .toList();
  }

  private static void collect(Path folder, int depth, List<Path> files) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new FormatException("folders are nested deeper than the limit of " + MAX_DEPTH);
    }
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries = listed.sorted().toList();
    }
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      if (name.equals("_delta_log") || name.equals(".hoodie")) {
        throw new FormatException(
            "this is a Delta Lake or Hudi table, whose folder also keeps deleted rows; export it as plain Parquet");
      }
      if (name.equals("_temporary") && !Files.exists(folder.resolve("_SUCCESS"))) {
        throw new FormatException(
            "the job that writes this folder has not finished: it has _temporary, but no _SUCCESS");
      }
      if (Files.isDirectory(entry) && name.contains("=") && !name.startsWith(".")) {
        collect(entry, depth + 1, files);
      } else if (!NO_DATA.matcher(name).matches()) {
        if (Files.isDirectory(entry)) {
          collect(entry, depth + 1, files);
        } else {
          files.add(entry);
        }
      }
    }
  }

  private static boolean anyIsParquet(List<Path> files) throws IOException {
    for (Path file : files) {
      if (Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          if (Arrays.equals(in.readNBytes(4), "PAR1".getBytes(UTF_8))) {
            requireRegular(files);
            return true;
          }
        }
      }
    }
    return false;
  }

  private static void requireRegular(List<Path> files) throws FormatException {
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        throw new FormatException(file + " is not a regular file");
      }
    }
  }

  private static Map<String, String> partitions(Path folder, Path file) {
    Map<String, String> values = new LinkedHashMap<>();
    Path inside = folder.relativize(file);
    for (int i = 0; i < inside.getNameCount() - 1; i++) {
      String[] pair = inside.getName(i).toString().split("=", 2);
      if (pair.length == 2) {
        values.put(unescaped(pair[0]), pair[1].equals(NULL) ? "" : unescaped(pair[1]));
      }
    }
    return values;
  }

  private static String unescaped(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException plainPercent) {
      return text;
    }
  }

  /** A file's columns, then those of its folders. A column that the file has itself is its own. */
  private record Partitioned(ColumnStore file, List<Column> columns, List<String> values)
      implements ColumnStore {
    static Partitioned of(ColumnStore file, Map<String, String> partitions, Set<String> textual) {
      List<Column> columns = new ArrayList<>(file.columns());
      List<String> values = new ArrayList<>();
      partitions.forEach(
          (key, value) -> {
            if (columns.stream().noneMatch(column -> column.name().equals(key))) {
              boolean text = textual.contains(key);
              columns.add(
                  new Column(
                      key,
                      (text ? "text" : "number") + " from the folder's name",
                      text ? ColumnKind.TEXT : ColumnKind.NUMBER));
              values.add(value);
            }
          });
      return new Partitioned(file, columns, values);
    }

    @Override
    public long rows() {
      return file.rows();
    }

    @Override
    public Pages pages(int column, long firstRow) throws IOException {
      int partition = column - (columns.size() - values.size());
      if (partition < 0) {
        return file.pages(column, firstRow);
      }
      String value = values.get(partition);
      if (columns.get(column).numeric()) {
        Double parsed = value.isEmpty() ? null : NumberText.parse(value);
        double number = parsed == null ? Double.NaN : parsed;
        return Pages.of(Page.ofNumbers(rows(), () -> number));
      }
      return Pages.of(
          new Page(
              rows(),
              (out, count) -> {
                for (int i = 0; i < count; i++) {
                  out.addText(value);
                }
              }));
    }
  }
}
