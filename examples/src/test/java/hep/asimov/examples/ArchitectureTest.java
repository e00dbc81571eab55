package hep.asimov.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** It lives here because this module is built after all those that it looks at. */
class ArchitectureTest {
  private static final String[] CORE = {
    "hep.asimov.data..",
    "hep.asimov.model..",
    "hep.asimov.fit..",
    "hep.asimov.toys..",
    "hep.asimov.checks..",
    "hep.asimov.internal.."
  };
  private static final JavaClasses CLASSES = ProductClasses.ALL;

  @Test
  void arrowsPointDown() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .optionalLayer("fronts")
        .definedBy("hep.asimov.cli..", "hep.asimov.plugin..", "hep.asimov.examples..")
        .optionalLayer("back ends")
        .definedBy("hep.asimov.spark..", "hep.asimov.training..")
        .layer("report")
        .definedBy("hep.asimov.report..")
        .optionalLayer("file")
        .definedBy("hep.asimov.file..")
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
        .whereLayer("back ends")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("report")
        .mayOnlyAccessLayers("core")
        .whereLayer("file")
        .mayOnlyAccessLayers("aida", "onnx", "ntuples", "core")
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
        .resideOutsideOfPackages(module, "hep.asimov.examples.freehep..")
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
            .filter(
                type ->
                    !ProductClasses.isInternal(type)
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream().anyMatch(ProductClasses::isInternal))
            .map(member -> member.getFullName());

    assertThat(leaks).isEmpty();
  }

  @Test
  void frontsUseThePublicApiAlone() {
    Stream<String> reaches =
        CLASSES.stream()
            .filter(type -> type.getPackageName().matches("hep\\.asimov\\.(cli|plugin|examples).*"))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(
                use ->
                    ProductClasses.isInternal(use.getTargetClass().getBaseComponentType())
                        && !module(use.getTargetClass()).equals(module(use.getOriginClass())))
            .map(Dependency::getDescription);
    assertThat(reaches).isEmpty();
  }

  private static String module(JavaClass type) {
    return type.getPackageName().replaceFirst("^hep\\.asimov\\.(\\w+).*", "$1");
  }

  @Test
  void noTwoClassesDependOnEachOther() {
    Set<List<String>> uses =
        CLASSES.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(use -> List.of(outermost(use.getOriginClass()), outermost(use.getTargetClass())))
            .collect(Collectors.toSet());
    // Released so: an Ntuple hands out Columns, which are an Ntuple.
    assertThat(
            uses.stream()
                .filter(
                    use ->
                        use.get(0).compareTo(use.get(1)) < 0
                            && uses.contains(List.of(use.get(1), use.get(0)))))
        .containsExactly(List.of("hep.asimov.data.Columns", "hep.asimov.data.Ntuple"));
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    for (String module :
        ProductClasses.MODULES.stream()
            .filter(name -> Files.isDirectory(ProductClasses.ROOT.resolve(name)))
            .toList()) {
      try (Stream<Path> files =
          Files.walk(ProductClasses.ROOT.resolve(module).resolve("src/main/java"))) {
        assertThat(
                files
                    .filter(Files::isRegularFile)
                    .map(file -> file.resolveSibling("package-info.java"))
                    .distinct())
            .allMatch(Files::exists);
      }
    }
  }

  private static String outermost(JavaClass type) {
    return type.getBaseComponentType().getName().replaceFirst("\\$.*", "");
  }
}
