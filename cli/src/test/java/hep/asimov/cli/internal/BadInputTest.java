package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.analysis.Analysis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad input ends in status 2 and one line with the place and the cause, and harms no result. */
class BadInputTest {
  private static final String HEADER = "x,r_sig,r_bkg,w\n";
  private static final String ANALYSIS =
      """
      version: 1
      reference: {file: events.csv, weight: w}
      parameters:
        mu: {value: 1, range: [0, 10], poi: true}
      processes:
        signal:
          yield: 10 * mu
          ratio: {column: r_sig}
        background:
          yield: 100
          ratio: {column: r_bkg}
      scan:
        mu: {from: 0, to: 2, points: 3}
      """;

  private static final String EARLIER = "{\"provenance\": {\"versions\": {\"asimov\": \"0.1.0\"}}}";

  @TempDir Path folder;

  @BeforeEach
  void writeAGoodAnalysisAndAnEarlierResult() throws IOException {
    write("a.yaml", ANALYSIS);
    write("events.csv", HEADER + "1,0.5,1,1\n2,1.5,1,1\n");
    Files.createDirectory(folder.resolve("out"));
    write("out/result.json", EARLIER);
    for (String network : List.of("identity.onnx", "pytorch/default.onnx")) {
      Path file = Invocation.ROOT.resolve("test-data/networks").resolve(network);
      Files.copy(file, folder.resolve(file.getFileName()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1,1,1,1/1,nan,1,1/   | line 3: column 'r_sig' is empty or NaN",
        "1,1,1,1/1,,1,1/      | line 3: column 'r_sig' is empty or NaN",
        "1,1,-inf,1/          | line 2: column 'r_bkg' is infinite",
        "1,1,1,1/1,abc,1,1/   | line 3, column 'r_sig': 'abc' is not a number",
        "/                    | no rows",
        "1,1,1,0/             | no rows, or none that is selected and has a weight",
        "1,1,1,1/1,2          | line 3: there are 2 cells, but the header has 4; the file seems truncated",
        "1,1,1,99/1,-50,1,1/  | line 3: the intensity at the generating point is -",
        "1,1,1,1/1,-1,1,1/    | process 'signal' cannot be normalised: its ratio averages to Z = 0",
        "1,.1,1,1/1,.2,1,1/1,-.3,1,1/ | process 'signal' cannot be normalised",
        "1,1,1,1/1,1,1,-1/    | the weights sum to 0"
      })
  void badEvents(String rows, String cause) throws IOException {
    write("events.csv", HEADER + rows.replace('/', '\n'));
    assertRefused(run(), "events.csv", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "version: 1 | version: 2 | a.yaml, line 1 | version 1 only",
        "weight:    | wieght:    | a.yaml, line 2 | unknown key 'wieght' in reference; the nearest is 'weight'",
        "events.csv | event.csv  | a.yaml, line 2 | no such file; the nearest is 'events.csv'",
        "events.csv | ''         | a.yaml, line 2 | the name of the file is empty",
        "weight: w  | size: 5    | events.csv     | asks for 5 rows, but there are only 2",
        "weight: w  | select: y  | events.csv     | no column 'y'; the nearest is 'x'",
        "weight: w  | select: log(-x) | events.csv, line 2 | has no value",
        "value: 1   | value: 11  | a.yaml, line 4 | 11 lies outside its range [0, 10]",
        "value: 1   | value: .nan | a.yaml, line 4 | expected a finite number",
        "value: 1   | value: 1,5 | a.yaml, line 4 | unknown key '5'",
        "poi: true  | poi: false | a.yaml, line 3 | none is a parameter of interest",
        "10 * mu    | 10 * nu    | a.yaml, line 7 | no parameter 'nu'; the nearest is 'mu'",
        "10 * mu    | 10 mu      | a.yaml, line 7 | character 4",
        "r_sig}     | r_sgi}     | events.csv     | no column 'r_sgi'; the nearest is 'r_sig'",
        "r_sig}     | r_sig      | a.yaml, line 9 | not valid YAML",
        "r_sig}     | r_sig, as: score} | events.csv, line 3 | 'as' should probably be",
        "r_sig}     | r_sig, as: logits} | a.yaml, line 8 | the nearest is 'logit'",
        "{column: r_sig} | r_sig | a.yaml, line 8 | expected {column: NAME}",
        "background | signal     | a.yaml, line 9 | duplicate key 'signal'; it was first given on line 6",
        "to: 2      | to: 20     | a.yaml, line 13 | leaves its range",
        "column: r_sig | onnx: identity.onnx, inputs: [x] | a.yaml, line 8 | 'as' is missing",
        "column: r_sig | onnx: identity.onnx, inputs: [x, w], as: logit | identity.onnx | but is given 2 (x, w)",
        "column: r_sig | onnx: identity.onnx, inputs: [x], as: score | events.csv, line 3 | a score lies in [0, 1]",
        "column: r_sig | onnx: default.onnx, inputs: [x, x, x], as: logit | a.yaml, line 8 | default.onnx.data is absent",
        "column: r_sig | onnx: events.csv, inputs: [x], as: logit | events.csv | ONNX"
      })
  void badAnalysis(String good, String bad, String place, String cause) throws IOException {
    write("a.yaml", ANALYSIS.replace(good, bad));
    assertRefused(run(), place, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"binary.aida", "pandas.parquet", "tree-zlib.root", "rntuple-zstd.root"})
  void aTruncatedFile(String name) throws IOException {
    byte[] whole = Files.readAllBytes(Invocation.ROOT.resolve("test-data/ntuples").resolve(name));
    Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2));
    write("a.yaml", ANALYSIS.replace("events.csv", name).replaceAll("r_sig|r_bkg", "w"));
    assertRefused(run(), name, "truncated");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path events = folder.resolve("events.csv");
    String before = Files.readString(events);
    Path link = Files.createLink(folder.resolve("link.csv"), events);
    Path sample = Files.copy(events, folder.resolve("simulated.csv"));
    write("a.yaml", ANALYSIS.replace("r_sig}", "r_sig}\n    sample: [absent.csv, sim*.csv]"));
    for (Path file : List.of(events, link, sample, folder.resolve("out/../events.csv"))) {
      assertRefused(
          Invocation.of("compress", folder.resolve("a.yaml"), "--out", file),
          file.toString(),
          "will not be overwritten");
    }
    try (Analysis analysis = Analysis.load(folder.resolve("a.yaml"))) {
      assertThatThrownBy(() -> analysis.compressToPoints(2).write(sample))
          .hasMessageContaining("will not be overwritten");
    }
    assertThat(sample).hasContent(before);
    Path input = Files.copy(events, folder.resolve("result.aida"));
    write("a.yaml", ANALYSIS.replace("events.csv", "result.aida"));
    assertRefused(
        Invocation.of("run", folder.resolve("a.yaml"), "--out", folder),
        "result.aida",
        "will not be overwritten");
    assertThat(events).hasContent(before);
    assertThat(input).hasContent(before);
  }

  @Test
  void aFilePastALimitIsRefusedWithinASmallHeap() throws Exception {
    String doubling =
        IntStream.range(0, 30)
            .mapToObj(i -> "a%s: &a%s [*a%s, *a%s]\n".formatted(i + 1, i + 1, i, i))
            .collect(Collectors.joining("", "a0: &a0 x\n", ""));
    String longPaths =
        IntStream.range(0, 100_000)
            .mapToObj(i -> "k" + i + ": 1")
            .collect(
                Collectors.joining(
                    ",", ("{" + "k".repeat(200) + ": ").repeat(38) + "{", "}".repeat(39)));
    String values = "[" + "1,".repeat(1_000_000) + "]";
    for (String yaml : List.of(doubling, longPaths, values, "[".repeat(1_000_000), "&a [*a]")) {
      write("a.yaml", yaml);
      assertRefused(runWithHeap("256m"), "a.yaml, line ", "past the limit");
    }
    write("a.yaml", "#".repeat(3 << 20));
    assertRefused(run(), "a.yaml", "at most 2 MB");
    write("a.yaml", ANALYSIS.replace("points: 3", "points: " + "1".repeat(300_000) + "x"));
    assertRefused(run(), "a.yaml, line 13", "expected a finite number");
  }

  @Test
  void runningOutOfMemorySaysWhatToDo() throws Exception {
    write("events.csv", HEADER + "1,1,1,1\n".repeat(2_000_000));
    Invocation run = runWithHeap("32m");
    assertThat(run.status()).isOne();
    assertThat(run.err()).hasLineCount(1).contains("JAVA_OPTS=-Xmx", "asimov compress");
    assertThat(folder.resolve("out/result.json")).hasContent(EARLIER);
  }

  private void assertRefused(Invocation run, String place, String cause) {
    assertThat(run.err()).startsWith("asimov: ").hasLineCount(1).contains(place, cause);
    assertThat(run.status()).isEqualTo(2);
    assertThat(folder.resolve("out").toFile().list()).containsExactly("result.json");
    assertThat(folder.resolve("out/result.json")).hasContent(EARLIER);
  }

  private Invocation run() {
    return Invocation.of(arguments().toArray());
  }

  private Invocation runWithHeap(String size) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-Xmx" + size, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments());
    ProcessBuilder builder = new ProcessBuilder(command);
    builder
        .environment()
        .remove("JAVA_TOOL_OPTIONS"); // Java would announce it on a line of its own.
    Process process = builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    String err = process.errorReader().lines().collect(Collectors.joining("\n"));
    return new Invocation(process.waitFor(), "", err);
  }

  private List<String> arguments() {
    return List.of(
        "run", "-q", folder.resolve("a.yaml").toString(), "-o", folder.resolve("out").toString());
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
