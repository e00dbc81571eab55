package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What scripts and stored files of the release 6761294 rely on is still there. */
class ReleaseTest {
  private static final Path RELEASE = Invocation.ROOT.resolve("test-data/released-6761294");

  @TempDir Path out;

  @Test
  void everyCommandAndFlag() throws IOException, ReflectiveOperationException {
    Constructor<Main> main = Main.class.getDeclaredConstructor();
    main.setAccessible(true);
    List<String> now = new ArrayList<>();
    describe(new CommandLine(main.newInstance()).getCommandSpec(), now);

    assertThat(Files.readAllLines(RELEASE.resolve("commands.txt"))).isNotEmpty().isSubsetOf(now);
  }

  /** SchemaTest holds the parser to the schema. */
  @Test
  void everyKeyAndChoiceOfTheAnalysisFile() throws IOException {
    List<String> now = new ArrayList<>();
    SchemaTest.definitions()
        .forEach(
            (definition, keys) ->
                keys.forEachEntry(
                    (key, value) -> {
                      String name = definition.isEmpty() ? key : definition + "." + key;
                      now.add(name);
                      value.path("enum").forEach(choice -> now.add(name + "=" + choice.asText()));
                    }));

    assertThat(Files.readAllLines(RELEASE.resolve("keys.txt"))).isNotEmpty().isSubsetOf(now);
  }

  /** Each is a command line, and then the fields that it gave, with * for a list's positions. */
  static Stream<String> jobs() throws IOException {
    return Stream.of(Files.readString(RELEASE.resolve("fields.txt")).split("(?m)^\\$ ")).skip(1);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("jobs")
  void everyFieldOfAResult(String job) {
    List<String> lines = job.lines().toList();
    Stream<Object> words =
        Stream.of(lines.get(0).split(" "))
            .map(word -> word.startsWith("test-data/") ? Invocation.ROOT.resolve(word) : word);

    Invocation done = Invocation.of(Stream.concat(words, Stream.of("--out", out)).toArray());

    assertThat(done.status()).as(lines.get(0) + done.err()).isZero();
    assertThat(lines.subList(1, lines.size()))
        .as(lines.get(0))
        .isNotEmpty()
        .isSubsetOf(
            Fields.read(out.resolve("result.json")).leaves().keySet().stream()
                .map(path -> path.replaceAll("\\.\\d+(?=\\.|$)", ".*"))
                .toList());
  }

  /** They are empty unless something goes wrong, so they have no line in fields.txt. */
  @Test
  void theFieldsThatMayBeEmpty() {
    Invocation toys =
        Invocation.of("toys", RELEASE.resolve("analysis.yaml"), "--toys", 5, "--out", out);

    assertThat(toys.status()).as(toys.err()).isZero();
    assertThat(out.resolve("result.json"))
        .content()
        .contains("\"causes\" :", "\"warnings\" :", "\"notices\" :", "\"set\" :");
  }

  /** run.json is the result that the release got from its own folder. */
  @Test
  void aFolderTrainedInVersion1StillGivesItsNumbers() {
    Path folder = Invocation.ROOT.resolve("test-data/trained-v1");
    Fields stored = Fields.read(folder.resolve("run.json"));

    Fields found = Invocation.run(folder.resolve("analysis.yaml"), out);

    assertThat(stored.leaves()).containsKeys("expected.q0", "observed.limit.value");
    stored
        .leaves()
        .forEach(
            (path, value) -> {
              // The networks compute in single precision, and not alike on all machines.
              if (value instanceof Double number && !path.endsWith(".edm")) {
                assertThat(found.number(path))
                    .as(path)
                    .isCloseTo(number, within(1e-4 * Math.max(1, Math.abs(number))));
              }
            });
    assertThat(found.warnings()).contains(stored.warnings());
    assertThat(found.under("notices"))
        .containsSubsequence("integration-error", "warning", "observed");
    assertThat(found.under("provenance.sha256")).hasSize(4);
  }

  private static void describe(CommandSpec command, List<String> lines) {
    String name = command.qualifiedName();
    lines.add(name);
    for (OptionSpec option : command.options()) {
      Stream.of(option.names())
          .forEach(flag -> lines.add(name + " " + flag + " " + option.arity()));
      Class<?> type = option.auxiliaryTypes()[0];
      for (Object choice : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
        lines.add(
            name
                + " "
                + option.longestName()
                + "="
                + ((Enum<?>) choice).name().toLowerCase(Locale.ROOT));
      }
    }
    command
        .positionalParameters()
        .forEach(one -> lines.add(name + " argument " + one.index() + " " + one.arity()));
    command.subcommands().values().forEach(below -> describe(below.getCommandSpec(), lines));
  }
}
