package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.SimulationFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** Keeps the schema, and the manual, in step with the parser. */
class SchemaTest {
  static final Path SCHEMA = Invocation.ROOT.resolve("schema/analysis.schema.json");

  private static final Path EVERY_KEY =
      Invocation.ROOT.resolve("test-data/every-key/analysis.yaml");
  private static final Path EVERY_TRAINING_KEY = EVERY_KEY.resolveSibling("simulation.yaml");
  private static final String SIMULATED = "processes.signal.";
  private static final Path WITH_WORKSPACE =
      Invocation.ROOT.resolve("test-data/workspaces/pyhf-1/analysis.yaml");
  private static final String SIGNAL = "channels.events.processes.signal.";
  private static final String NETWORK = "channels.events.processes.other.ratio.";
  private static final String BINNED = "channels.bins.processes.background.";
  private static final Pattern CHOICES = Pattern.compile("\\(of (.*?)(?: and (\\d+) more)?\\)$");

  /** Where that file has an entry of each definition. */
  private static final Map<String, String> PLACES =
      Map.ofEntries(
          Map.entry("", ""),
          Map.entry("workspace", "workspace."),
          Map.entry("parameter", "parameters.mu."),
          Map.entry("constraint", "parameters.jes.constraint."),
          Map.entry("gaussian", "parameters.jes.constraint.gaussian."),
          Map.entry("poisson", "parameters.gamma.constraint.poisson."),
          Map.entry("correlation", "correlations."),
          Map.entry("channel", "channels.events."),
          Map.entry("reference", "channels.events.reference."),
          Map.entry("sample", "channels.events.observed."),
          Map.entry("process", SIGNAL),
          Map.entry("ratio", NETWORK),
          Map.entry("scaler", NETWORK + "scaler."),
          Map.entry("systematic", SIGNAL + "systematics.jes."),
          Map.entry("yieldFactors", SIGNAL + "systematics.jes.yield."),
          Map.entry("shape", SIGNAL + "systematics.jes.shape."),
          Map.entry("binnedProcess", BINNED),
          Map.entry("binnedSystematic", BINNED + "systematics.jes."),
          Map.entry("variedCounts", BINNED + "systematics.jes.counts."),
          Map.entry("observedCounts", "channels.bins.observed."),
          Map.entry("train", "train."),
          Map.entry("simulatedProcess", SIMULATED),
          Map.entry("simulatedSystematic", SIMULATED + "systematics.scale."),
          Map.entry("variedWeights", SIMULATED + "systematics.scale.weight."),
          Map.entry("variedSamples", SIMULATED + "systematics.jes.sample."),
          Map.entry("grid", "scan.mu."),
          Map.entry("compress", "compress."));

  @Test
  void hasExactlyTheKeysAndChoicesThatTheParserKnows() throws IOException {
    Map<String, JsonNode> definitions = definitions();
    assertThat(definitions).containsOnlyKeys(PLACES.keySet());
    assertThat(complaint("version=1")).isEmpty();
    definitions.forEach(
        (name, keys) -> {
          String place = PLACES.get(name);
          assertThat(choicesIn(complaint(place + "zzz=1"))).as(name).isEqualTo(keys.size());
          for (Map.Entry<String, JsonNode> key : keys.properties()) {
            String setting = place + key.getKey() + "=";
            assertThat(complaint(setting + "zzz")).doesNotContain("has no key", "unknown key");
            JsonNode choices = key.getValue().path("enum");
            if (!choices.isEmpty()) {
              assertThat(choicesIn(complaint(setting + "zzz"))).isEqualTo(choices.size());
              choices.forEach(choice -> assertThat(complaint(setting + choice)).isEmpty());
            }
          }
        });
  }

  @Test
  void theManualNamesEveryKeyAndChoice() throws IOException {
    String manual =
        Files.readString(Invocation.ROOT.resolve("docs/analysis-file.md"))
            + Files.readString(Invocation.ROOT.resolve("docs/training.md"))
            + Files.readString(Invocation.ROOT.resolve("docs/workspaces.md"));
    for (JsonNode keys : definitions().values()) {
      for (Map.Entry<String, JsonNode> key : keys.properties()) {
        assertThat(manual).containsPattern("[`{ ]" + Pattern.quote(key.getKey()) + "[`:]");
        key.getValue()
            .path("enum")
            .forEach(it -> assertThat(manual).contains("`" + it.asText() + "`"));
      }
    }
  }

  @Test
  void acceptsEveryAnalysisOfTheProject() throws IOException {
    for (String folder : List.of("examples", "test-data")) {
      try (Stream<Path> all = Files.walk(Invocation.ROOT.resolve(folder), 3)) {
        List<Path> files =
            all.filter(file -> file.endsWith("analysis.yaml") || file.endsWith("simulation.yaml"))
                .toList();
        assertThat(files).isNotEmpty();
        for (Path file : files) {
          assertThat(faults(Files.readString(file))).as("%s", file).isEmpty();
        }
      }
    }
  }

  @Test
  void findsWhatIsMistypedOrMissing() throws IOException {
    String whole = Files.readString(EVERY_KEY);
    assertThat(faults(whole.replace("poi:", "pio:"))).isNotEmpty();
    assertThat(faults(whole.replace("as: score", ""))).isNotEmpty();
    assertThat(faults(whole.replace("points: 3", "points: many"))).isNotEmpty();
  }

  static List<?> faults(String yaml) throws IOException {
    // Written out first, as an editor does: the validator's own reader passes over aliases.
    String json =
        new ObjectMapper().writeValueAsString(new Yaml().load(yaml.replace("-.inf", "null")));
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
        .getSchema(Files.readString(SCHEMA), InputFormat.JSON)
        .validate(json, InputFormat.JSON);
  }

  /** The keys of each definition that has some; the file itself has the empty name. */
  static Map<String, JsonNode> definitions() throws IOException {
    JsonNode root = new ObjectMapper().readTree(SCHEMA.toFile());
    Map<String, JsonNode> all = new TreeMap<>(Map.of("", root.path("properties")));
    root.path("definitions").forEachEntry((name, node) -> all.put(name, node.path("properties")));
    all.values().removeIf(JsonNode::isEmpty);
    return all;
  }

  /** How many valid names a refusal offers. */
  private static int choicesIn(String message) {
    assertThat(message).contains("the nearest is");
    Matcher listed = CHOICES.matcher(message);
    return listed.find()
        ? listed.group(1).split(", ", -1).length
            + (listed.group(2) == null ? 0 : Integer.parseInt(listed.group(2)))
        : 1;
  }

  private static String complaint(String override) {
    try {
      if (override.startsWith("train.") || override.startsWith(SIMULATED)) {
        try (SimulationFile file = SimulationFile.load(EVERY_TRAINING_KEY, List.of(override))) {
          assertThat(file.processes("main")).hasSize(2);
        }
      } else {
        try (AnalysisFile file =
            AnalysisFile.load(
                override.startsWith("workspace.") ? WITH_WORKSPACE : EVERY_KEY,
                List.of(override))) {
          assertThat(file.channels()).isNotEmpty();
        }
      }
      return "";
    } catch (InputException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
