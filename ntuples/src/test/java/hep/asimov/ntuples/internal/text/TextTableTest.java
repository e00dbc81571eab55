package hep.asimov.ntuples.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.ntuples.internal.CsvWriter;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Source;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("StringConcatToTextBlock") // Line ends and blanks are what is tested.
class TextTableTest {
  @TempDir Path folder;

  private TextTable open(byte[] bytes) throws IOException {
    return TextTable.open(Source.of(Files.write(folder.resolve("t.csv"), bytes)));
  }

  private TextTable open(String text) throws IOException {
    return open(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1.5,-2\n0.25,3e2\n",
        "x,y\r\n1.5,-2\r\n0.25,3e2",
        "x,y\r1.5,-2\r0.25,3e2\r",
        "x;y\n1,5;-2\n0,25;3e2\n",
        "x;y\n1.5;-2\n0.25;3e2\n",
        "x\ty\n1,5\t-2\n0,25\t300\n",
        "  x    y\n  1.5  -2\n  0.25 3.0D+02\n",
        "x, y\n+1.5, \u22122\n.25, 300.\n",
        "\"x\",\"y\"\n\"1,5\",\"-2\"\n\"0,25\",\"300\"\n",
        "sep=;\nx;y\n1,5;-2\n0,25;300\n",
        "Events of run 7\n\nx,y\n1.5,-2\n0.25,300\n",
        "Events of run 7,\n,\nx,y\n1.5,-2\n,\n\n0.25,300\n,\n",
        "# x y\n1.5e+00 -2.0e+00\n2.5e-01 3.0e+02\n",
        "# x y\n# made by: me\n1.5,-2\n# a remark\n0.25,300\n",
        ",x,y\n0,1.5,-2\n1,0.25,300\n",
        "x,y\n1.5,-2,\n0.25,300,\n",
        "Y,X\n-2,1.5\n300,0.25\n",
        "x,note,y\n1.5,\"a, \"\"b\"\"\",-2\n0.25,\"two\nlines\",300\n",
        "#class tools::wcsv::ntuple\n#title t\n#separator 44\n#vector_separator 59\n"
            + "#column double x\n#column vector<int> hits\n#column int y\n1.5,1;2,-2\n0.25,,300\n",
      })
  void readsEveryDialectAlike(String text) throws IOException {
    Columns read = open(text).read(List.of("x", "y"));
    assertThat(read.column("x")).containsExactly(1.5, 0.25);
    assertThat(read.column("y")).containsExactly(-2, 300);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void readsEveryEncodingAlike(String charset, boolean marked) throws IOException {
    String text = (marked ? "\ufeff" : "") + "\u00e9nergie,y\n1.5,2\n";
    assertThat(open(text.getBytes(charset)).read(List.of("\u00e9nergie")).column("\u00e9nergie"))
        .containsExactly(1.5);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("x,y\n1,2\n3,abc\n", "t.csv, line 3, column 'y': 'abc' is not a number"),
        arguments("x,y\n1,2\n3,4f\n", "'4f' is not a number"),
        arguments("x,y\n1,2\n3,0x10\n", "'0x10' is not a number"),
        arguments("x,y\n1,2\n#DIV/0!,3\n", "line 3, column 'x': '#DIV/0!' is not a number"),
        arguments("x,y\n1,2\n3\n4,5\n6,7\n", "line 3: there is 1 cell, but the header has 2"),
        arguments("x,y\n1,2\n1,2\n1,2\n3,4,5\n", "is there a decimal comma"),
        arguments("x,y\n1,2\n1,2\n1,2\n3", "the file seems truncated"),
        arguments("x,y\n" + "1,0.123456\n".repeat(20) + "1,0.12", "the file seems truncated"),
        arguments("x;y\n1.234;5\n", "may have a decimal mark or a thousands separator"),
        arguments("x;y\n0,5;1.234\n", "has a point, but other numbers have a decimal comma"),
        arguments("x,y\n0.5,\"1,234.5\"\n", "seems to have a thousands separator"),
        arguments("x,y\n1,2\n1,2\n3,\"4\n", "line 4: a quote opens here and is not closed"),
        arguments("x,y,s\n1,2,a\n3,4,\"b\n5,6,\"c\n", "line 3: a quote opens here"),
        arguments("1,2\n3,4\n", "no line above it names the 2 columns"),
        arguments("# note: x,y\n1,2\n3,4\n", "no line above it names the 2 columns"),
        arguments("x,y,y\n1,2,3\n", "column 'y' is ambiguous"),
        arguments("x,yy\n1,2\n", "there is no column 'y'; the nearest is"),
        arguments("\n", "the file has no rows"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void namesTheCause(String text, String cause) {
    assertThatThrownBy(() -> open(text).read(List.of("x", "y")))
        .isInstanceOfAny(InputException.class, FormatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aSpreadsheetsTotalIsNoEvent() throws IOException {
    assertThatThrownBy(() -> open("name,x\na,1\nb,2\nTotal,3\n,\n").read(List.of("x")))
        .hasMessageContaining("line 4: the last row is labelled as a total");
    assertThat(open("name,x\nsum,1\nb,2\nsum,3\n").read(List.of("x")).rows()).isEqualTo(3);
  }

  @Test
  void leavesMissingValuesToTheCaller() throws IOException {
    double[] y = open("x,y\n1,\n2,nan\n3,-inf\n4,True\n").read(List.of("y")).column("y");
    assertThat(Arrays.toString(y)).isEqualTo("[NaN, NaN, -Infinity, 1.0]");
  }

  @Test
  void keepsOrderAndLineNumbersAcrossBlocks() throws IOException {
    StringBuilder text = new StringBuilder("x,y\n");
    for (int row = 0; row < 70_000; row++) {
      text.append(row == 40_000 ? "\n" : "").append(row).append(",1\r\n");
    }
    TextTable table = open(text.toString());
    Columns all = table.read(List.of("x"));
    assertThat(all.column("x")).isEqualTo(IntStream.range(0, 70_000).asDoubleStream().toArray());
    assertThat(all.place(39_999)).endsWith("t.csv, line 40001");
    assertThat(all.place(69_999)).endsWith("t.csv, line 70002");

    List<Columns> blocks = new ArrayList<>();
    table.read(List.of("x"), block -> !blocks.add(block));
    assertThat(blocks).hasSize(1);
    assertThat(blocks.get(0).rows()).isLessThan(70_000);
  }

  @Test
  void readsBackWhatWasWrittenBitForBit() throws IOException {
    Random random = new Random(1);
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : List.of("#first", "a, \"b\"", "=SUM(A1)", "weight")) {
      columns.put(
          name,
          random
              .longs(500)
              .mapToDouble(bits -> Double.longBitsToDouble(bits & ~(1L << 61)))
              .toArray());
    }
    StringWriter out = new StringWriter();
    CsvWriter.write(out, List.of("points: a, b, c, d", "empty:"), Columns.of("c", columns));

    TextTable table = open(out.toString());
    assertThat(out.toString()).doesNotContain("\"=");
    assertThat(table.annotations()).isEqualTo(Map.of("points", "a, b, c, d", "empty", ""));
    assertThat(table.columnNames()).containsExactlyElementsOf(columns.keySet());
    Columns read = table.read(table.columnNames());
    columns.forEach((name, values) -> assertThat(read.column(name)).isEqualTo(values));
  }
}
