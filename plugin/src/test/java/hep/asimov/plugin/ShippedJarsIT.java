package hep.asimov.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class ShippedJarsIT {
  private static final Path ROOT = Path.of(System.getProperty("asimov.root"));
  private static final Path PLUGIN = ROOT.resolve("plugin/target/asimov-plugin.jar");

  private static List<String> entries(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  @Test
  void noJarHoldsAFreeHepDeclaration() throws IOException {
    List<Path> jars = new ArrayList<>();
    try (Stream<Path> modules = Files.list(ROOT)) {
      for (Path module : modules.filter(folder -> !folder.endsWith("freehep-api")).toList()) {
        if (Files.exists(module.resolve("pom.xml")) && Files.exists(module.resolve("target"))) {
          try (Stream<Path> files = Files.walk(module.resolve("target"), 2)) {
            files.filter(file -> file.toString().endsWith(".jar")).forEach(jars::add);
          }
        }
      }
    }
    assertThat(jars).contains(PLUGIN).hasSizeGreaterThan(6);
    for (Path jar : jars) {
      assertThat(entries(jar))
          .as("%s", jar)
          .noneMatch(name -> name.contains("hep/aida/") || name.contains("org/freehep/"));
    }
  }

  @Test
  void nothingInThePluginCanClashWithTheHostsLibraries() throws IOException {
    assertThat(entries(PLUGIN).stream().filter(name -> name.endsWith(".class")))
        .filteredOn(name -> !name.startsWith("hep/asimov/") && !name.startsWith("ai/onnxruntime/"))
        .as("classes that need a relocation in the parent pom.xml")
        .isEmpty();
    assertThat(entries(PLUGIN)).noneMatch(name -> name.startsWith("META-INF/services/"));
  }

  @Test
  void theDescriptorNamesTheJarAndItsVersion() throws IOException {
    try (ZipFile zip = new ZipFile(PLUGIN.toFile())) {
      byte[] descriptor = zip.getInputStream(zip.getEntry("PLUGIN-inf/plugins.xml")).readAllBytes();
      assertThat(new String(descriptor, StandardCharsets.UTF_8))
          .contains("location=\"" + PLUGIN.getFileName() + "\"")
          .containsPattern("<version>\\d");
    }
  }

  @Test
  void java8CanLoadTheNoticeThatItIsTooOld() throws IOException {
    try (ZipFile zip = new ZipFile(PLUGIN.toFile())) {
      byte[] code =
          zip.getInputStream(zip.getEntry("hep/asimov/plugin/OldJavaNotice.class")).readAllBytes();
      assertThat(code[7]).as("the class file's major version").isEqualTo((byte) 52);
    }
  }
}
