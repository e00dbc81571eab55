package hep.asimov.file.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.InputException;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Parameter;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisFileTest {
  private static final Path DATA = Path.of(System.getProperty("asimov.root"), "test-data");
  private static final int TRIES = Integer.getInteger("mutations", 600);
  private static final Pattern TOKEN = Pattern.compile("[\\w.]+|\\{[^{}]*}|\\[[^]]*]|\\W");
  private static final List<String> STRAYS =
      List.of(
          "",
          "~",
          "[]",
          "{}",
          "[[1]]",
          "[~]",
          "{a: 1}",
          "-1",
          "0",
          "1e999",
          "1e-320",
          "''",
          "*factors",
          "&x",
          "<<",
          "? ",
          "!!binary",
          "!!null [1]",
          "|",
          "---",
          "\t",
          "\n",
          "\"",
          "\"\\n\"",
          "\"\\0\"",
          "\"\\UFFFFFFFF\"",
          "\351");

  @TempDir Path folder;
  private String whole = "";

  @BeforeEach
  void copyTheAnalysis() throws IOException {
    Files.copy(DATA.resolve("every-key/events.csv"), folder.resolve("events.csv"));
    Files.copy(DATA.resolve("networks/sigmoid.onnx"), folder.resolve("sigmoid.onnx"));
    whole = Files.readString(DATA.resolve("every-key/analysis.yaml")).replace("../networks/", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void readsTheFileAsWindowsSavesIt(String encoding) throws IOException {
    String text = whole.replace("jets", "J\u00e4ts").replace("\n", "\r\n");
    String marked = encoding.equals("UTF-8") ? "\ufeff" + text : text;
    try (AnalysisFile file = load(marked.getBytes(Charset.forName(encoding)))) {
      assertThat(file.model().parameters().get(1).group()).contains("J\u00e4ts");
    }
  }

  @Test
  void aSharedShapefactorHasOneNumberOfBins() {
    String yaml =
        """
        parameters: {mu: {value: 1, poi: true}}
        channels:
          a: {processes: {s: {counts: [1, 2], factor: mu, shapefactor: free}}}
          b: {processes: {s: {counts: [1, 2, 3], shapefactor: free}}}
        """;
    assertThatThrownBy(() -> load(yaml.getBytes(ISO_8859_1)))
        .hasMessageContainingAll("line 4", "3 bins here, and 2 in another channel");
  }

  @Test
  void jsonAndMergedKeysGiveTheSameEntries() throws IOException {
    Object expected = plain("a: {b: [1, x/y], c: 2}\nd: {b: [1, x/y], c: 3}");
    assertThat(plain("a: &a {b: [1, x/y], c: 2}\nd: {c: 3, <<: *a}")).isEqualTo(expected);
    assertThat(plain("{\n\t\"a\":{\"b\":[1,\"x\\/y\"],\"c\":2},\"d\":{\"b\":[1,\"x/y\"],\"c\":3}}"))
        .isEqualTo(expected);
  }

  /**
   * HistFactory interpolates each bin and sums; we interpolate the total and normalise the shape.
   */
  @ParameterizedTest
  @ValueSource(doubles = {-2, -1, -0.5, 0.5, 1, 2})
  void variedCountsDifferFromHistFactoryOnlyByAFactorOfSecondOrder(double alpha)
      throws IOException {
    String yaml =
        """
        parameters: {a: {value: 0, poi: true}}
        processes:
          b:
            counts: [100, 100]
            systematics: {a: {counts: {up: [110, 90], down: [90, 110]}, interpolation: exponential}}
        """;
    double size = Math.abs(alpha);
    double total = 100 * (Math.pow(1.1, size) + Math.pow(0.9, size));
    double t = 0;
    for (double factor : new double[] {1.1, 0.9}) {
      double u = Math.pow(factor, size) * 200 / total;
      t += 200 * (u - 1 - Math.log(u));
    }
    try (AnalysisFile file = load(yaml.getBytes(ISO_8859_1))) {
      assertThat(LoadedModel.read(file.model()).asimov().value(new double[] {alpha}))
          .isCloseTo(t, within(1e-10));
    }
    assertThat(total / 200 - 1).isCloseTo(size * (size - 1) * 0.01 / 2, within(2e-5));
  }

  @Test
  void aMutantIsRefusedByNameOrClosesAtItsOwnValues() throws IOException {
    List<MatchResult> tokens =
        TOKEN.matcher(whole).results().filter(t -> !t.group().equals(" ")).toList();
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < TRIES; i++) {
      MatchResult token = tokens.get(random.nextInt(tokens.size()));
      String stray =
          random.nextBoolean()
              ? STRAYS.get(random.nextInt(STRAYS.size()))
              : tokens.get(random.nextInt(tokens.size())).group();
      String mutant = whole.substring(0, token.start()) + stray + whole.substring(token.end());
      try (AnalysisFile file = load(mutant.getBytes(ISO_8859_1))) {
        file.compression().ifPresent(goal -> assertThat(goal.tolerance()).isPositive());
        double[] values =
            file.model().parameters().stream().mapToDouble(Parameter::value).toArray();
        assertThat(LoadedModel.read(file.model()).asimov().value(values))
            .isCloseTo(0, within(1e-9));
        accepted++;
      } catch (InputException e) {
        assertThat(e.getMessage()).as(mutant).containsAnyOf(folder.toString(), "channel '");
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(mutant, e);
      }
    }
    assertThat(accepted).isStrictlyBetween(0, TRIES / 2);
  }

  private Object plain(String text) throws IOException {
    return YamlDocument.load(Files.writeString(folder.resolve("a.yaml"), text), List.of()).plain();
  }

  private AnalysisFile load(byte[] bytes) throws IOException {
    return AnalysisFile.load(Files.write(folder.resolve("a.yaml"), bytes), List.of());
  }
}
