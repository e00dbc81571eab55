package hep.asimov.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** It lives here because this module is built after all those that it looks at. */
class ArchitectureTest {
  private static final String[] CORE = {
    "hep.asimov.data..", "hep.asimov.model..", "hep.asimov.fit..", "hep.asimov.internal.."
  };
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              Stream.of(
                      "core",
                      "ntuples",
                      "onnx-ratios",
                      "aida-bridge",
                      "minuit-fit",
                      "analysis",
                      "spark",
                      "cli",
                      "plugin")
                  .map(
                      module ->
                          Path.of(System.getProperty("asimov.root"), module, "target/classes"))
                  .filter(Files::isDirectory)
                  .toList());

  @Test
  void arrowsPointDown() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .optionalLayer("fronts")
        .definedBy("hep.asimov.cli..", "hep.asimov.plugin..", "hep.asimov.spark..")
        .layer("analysis")
        .definedBy("hep.asimov.analysis..")
        .layer("aida")
        .definedBy("hep.asimov.aida..")
        .layer("minuit")
        .definedBy("hep.asimov.minuit..")
        .layer("onnx")
        .definedBy("hep.asimov.onnx..")
        .layer("ntuples")
        .definedBy("hep.asimov.ntuples..")
        .layer("core")
        .definedBy(CORE)
        .whereLayer("fronts")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("aida")
        .mayOnlyAccessLayers("ntuples", "core")
        .whereLayer("minuit")
        .mayOnlyAccessLayers("core")
        .whereLayer("onnx")
        .mayOnlyAccessLayers("core")
        .whereLayer("ntuples")
        .mayOnlyAccessLayers("core")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "ai.onnxruntime.., hep.asimov.onnx..",
    "org.apache.spark.., hep.asimov.spark..",
    "org.freehep.math.minuit.., hep.asimov.minuit.."
  })
  void aLargeLibraryStaysInItsModule(String library, String module) {
    noClasses()
        .that()
        .resideOutsideOfPackage(module)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void theCoreOpensNoFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..")
        .check(CLASSES);
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    Stream<String> leaks =
        CLASSES.stream()
            .filter(type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
            .map(member -> member.getFullName());

    assertThat(leaks).isEmpty();
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("hep\\.asimov.*\\.internal.*");
  }
}
