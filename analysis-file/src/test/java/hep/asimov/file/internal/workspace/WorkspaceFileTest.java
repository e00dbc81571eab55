package hep.asimov.file.internal.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkspaceFileTest {
  private static final Path WORKSPACES = Path.of("../test-data/workspaces").toAbsolutePath();
  private static final String ONE_BIN =
      """
      {"channels": [{"name": "SR", "samples": [
         {"name": "signal", "data": [5], "modifiers": [{"name": "mu", "type": "normfactor", "data": null}]},
         {"name": "top", "data": [50], "modifiers": [{"name": "k", "type": "normfactor", "data": null}]}]}],
       "observations": [{"name": "SR", "data": [57]}],
       "measurements": [{"name": "fit", "config": {"poi": "mu", "parameters": []}}], "version": "1.0.0"}
      """;

  @TempDir Path folder;

  @Test
  void warnsOfAnObservationThatFitsNoChannel() throws IOException {
    assertThat(codes(model(ONE_BIN))).isEmpty();
    assertThat(model(ONE_BIN.replace("\"SR\", \"data\"", "\"SR_cuts\", \"data\"")).warnings())
        .singleElement()
        .asString()
        .contains("SR_cuts", "no observation named");
  }

  /** The digests are pyhf's. */
  @ParameterizedTest
  @CsvSource({
    "md5, c0fa2ed69196f2d60eff9b487e49c37e",
    "sha256, 6a6c883161713e10cc1a47bcb31b7ebbd236bd9d286eec92913be20d0fa66586"
  })
  void checksEachDigestOfAPatchSet(String algorithm, String digest) throws IOException {
    Files.writeString(
        folder.resolve("set.json"),
        """
        {"metadata": {"digests": {"%s": "%s"}},
         "patches": [{"metadata": {"name": "a"}, "patch": []}]}
        """
            .formatted(algorithm, digest));
    assertThat(codes(model(ONE_BIN, "workspace.patch=set.json"))).isEmpty();
    assertThat(codes(model(ONE_BIN.replace("57", "58"), "workspace.patch=set.json")))
        .containsExactly("patch-digest-mismatch");
  }

  @Test
  void theMeasurementsParameterOfInterestStaysTheFirst() throws IOException {
    assertThat(model(ONE_BIN, "parameters.k.poi=true").parameters())
        .filteredOn(Parameter::isPoi)
        .extracting(Parameter::name)
        .containsExactly("mu", "k");
    Model replaced = model(ONE_BIN, "parameters.k.poi=true", "parameters.mu.poi=false");
    assertThat(replaced.parameters().get(0).name()).isEqualTo("k");
  }

  @ParameterizedTest
  @CsvSource({"shapefactor, null, false", "shapesys, [2], true", "staterror, [2], true"})
  void aSingleBinsParameterCanBeOfInterest(String type, String data, boolean constrained)
      throws IOException {
    String modifier = "\"mu\", \"type\": \"%s\", \"data\": %s";
    Model model =
        model(
            ONE_BIN.replace(
                modifier.formatted("normfactor", "null"), modifier.formatted(type, data)));
    Parameter first = model.parameters().get(0);
    assertThat(first.name()).isEqualTo("mu");
    assertThat(first.isPoi()).isTrue();
    assertThat(first.constraint().isPresent()).isEqualTo(constrained);
    assertThat(model.channels().get(0).processes().get(0).binFactors())
        .containsExactly(List.of("mu"));
  }

  @Test
  void warnsOfHnsbiRatiosThatWereNormalisedOnOtherEvents() {
    Path file = WORKSPACES.resolve("hnsbi/workspace.json");
    assertThat(codes(load(file))).isEmpty();
    String other = "{op: add, path: /channels/0/samples/0/ratios, value: asimov.npy}";
    assertThat(codes(load(file, "workspace.patch=" + other)))
        .containsExactly("ratios-renormalised");
  }

  @Test
  void aCompressedSampleIsNotReadAmongOtherFiles() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "r,weight\n1,1\n");
    Files.writeString(folder.resolve("small.csv"), "# asimov.compressed: {}\nr,weight\n1,1\n");
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            """
            parameters: {mu: {value: 1, poi: true}}
            reference: '*.csv'
            processes: {signal: {yield: mu, ratio: {column: r}}}
            """);
    assertThatThrownBy(() -> load(file)).hasMessageContainingAll("small.csv", "compressed");
  }

  private Model model(String workspace, String... overrides) throws IOException {
    return load(Files.writeString(folder.resolve("workspace.json"), workspace), overrides);
  }

  private static Model load(Path file, String... overrides) {
    try (AnalysisFile analysis = AnalysisFile.load(file, List.of(overrides))) {
      return analysis.model();
    }
  }

  private static List<String> codes(Model model) {
    return model.notices().stream().map(Notice::code).toList();
  }
}
