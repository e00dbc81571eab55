package hep.asimov.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The zip, unpacked into a path with spaces and used from another folder. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it runs the bash script")
class DistributionIT {
  /** What a JRE has and Asimov uses; the compiler and the other tools are left out. */
  private static final String JRE =
      "--limit-modules java.se,jdk.unsupported,jdk.security.auth,jdk.incubator.vector";

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws IOException {
    Path zip = Path.of(System.getProperty("asimov.zip"));
    Path target = folder.resolve("my tools");
    home = target.resolve(zip.getFileName().toString().replace(".zip", ""));
    try (FileSystem packed =
            FileSystems.newFileSystem(zip, Map.of("enablePosixFileAttributes", true));
        Stream<Path> entries = Files.walk(packed.getPath("/"))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path file = target.resolve(entry.toString().substring(1));
        Files.createDirectories(file.getParent());
        Files.copy(entry, file);
        Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(entry));
      }
    }
  }

  @Test
  void runsTheToyExampleThroughALink() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("asimov"), home.resolve("bin/asimov"));

    String printed =
        run(link.toString(), "run", home + "/examples/toy/analysis.yaml", "--out", "my results");

    assertThat(printed).contains("1.79 sigma").doesNotContain("WARNING");
    assertThat(folder.resolve("my results/report.html")).isNotEmptyFile();
  }

  @Test
  void takesANonAsciiPathUnderTheCLocale() throws Exception {
    String script =
        """
        name=$(printf 'donn\\303\\251es') && cp -R "$0/examples/toy" "$name" &&
        LC_ALL=C "$0/bin/asimov" inspect "$name/reference.aida"; status=$?; rm -r "$name"; exit $status
        """;
    assertThat(run("bash", "-c", script, home.toString())).contains("donn\u00e9es", "4096 rows");
  }

  @Test
  void recordsItsClassesAgainAfterAKilledFirstRun() throws Exception {
    String script =
        """
        cd "$0" && rm -f classes-*
        set -m
        bin/asimov run --help &
        until compgen -G 'classes-*.trial-*'; do sleep 0.05; done
        kill -9 -- -$! && wait
        bin/asimov run --help
        """;
    run("bash", "-c", script, home.toString());
    assertThat(home.toFile().listFiles(file -> file.getName().startsWith("classes-")))
        .singleElement()
        .matches(archive -> archive.getName().endsWith(".jsa") && archive.length() > 0);
  }

  @Test
  void installsThePlugin() throws Exception {
    run(home + "/bin/asimov", "plugin", "install", "--dir", "extensions");

    assertThat(folder.resolve("extensions/asimov-plugin.jar"))
        .hasSize(Files.size(home.resolve("plugin/asimov-plugin.jar")));
  }

  @Test
  void namesEveryLibraryAndShipsItsLicence() throws IOException {
    String list = Files.readString(home.resolve("THIRD-PARTY.txt"));
    assertThat(home.resolve("lib").toFile().list())
        .filteredOn(jar -> !jar.startsWith("asimov-"))
        .isNotEmpty()
        .allMatch(jar -> list.contains(jar.replaceFirst("-([\\d.]+)\\.jar$", ":$1")));
    assertThat(list).contains("GNU LESSER GENERAL PUBLIC LICENSE", "the Brotli Authors");
    try (ZipFile plugin = new ZipFile(home.resolve("plugin/asimov-plugin.jar").toFile())) {
      assertThat(plugin.stream().map(ZipEntry::getName))
          .contains("META-INF/THIRD-PARTY.txt")
          .anyMatch(name -> name.matches("META-INF/third-party/jackson-core.*/NOTICE"))
          .noneMatch(name -> name.matches("(META-INF/)?(LICENSE|NOTICE)[^/]*"));
    }
  }

  @Test
  void bashCompletesAnOption() throws Exception {
    String script =
        """
        source "$0"
        compopt() { :; } # It complains unless a key was pressed.
        COMP_LINE='asimov run --mini' COMP_WORDS=(asimov run --mini) COMP_CWORD=2
        _complete_asimov
        echo "${COMPREPLY[@]}"
        """;

    assertThat(run("bash", "-c", script, home + "/completion/asimov.bash"))
        .isEqualTo("--minimizer\n");
  }

  @Test
  void theLibrariesHoldNeitherDeclarationsNorSpark() {
    assertThat(home.resolve("lib").toFile().list())
        .anyMatch(name -> name.startsWith("asimov-core"))
        .noneMatch(name -> name.matches(".*(freehep|spark|torch|junit|plugin).*"));
    assertThat(home.resolve("bin/asimov.cmd")).content().contains("\r\n");
  }

  @Test
  void runsOnSparkOrSaysHowToGetIt() throws Exception {
    boolean withSpark = home.getFileName().toString().contains("-spark");

    String printed =
        run(
            withSpark ? 0 : 2,
            home + "/bin/asimov",
            "compress",
            home + "/examples/toy/analysis.yaml",
            "--quiet",
            "--out",
            "small.csv",
            "--master",
            "local[2]");

    assertThat(printed)
        .containsPattern(withSpark ? "(?m)^Chose \\d+ of 4096" : "mvn -Pspark package");
  }

  @Test
  void trainsOrSaysHowToGetTheModule() throws Exception {
    boolean withTraining =
        home.toString().endsWith("-training")
            || Files.exists(Path.of(System.getProperty("user.home"), ".asimov", "training"));
    Files.copy(home.resolve("examples/toy/reference.aida"), folder.resolve("events.aida"));
    Files.writeString(
        folder.resolve("simulation.yaml"),
        """
        parameters: {mu: {value: 1, range: [0, 10], poi: true}}
        train: {inputs: [x1, x2, x3, x4, x5], folds: 2, members: 1}
        processes:
          signal: {yield: 60 * mu, sample: {file: events.aida, weight: r_sig}}
          background: {yield: 3000, sample: {file: events.aida, weight: r_bkg}}
        """);

    String printed = run(withTraining ? 0 : 2, home + "/bin/asimov", "train", "simulation.yaml");

    assertThat(printed)
        .contains(withTraining ? "asimov run trained/analysis.yaml" : "mvn -Ptraining")
        .doesNotContain("SLF4J");
  }

  private static String run(String... command) throws IOException, InterruptedException {
    return run(0, command);
  }

  private static String run(int expectedStatus, String... command)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "log", "");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", JRE);
    builder.environment().put("FREEHEP_LIB", folder.resolve("no jars").toString());
    int status = builder.start().waitFor();
    String printed = Files.readString(log);
    assertThat(status).as(printed).isEqualTo(expectedStatus);
    return printed;
  }
}
