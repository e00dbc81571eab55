package hep.asimov.freehep;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.testing.NeedsFreeHep;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DeclarationsTest {
  private static final Path ROOT = Path.of(System.getProperty("asimov.root"));
  private static final Path CLASSES = ROOT.resolve("freehep-api/target/classes");
  private static final String LIBRARIES = "(hep.aida|org.freehep.math)";

  private static final String JAS3 = "org.freehep.jas";

  private static List<String> declaredClasses(String pattern) throws IOException {
    try (Stream<Path> files = Files.walk(CLASSES)) {
      return files
          .map(file -> CLASSES.relativize(file).toString())
          .filter(name -> name.endsWith(".class") && !name.endsWith("package-info.class"))
          .map(name -> name.replace(".class", "").replaceAll("[/\\\\]", "."))
          .filter(name -> name.matches(pattern))
          .sorted()
          .toList();
    }
  }

  static List<String> libraryClasses() throws IOException {
    return declaredClasses(LIBRARIES + ".*");
  }

  static List<String> hostClasses() throws IOException {
    return declaredClasses("(?!" + LIBRARIES + "|" + JAS3 + ").*");
  }

  static List<String> jas3Classes() throws IOException {
    return declaredClasses(JAS3 + ".*");
  }

  @NeedsFreeHep
  @ParameterizedTest
  @MethodSource("libraryClasses")
  void matchesAidaAndMinuit(String name) throws Exception {
    assertMatchesTheRealClass(name);
  }

  @NeedsFreeHep(NeedsFreeHep.STUDIO)
  @ParameterizedTest
  @MethodSource("hostClasses")
  void matchesTheStudio(String name) throws Exception {
    assertMatchesTheRealClass(name);
  }

  @NeedsFreeHep(NeedsFreeHep.JAS3)
  @ParameterizedTest
  @MethodSource("jas3Classes")
  void matchesJas3(String name) throws Exception {
    assertMatchesTheRealClass(name);
  }

  private void assertMatchesTheRealClass(String name) throws Exception {
    URL[] path = {CLASSES.toUri().toURL()};
    try (var loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Class<?> declared = loader.loadClass(name);
      Class<?> real = Class.forName(name, false, getClass().getClassLoader());

      assertThat(real.getProtectionDomain().getCodeSource().getLocation().getPath())
          .endsWith(".jar")
          .doesNotContain("asimov-freehep-api");
      assertThat(real).isPublic();
      assertThat(real.isInterface()).isEqualTo(declared.isInterface());
      assertThat(signatures(real)).containsAll(signatures(declared));
      assertThat(supertypes(real)).containsAll(supertypes(declared));
      if (name.contains(".FCN") || name.endsWith(".IFunction")) {
        // We implement these, so nothing may be missing either.
        assertThat(signatures(declared)).containsAll(signatures(real));
      }
    }
  }

  @Test
  void noOtherModuleCanShipTheDeclarations() throws IOException {
    Pattern dependency = Pattern.compile("(?s)<artifactId>asimov-freehep-api<.*?</dependency>");
    List<String> uses = new ArrayList<>();
    try (Stream<Path> folders = Files.list(ROOT)) {
      for (Path module : folders.filter(f -> Files.exists(f.resolve("pom.xml"))).toList()) {
        if (!module.endsWith("freehep-api")) {
          Matcher found = dependency.matcher(Files.readString(module.resolve("pom.xml")));
          found.results().forEach(use -> uses.add(use.group()));
          assertThat(module.resolve("src/main/java/hep/aida")).doesNotExist();
          assertThat(module.resolve("src/main/java/org/freehep")).doesNotExist();
        }
      }
    }
    assertThat(uses).isNotEmpty().allMatch(use -> use.contains("<scope>provided</scope>"));
  }

  /** All that the compiler writes into a caller, and the checked exceptions. */
  private static List<String> signatures(Class<?> type) {
    List<String> signatures = new ArrayList<>();
    for (Method method : type.getMethods()) {
      signatures.add(
          (Modifier.isStatic(method.getModifiers()) ? "static " : "")
              + method.getReturnType().getTypeName()
              + " "
              + signature(method));
    }
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isProtected(method.getModifiers())) {
        signatures.add("protected " + method.getReturnType() + " " + signature(method));
      }
    }
    for (Constructor<?> constructor : type.getConstructors()) {
      signatures.add(signature(constructor));
    }
    for (Field field : type.getFields()) {
      signatures.add(Modifier.toString(field.getModifiers()) + field.getType() + field.getName());
    }
    return signatures;
  }

  private static String signature(Executable member) {
    return member.getName()
        + Arrays.toString(member.getParameterTypes())
        + Arrays.stream(member.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .toList();
  }

  private static List<String> supertypes(Class<?> type) {
    List<String> names = new ArrayList<>(List.of(type.getName()));
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .forEach(above -> names.addAll(supertypes(above)));
    return names;
  }
}
