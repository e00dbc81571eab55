package hep.asimov.file.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.fit.PostFit;
import hep.asimov.model.Interpolation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisSpecTest {
  private static final Path ROOT = Path.of(System.getProperty("asimov.root"));
  private static final Path EVERY_KEY = ROOT.resolve("test-data/every-key/analysis.yaml");

  @TempDir Path folder;

  static List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String top : List.of("examples", "test-data")) {
      try (Stream<Path> all = Files.walk(ROOT.resolve(top), 3)) {
        all.filter(file -> file.toString().endsWith(".yaml")).forEach(files::add);
      }
    }
    assertThat(files).hasSizeGreaterThan(30);
    return files;
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFileThatIsWrittenAgainHasTheSameValues(Path file) throws IOException {
    AnalysisSpec spec = AnalysisSpec.read(file, List.of());

    assertThat(again(spec).entry.plain()).isEqualTo(spec.entry.plain());
    assertThat(again(spec.withFileNames(name -> name)).text()).isEqualTo(spec.text());
  }

  @Test
  void textThatLooksLikeYamlStaysText() throws IOException {
    for (String text : List.of("null", "a: #b", "<<", "*x", "[1]", " 1e3", "~")) {
      AnalysisSpec spec =
          AnalysisSpec.empty()
              .withParameter(text, AnalysisSpec.ParameterKeys.of(0, -1, 1).group.with(text));

      assertThat(again(spec).parameters.get().get(text).group.get()).isEqualTo(text);
    }
  }

  @Test
  void valuesAreReadAndWrittenWithTheirTypes() throws IOException {
    AnalysisSpec spec = AnalysisSpec.read(EVERY_KEY, List.of());
    AnalysisSpec.ChannelKeys events = spec.channels.get().get("events");
    List<Double> open = List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    assertThat(spec.parameters.get().get("jes").range.get()).isEqualTo(open);
    assertThat(events.reference.get().size.get()).isEqualTo(3);
    assertThat(events.processes.get().get("signal").sample.get().file.get())
        .containsExactly(new FileName("events.csv"));
    assertThat(
            events.processes.get().get("signal").systematics.get().get("jes").interpolation.get())
        .isEqualTo(Interpolation.EXPONENTIAL);

    AnalysisSpec changed =
        again(
            spec.postfit
                .with(PostFit.CONDITIONAL)
                .limits
                .with(false)
                .withParameter(
                    "a", AnalysisSpec.ParameterKeys.of(1e-300 / 3, open.get(0), open.get(1))));
    assertThat(changed.postfit.get()).isEqualTo(PostFit.CONDITIONAL);
    assertThat(changed.limits.get()).isFalse();
    assertThat(changed.parameters.get().get("a").value.get()).isEqualTo(1e-300 / 3);
    assertThat(changed.parameters.get().get("a").range.get()).isEqualTo(open);
  }

  @Test
  void aChangedFileStillNamesTheLineOfAnError() {
    AnalysisSpec spec = AnalysisSpec.read(EVERY_KEY, List.of()).levels.with(List.of(2.0));

    assertThatThrownBy(spec.levels::get).hasMessageStartingWith(EVERY_KEY + ", line 40: levels: ");
  }

  @Test
  void everyFileIsFoundAndNothingElse() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            """
        workspace: {file: w.json, patch: [p.json, {op: remove, path: /a}], point: x.json}
        observed: [d1.csv, d2.csv]
        reference: {file: r.aida, tuple: t.csv}
        processes:
          a:
            ratio: {onnx: [n1.onnx, n2.onnx], scaler: [s1, s2], calibration: none}
            systematics:
              k: {shape: {up: {onnx: u.onnx, scaler: {mean: [0], scale: [1]}, calibration: c}, down: 1}}
          b: {sample: b.csv, systematics: {k: {sample: {up: {file: v.csv}}}}}
        """);
    List<String> found = new ArrayList<>();

    var unused =
        AnalysisSpec.read(file, List.of())
            .withFileNames(
                name -> {
                  found.add(name.text());
                  return name;
                });

    assertThat(found)
        .containsExactlyInAnyOrder(
            "w.json", "p.json", "d1.csv", "d2.csv", "r.aida", "n1.onnx", "n2.onnx", "s1", "s2",
            "u.onnx", "c", "b.csv", "v.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"every-key", "workspaces/pyhf-1", "trained-v1"})
  void aFileWrittenElsewhereFindsTheSameFiles(String name) throws IOException {
    Path file = ROOT.resolve("test-data").resolve(name).resolve("analysis.yaml");
    Path copy = Files.createDirectories(folder.resolve("deep/er")).resolve("analysis.yaml");
    PathRebasing rebasing = new PathRebasing(file.getParent(), copy.getParent());

    Files.writeString(copy, AnalysisSpec.read(file, List.of()).withFileNames(rebasing).text());

    assertThat(named(copy)).isNotEmpty().isEqualTo(named(file));
  }

  private static List<Path> named(Path file) {
    try (AnalysisFile analysis = AnalysisFile.load(file, List.of())) {
      return analysis.sources().filesToKeep().stream().skip(1).map(Path::normalize).toList();
    }
  }

  private AnalysisSpec again(AnalysisSpec spec) throws IOException {
    return AnalysisSpec.read(
        Files.writeString(folder.resolve("again.yaml"), spec.text()), List.of());
  }
}
