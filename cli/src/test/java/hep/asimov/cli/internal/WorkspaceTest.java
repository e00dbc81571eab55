package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hep.asimov.analysis.Analysis;
import hep.asimov.fit.Objective;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What KnownAnswersTest leaves: pyhf's likelihood itself, the ways in, and the refusals. */
class WorkspaceTest {
  private static final Path WORKSPACES = Invocation.ROOT.resolve("test-data/workspaces");

  private static final String SMALL =
      """
      {"channels": [{"name": "SR", "samples": [
        {"name": "signal", "data": [5, 9], "modifiers": [
          {"name": "mu", "type": "normfactor", "data": null}]},
        {"name": "top", "data": [50, 20], "modifiers": [
          {"name": "jes", "type": "histosys", "data": {"hi_data": [55, 19], "lo_data": [47, 22]}},
          {"name": "jes", "type": "normsys", "data": {"hi": 1.1, "lo": 0.95}},
          {"name": "staterror_SR", "type": "staterror", "data": [2, 3]}]},
        {"name": "fakes", "data": [4, 0], "modifiers": [
          {"name": "staterror_SR", "type": "staterror", "data": [1, 0]},
          {"name": "shapesys_SR_fakes", "type": "shapesys", "data": [2, 1]}]}]}],
       "observations": [{"name": "SR", "data": [57, 24]}],
       "measurements": [{"name": "fit", "config": {"poi": "mu", "parameters": []}}],
       "version": "1.0.0"}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void theLikelihoodIsPyhfs(int seed) throws IOException {
    Path home = WORKSPACES.resolve("pyhf-" + seed);
    try (Analysis analysis = Analysis.load(home.resolve("analysis.yaml"))) {
      Objective likelihood = analysis.observedLikelihood();
      List<Parameter> parameters = likelihood.parameters();
      assertThat(analysis.model().warnings()).isEmpty();
      JsonNode points = new ObjectMapper().readTree(home.resolve("points.json").toFile());
      assertThat(points).hasSize(3);
      for (JsonNode known : points) {
        assertThat(known.get("point")).hasSameSizeAs(parameters);
        double[] point =
            parameters.stream()
                .mapToDouble(one -> known.get("point").get(one.name()).asDouble())
                .toArray();
        assertThat(likelihood.value(point)).isCloseTo(known.get("rise").asDouble(), within(1e-9));
      }
    }
  }

  @Test
  void ourOwnBinnedChannelsHaveTheSameModifiers() throws IOException {
    Fields workspace = Invocation.run(write("workspace.json", SMALL), folder.resolve("a"));
    Fields own =
        Invocation.run(
            write(
                "own.yaml",
                """
        parameters:
          mu: {value: 1, range: [0, 10], poi: true}
          jes: {value: 0, range: [-5, 5], constraint: {gaussian: {sigma: 1}}}
        channels:
          SR:
            observed: {counts: [57, 24]}
            processes:
              signal: {counts: [5, 9], factor: mu}
              top:
                counts: [50, 20]
                staterror: [2, 3]
                systematics:
                  jes: {counts: {up: [55, 19], down: [47, 22]}, additive: true, yield: {up: 1.1, down: 0.95}}
              fakes: {counts: [4, 0], staterror: [1, 0], shapesys: [2, 1]}
        """),
            folder.resolve("b"));

    for (String path :
        List.of(
            "expected.q0",
            "observed.q0",
            "observed.limit.cls.value",
            "observed.best.staterror_SR[1]",
            "observed.best.shapesys_SR_fakes[0]")) {
      assertThat(own.number(path)).as(path).isCloseTo(workspace.number(path), within(1e-8));
    }
  }

  @Test
  void anUnbinnedChannelJoinsAndSharesParameters() throws IOException {
    Fields alone =
        Invocation.run(
            write("workspace.json", SMALL),
            folder.resolve("a"),
            "--set",
            "parameters.jes.fixed=true");
    write("events.csv", "r\n" + "1\n".repeat(40));
    Fields joined =
        Invocation.run(
            write(
                "joined.yaml",
                """
        workspace: workspace.json
        parameters: {jes: {fixed: true}}
        channels:
          events:
            reference: events.csv
            processes:
              signal: {yield: 10 * mu, ratio: {column: r}}
              top: {yield: 100, ratio: {column: r}}
        """),
            folder.resolve("b"));

    double counting = 2 * (110 * Math.log(1.1) - 10);
    assertThat(joined.number("expected.q0"))
        .isCloseTo(alone.number("expected.q0") + counting, within(1e-7));
  }

  @Test
  void takesEveryOperationOfAPatchAndAGzippedFile() throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("workspace.json.gz")))) {
      out.write(SMALL.getBytes(StandardCharsets.UTF_8));
    }
    write(
        "first.json",
        """
        [{"op": "test", "path": "/channels/0/samples/1/data", "value": [50.0, 20]},
         {"op": "copy", "from": "/channels/0/samples/0", "path": "/channels/0/samples/-"},
         {"op": "replace", "path": "/channels/0/samples/3/name", "value": "more"},
         {"op": "move", "from": "/channels/0/samples/1", "path": "/channels/0/samples/3"},
         {"op": "remove", "path": "/channels/0/samples/1"}]
        """);
    Path file =
        write(
            "patched.yaml",
            """
        workspace:
          file: workspace.json.gz
          patch: [first.json, {op: add, path: /channels/0/samples/1/data, value: [1, 2]}]
        """);

    try (Analysis analysis = Analysis.load(file)) {
      List<PhysicsProcess> processes = analysis.model().channels().get(0).processes();
      assertThat(processes)
          .extracting(PhysicsProcess::name)
          .containsExactly("signal", "more", "top");
      assertThat(processes.get(1).counts().orElseThrow()).containsExactly(1, 2);
    }
  }

  @Test
  void warnsOfAPatchSetThatWasMadeForAnotherWorkspace() {
    try (Analysis analysis =
            Analysis.load(
                WORKSPACES.resolve("pyhf-1/analysis.yaml"),
                "workspace.file=../pyhf-1/workspace.json",
                "workspace.point=[300]");
        Analysis mixed =
            Analysis.load(
                WORKSPACES.resolve("pyhf-1/analysis.yaml"),
                "workspace.file=../pyhf-6/workspace.json")) {
      assertThat(analysis.model().warnings()).isEmpty();
      assertThat(mixed.model().warnings()).singleElement().asString().contains("another workspace");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [55, 19]        | [55]           | line 5: channels[0].samples[1].modifiers[0].data.hi_data: there are 1 values
      [50, 20]        | [NaN, 20]      | line 4: channels[0].samples[1].data: expected a finite number
      "normsys"       | "normsis"      | modifiers[1].type: it cannot be 'normsis'; the nearest is 'normsys'
      "normsys"       | "normfactor"   | only a normsys and a histosys can share a name
      "lo": 0.95      | "lo": 0        | modifiers[1].data: the factors of a normsys must be positive
      "fakes", "data" | "top", "data"  | line 8: channels[0].samples[2]: the sample 'top' is given twice
      [57, 24]        | [57, -1]       | observations[0].data: an observed count cannot be negative
      "poi": "mu"     | "poi": "nu"    | config.poi: no sample depends on the parameter of interest 'nu'
      "normfactor"    | "lumi"         | the measurement must give 'mu' its inits
      "parameters": []| "parameters": [{"name": "mu", "inits": [11]}] | parameters[0]: parameter 'mu': its value 11 lies outside
      "1.0.0"}        | "1.0.0"        | this is not valid JSON
      """)
  void namesThePlaceOfAFault(String right, String wrong, String message) throws IOException {
    Invocation run =
        Invocation.of(
            "run",
            write("workspace.json", SMALL.replace(right, wrong)),
            "--out",
            folder.resolve("out"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("workspace.json", message);
  }

  @Test
  void namesTheOperationThatDoesNotApply() throws IOException {
    write(
        "patch.json",
        "[{\"op\": \"remove\", \"path\": \"/version\"},\n{\"op\": \"remove\", \"path\": \"/channels/4\"}]");

    assertThat(
            Invocation.of(
                    "run", write("workspace.json", SMALL), "--set", "workspace.patch=patch.json")
                .err())
        .contains("patch.json, line 2: [1]: the patch does not apply: /channels is a list of 1");
  }

  @Test
  void refusesFlowSystematicsByName() {
    assertThat(
            Invocation.of(
                    "run",
                    WORKSPACES.resolve("hnsbi/workspace.json"),
                    "--set",
                    "workspace.patch={op: add, path: /hnsbi/fnf_components, value: [signal]}")
                .err())
        .contains("sample 'signal' has a systematic from a factorizable normalizing flow");
  }

  @Test
  void inspectDescribesAWorkspaceAndAPatchSet() {
    Path home = WORKSPACES.resolve("pyhf-1");

    assertThat(
            Invocation.of(
                    "inspect",
                    home.resolve("workspace.json"),
                    home.resolve("patchset.json"),
                    WORKSPACES.resolve("hnsbi/workspace.json"))
                .out())
        .contains(
            "a workspace of pyhf",
            "of mu, which no sample has without a patch",
            "channel VR: 1 bin, with data",
            "m300",
            "channel SR: 96 events");
  }

  @Test
  void toysTakeAWorkspace() throws IOException {
    Invocation toys =
        Invocation.of(
            "toys", write("workspace.json", SMALL), "--toys", 200, "--out", folder.resolve("toys"));

    assertThat(toys.status()).as(toys.err()).isZero();
    assertThat(toys.out()).contains("200");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
