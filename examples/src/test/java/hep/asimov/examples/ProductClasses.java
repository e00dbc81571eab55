package hep.asimov.examples;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The compiled classes of every module that has been built. */
final class ProductClasses {
  static final Path ROOT = Path.of(System.getProperty("asimov.root"));
  static final List<String> MODULES =
      List.of(
          "core",
          "ntuples",
          "onnx-ratios",
          "aida-bridge",
          "minuit-fit",
          "report",
          "analysis-file",
          "analysis",
          "spark",
          "training",
          "cli",
          "plugin",
          "examples");
  static final JavaClasses ALL =
      new ClassFileImporter()
          .importPaths(
              MODULES.stream().map(ProductClasses::folder).filter(Files::isDirectory).toList());

  private ProductClasses() {}

  static Path folder(String module) {
    return ROOT.resolve(module).resolve(System.getProperty("asimov.build")).resolve("classes");
  }

  static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("hep\\.asimov.*\\.internal.*");
  }
}
