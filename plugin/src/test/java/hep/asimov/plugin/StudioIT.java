package hep.asimov.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import hep.asimov.testing.JarSet;
import hep.asimov.testing.NeedsFreeHep;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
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
      assertThat(seen.get("status with " + minimizer)).endsWith("under /Asimov/model.");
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
                "-DshowSplash=false",
                "-Duser.home=" + home,
                "-Dorg.freehep.application.studio.user.extensions=" + extensions,
                "-cp",
                classPath(),
                "hep.asimov.plugin.StudioUser",
                scenario,
                inputs.toString(),
                home.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (!studio.waitFor(5, TimeUnit.MINUTES)) {
      studio.descendants().forEach(ProcessHandle::destroy);
    }
    assertThat(studio.waitFor()).as(Files.readString(log)).isZero();
    Path screenshots =
        Files.createDirectories(
            TARGET.resolve("studio").resolve(JarSet.current().folder().getFileName()));
    Files.write(
        screenshots.resolve(scenario + ".png"), Files.readAllBytes(home.resolve("studio.png")));
    Map<String, String> seen = new HashMap<>();
    Files.readAllLines(log).stream()
        .map(line -> line.split(" = ", 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> seen.put(parts[0], parts[1]));
    return seen;
  }

  /** Without an installation's own plugins, of which one would ask a server for updates. */
  private String classPath() throws IOException {
    Path menus = home.resolve("menus");
    StringJoiner path = new StringJoiner(File.pathSeparator);
    path.add(TARGET.resolve("test-classes").toString()).add(menus.toString());
    for (Path jar : JarSet.current().jars()) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        if (zip.stream().noneMatch(entry -> entry.getName().startsWith("PLUGIN-inf"))) {
          path.add(jar.toString());
          unpackMenus(zip, menus);
        }
      }
    }
    return path.toString();
  }

  /** A bare Studio seeks its menus' DTD where it lay in 2005, and does not start without it. */
  private static void unpackMenus(ZipFile zip, Path folder) throws IOException {
    for (String name :
        List.of(
            "org/freehep/application/studio/Studio.menus",
            "org/freehep/xml/menus/menus.dtd",
            "org/freehep/xml/menus/1.0/menus.dtd")) {
      ZipEntry entry = zip.getEntry(name);
      if (entry != null) {
        Path file = folder.resolve(name.replace("/1.0", ""));
        Files.createDirectories(file.getParent());
        Files.write(file, zip.getInputStream(entry).readAllBytes());
      }
    }
  }
}
