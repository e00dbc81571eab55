package hep.asimov.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import hep.asimov.testing.NeedsFreeHep;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar in the real Studio, on a virtual screen. Screenshots land in target/studio. */
@NeedsFreeHep({NeedsFreeHep.STUDIO, NeedsFreeHep.JAIDA, NeedsFreeHep.MINUIT})
class StudioIT {
  private static final Path ROOT = Path.of(System.getProperty("asimov.root"));
  private static final Path TARGET = ROOT.resolve("plugin/target");
  private static final Path CASE = ROOT.resolve("test-data/cases/onnx-ensemble");

  /** From that case's expected.json. */
  private static final double Q0 = 2.60218833;

  @TempDir Path home;

  @BeforeAll
  static void needsAVirtualScreen() {
    if (Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .noneMatch(folder -> new File(folder, "xvfb-run").canExecute())) {
      System.out.println("SKIPPED StudioIT: xvfb-run is not on the PATH (install Xvfb)");
      abort("no xvfb-run");
    }
  }

  @Test
  void runsNetworksFromTheMenuIntoATreeOfItsOwn() throws Exception {
    Map<String, String> seen = session("file", CASE);

    assertThat(seen.get("dialog")).contains("missing.yaml").doesNotContain("Exception");
    assertThat(seen.get("status")).startsWith("Done").endsWith("under /Asimov/onnx-ensemble.");
    assertThat(Double.parseDouble(seen.get("q0 in the tree"))).isCloseTo(Q0, within(1e-5));
    assertThat(seen.get("q0 in the file")).isEqualTo(seen.get("q0 in the tree"));
    assertThat(seen).containsEntry("pages", "1");
    assertThat(seen.get("summary")).contains("1.61");
  }

  @Test
  void fitsALiveTupleIntoTheHostsTree() throws Exception {
    Map<String, String> seen = session("tuple", CASE);

    assertThat(seen).containsEntry("tuples", "[, /simulation.aida/events]");
    for (String minimizer : new String[] {"builtin", "minuit"}) {
      assertThat(seen.get("status with " + minimizer)).endsWith("under /Asimov/events.");
      assertThat(Double.parseDouble(seen.get("q0 with " + minimizer))).isCloseTo(Q0, within(1e-5));
    }
  }

  private Map<String, String> session(String scenario, Path inputs)
      throws IOException, InterruptedException {
    Path extensions = Files.createDirectory(home.resolve("extensions"));
    Files.copy(TARGET.resolve("asimov-plugin.jar"), extensions.resolve("asimov-plugin.jar"));
    Path log = home.resolve("log");
    Process studio =
        new ProcessBuilder(
                "xvfb-run",
                "--auto-servernum",
                "--server-args=-screen 0 1280x900x24 -nolisten tcp",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dfile.encoding=UTF-8",
                "-Duser.home=" + home,
                "-Dorg.freehep.application.studio.user.extensions=" + extensions,
                "-cp",
                System.getProperty("freehep.lib")
                    + "/*"
                    + File.pathSeparator
                    + TARGET.resolve("test-classes"),
                "hep.asimov.plugin.StudioUser",
                scenario,
                inputs.toString(),
                home.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (!studio.waitFor(10, TimeUnit.MINUTES)) {
      studio.descendants().forEach(ProcessHandle::destroy);
    }
    assertThat(studio.waitFor()).as(Files.readString(log)).isZero();
    Path screenshots = Files.createDirectories(TARGET.resolve("studio"));
    Files.write(
        screenshots.resolve(scenario + ".png"), Files.readAllBytes(home.resolve("studio.png")));
    Map<String, String> seen = new HashMap<>();
    Files.readAllLines(log).stream()
        .map(line -> line.split(" = ", 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> seen.put(parts[0], parts[1]));
    return seen;
  }
}
