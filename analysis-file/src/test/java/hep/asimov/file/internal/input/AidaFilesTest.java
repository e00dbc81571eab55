package hep.asimov.file.internal.input;

import static hep.asimov.file.internal.input.Samples.PAIR;
import static hep.asimov.file.internal.input.Samples.aida;
import static hep.asimov.file.internal.input.Samples.assertValues;
import static hep.asimov.file.internal.input.Samples.tuple;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.data.NtupleView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AidaFilesTest {
  @TempDir Path folder;

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("t.aida"), bytes);
  }

  private Path write(String text) throws IOException {
    return write(text.getBytes(ISO_8859_1));
  }

  @Test
  void readsWhatJaidaWrote() {
    Path cases = Path.of(System.getProperty("asimov.root"), "test-data", "cases");
    Ntuple tuple = TestNtuples.open(cases.resolve("jaida-tuple/reference.aida"), "events");
    Ntuple same = TestNtuples.open(cases.resolve("toy-256/reference.csv"));
    assertThat(tuple.columnNames()).contains("event", "x1").doesNotContain("source");
    assertThat(tuple.read(List.of("r_sig")).column("r_sig"))
        .isEqualTo(same.read(List.of("r_sig")).column("r_sig"));
    assertThat(tuple.read(List.of("x1")).column("x1")[0]).isEqualTo(7.333612f);
  }

  @Test
  void readsEveryContainer() throws IOException {
    byte[] text = aida().getBytes(ISO_8859_1);
    byte[] binary = Files.readAllBytes(Samples.fixture("binary.aida"));
    byte[] histogram = aida("<histogram1d name=\"h\"/>").getBytes(ISO_8859_1);
    for (byte[] document : List.of(text, binary)) {
      assertValues(TestNtuples.open(write(document)), PAIR);
      assertValues(TestNtuples.open(write(Samples.gzip(document))), PAIR);
      Path zip =
          write(Samples.zip(Map.of("a/h.IHistogram1D", histogram, "events.ITuple", document)));
      assertValues(TestNtuples.open(zip), PAIR);
      assertThat(NtupleListing.describe(zip)).contains("(zip)", "100 rows", "1 Histogram1D");
    }
    assertValues(
        TestNtuples.open(write(aida().replace("ISO-8859-1", "UTF-16").getBytes(UTF_16))), PAIR);
    assertValues(TestNtuples.open(write(binary)), List.of("flag", "i8", "i16", "i32", "i64"));
  }

  static Stream<Arguments> spellings() {
    String value = "<entry value=\"2.25\"/>";
    return Stream.of(
        arguments(" path=\"/\"", ""),
        arguments("<rows>", "<rows >"),
        arguments("<columns>", "<!-- <rows><row></row> --><columns>"),
        arguments("\n", "\r\n\t"),
        arguments("\"/>", "\" />"),
        arguments("\"", "'"),
        arguments(value, "<entry value=\" 2&#46;25 \"></entry>"),
        arguments(value, "<!-- <entry value=\"9\"/> -->" + value),
        arguments("<aida>", "<!DOCTYPE aida SYSTEM \"absent.dtd\"><aida>"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsAnySpellingOfTheXml(String usual, String other) throws IOException {
    assertThat(aida()).contains(usual);
    assertValues(TestNtuples.open(write(aida().replace(usual, other)), "/events"), PAIR);
  }

  @Test
  void skipsStringsAndNestedTuples() throws IOException {
    Path file =
        write(
            aida(
                """
                <tuple name="t"><annotation><item key="points" value="a &amp; b"/></annotation>
                <columns><column name="s" type="java.lang.String"/>
                <column name="tracks" type="ITuple"><columns><column name="x" type="int"/></columns>
                </column><column name="x" type="double"/></columns>
                <rows><row><entry value="\u00e9"/><entryITuple><rows><row><entry value="9"/></row></rows>
                </entryITuple><entry value="1.5"/></row>
                <row><entry value=""/><entryITuple/><entry value="2.5"/></row></rows></tuple>
                """));
    Ntuple tuple = TestNtuples.open(file);
    assertThat(tuple.columnNames()).containsExactly("x");
    assertThat(tuple.read(List.of("x")).column("x")).containsExactly(1.5, 2.5);
    assertThat(Formats.table(file, null).annotations()).isEqualTo(Map.of("points", "a & b"));
    Columns read = NtupleView.of(tuple).read(List.of("sum(tracks.x)", "s == '\u00e9'"));
    assertThat(read.column("sum(tracks.x)")).containsExactly(9, 0);
    assertThat(read.column("s == '\u00e9'")).containsExactly(1, 0);
  }

  @Test
  void readsRowsAcrossBuffersAndStillSeesALaterMatch() throws IOException {
    String text = tuple("name=\"t\" path=\"/a\"");
    String rows = text.substring(text.indexOf("<row>"), text.indexOf("</rows>"));
    Path file = write(aida(text.replace(rows, rows.repeat(400)) + tuple("name=\"t\" path=\"/b\"")));
    double[] x = TestNtuples.open(file, "/a/t").read(PAIR).column("x");
    double[] once = Samples.expected("x");
    assertThat(x).isEqualTo(IntStream.range(0, 40_000).mapToDouble(i -> once[i % 100]).toArray());
    assertValues(TestNtuples.open(file, "/b/t"), PAIR);
    assertThatThrownBy(() -> TestNtuples.open(file, "t").read(PAIR, block -> false))
        .hasMessageContaining("2 tuples that match 't'");
  }

  static Stream<Arguments> refusals() {
    String whole = aida();
    return Stream.of(
        arguments(
            whole.replace("\"2.25\"", "\"abc\""), "row 22, column 'x': 'abc' is not a number"),
        arguments(whole.replace("<entry value=\"2.25\"/>", ""), "row 22: there are 1 entries"),
        arguments(whole.replace("\"2.25\"", "2.25"), "not well-formed on line 27"),
        arguments(whole.substring(0, whole.length() / 2), "truncated"),
        arguments(whole.replace("</aida>", ""), "truncated"),
        arguments(aida("<cloud1d/><cloud1d/>"), "no tuple in this file; it holds 2 cloud1d"),
        arguments(aida(tuple("name=\"a\"") + tuple("name=\"b\"")), "--tuple): /a, /b"),
        arguments("<html></html>", "XML but not AIDA"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void namesTheCause(String text, String cause) {
    assertThatThrownBy(() -> TestNtuples.open(write(text)).read(PAIR))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("t.aida", cause);
  }

  @Test
  void expandsNoEntity() throws IOException {
    Path number = Files.writeString(folder.resolve("number.txt"), "2.25");
    for (String declared : List.of("\"2.25\"", "SYSTEM \"" + number.toUri() + "\"")) {
      String text =
          aida().replace("<aida>", "<!DOCTYPE aida [<!ENTITY e " + declared + ">]><aida>");
      for (String use : List.of("\"&e;\"/>", "\"2.25\"/>&e;")) {
        Path file = write(text.replace("\"2.25\"/>", use));
        assertThatThrownBy(() -> TestNtuples.open(file).read(PAIR))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("none is expanded");
      }
    }
  }
}
