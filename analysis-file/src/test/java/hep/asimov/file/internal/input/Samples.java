package hep.asimov.file.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The events of test-data/ntuples/write_fixtures.py, and the same in the text formats. */
final class Samples {
  static final int ROWS = 100;
  static final List<String> PAIR = List.of("x", "w");
  static final Map<String, IntToDoubleFunction> FORMULAS =
      Map.ofEntries(
          Map.entry("x", i -> i / 4.0 - 3),
          Map.entry("w", i -> 1.0 / (i % 7 + 1)),
          Map.entry("flag", i -> i % 3 == 0 ? 1 : 0),
          Map.entry("i8", i -> i - 50),
          Map.entry("u8", i -> 255 - i),
          Map.entry("i16", i -> -300 * i),
          Map.entry("u16", i -> 65535 - i),
          Map.entry("i32", i -> i - 2e9),
          Map.entry("u32", i -> 0x1p32 - 1 - i),
          Map.entry("i64", i -> 0x1p40 * -i),
          Map.entry("u64", i -> 0x1p63 + 2048.0 * i));

  private Samples() {}

  static Path fixture(String name) {
    return Path.of(System.getProperty("asimov.root"), "test-data", "ntuples", name);
  }

  static double[] expected(String column) {
    return IntStream.range(0, ROWS).mapToDouble(FORMULAS.get(column)).toArray();
  }

  static void assertValues(Ntuple ntuple, List<String> columns) {
    Columns read = ntuple.read(columns);
    columns.forEach(name -> assertThat(read.column(name)).as(name).isEqualTo(expected(name)));
  }

  static String csv() {
    return "x,w\n" + rows("%s,%s\n");
  }

  static String tuple(String attributes) {
    return "<tuple "
        + attributes
        + ">\n<columns><column name=\"x\" type=\"float\"/><column name=\"w=1.0\" type=\"double\"/>"
        + "</columns>\n<rows>\n"
        + rows("<row><entry value=\"%s\"/><entry value=\"%s\"/></row>\n")
        + "</rows></tuple>\n";
  }

  static String aida(String objects) {
    return "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<aida>\n" + objects + "</aida>";
  }

  static String aida() {
    return aida(tuple("name=\"events\" path=\"/\""));
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(entries).entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTime(0);
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
    return packed.toByteArray();
  }

  private static String rows(String pattern) {
    double[] x = expected("x");
    double[] w = expected("w");
    return IntStream.range(0, ROWS)
        .mapToObj(i -> pattern.formatted(x[i], w[i]))
        .collect(Collectors.joining());
  }
}
