package hep.asimov.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The public surface of each release, as test-data/public-api lists it, is still there. A line is a
 * class and then its module, a supertype, or a member with its descriptor.
 */
class ReleasedApiTest {
  /** Their Javadoc says that methods may be added. */
  private static final Set<String> NOT_FOR_IMPLEMENTING =
      Set.of(
          "hep.asimov.fit.Findings",
          "hep.asimov.analysis.JobResult",
          "hep.asimov.analysis.Result",
          "hep.asimov.analysis.ToyResult",
          "hep.asimov.analysis.ValidationResult",
          "hep.asimov.analysis.ConvergenceResult",
          "hep.asimov.analysis.TrainingResult",
          "hep.asimov.analysis.CompressedSample");

  static List<Path> releases() throws IOException {
    try (Stream<Path> files = Files.list(ProductClasses.ROOT.resolve("test-data/public-api"))) {
      return files.toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void nothingThatWasReleasedIsGone(Path release) throws IOException {
    List<String> released = Files.readAllLines(release);
    Set<String> now =
        classesIn(released).flatMap(ReleasedApiTest::surface).collect(Collectors.toSet());

    assertThat(released)
        .hasSizeGreaterThan(100)
        .allMatch(line -> now.contains(line) || now.contains(line.replace(" abstract ", " has ")));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void noInterfaceAsksMoreOfItsImplementers(Path release) throws IOException {
    List<String> released = Files.readAllLines(release);

    assertThat(
            classesIn(released)
                .filter(
                    type -> type.isInterface() && !NOT_FOR_IMPLEMENTING.contains(type.getName()))
                .flatMap(ReleasedApiTest::surface)
                .filter(line -> line.contains(" abstract ")))
        .isNotEmpty()
        .isSubsetOf(released);
  }

  private static Stream<JavaClass> classesIn(List<String> released) {
    return released.stream()
        .map(line -> line.split(" ", -1)[0])
        .distinct()
        .filter(ProductClasses.ALL::contain)
        .map(ProductClasses.ALL::get)
        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC));
  }

  private static Stream<String> surface(JavaClass type) {
    String file = type.getName().replace('.', '/') + ".class";
    return Stream.of(
            ProductClasses.MODULES.stream()
                .filter(module -> Files.exists(ProductClasses.folder(module).resolve(file)))
                .map(module -> "in " + module),
            Stream.concat(
                    type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream())
                .map(supertype -> "is " + supertype.getName()),
            Stream.<Collection<? extends JavaMember>>of(
                    type.getConstructors(), type.getAllMethods(), type.getAllFields())
                .flatMap(Collection::stream)
                .filter(
                    member ->
                        member.getModifiers().contains(JavaModifier.PUBLIC)
                            || member.getModifiers().contains(JavaModifier.PROTECTED))
                .filter(member -> !type.isInterface() || member.getOwner().isInterface())
                .map(ReleasedApiTest::describe))
        .flatMap(lines -> lines)
        .map(line -> type.getName() + " " + line);
  }

  private static String describe(JavaMember member) {
    Set<JavaModifier> modifiers = member.getModifiers();
    return (modifiers.contains(JavaModifier.STATIC)
            ? "static "
            : modifiers.contains(JavaModifier.ABSTRACT) ? "abstract " : "has ")
        + member.getName()
        + " "
        + member.getDescriptor();
  }
}
