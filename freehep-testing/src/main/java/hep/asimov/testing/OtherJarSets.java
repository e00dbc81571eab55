package hep.asimov.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs a module's {@link NeedsFreeHep} tests again with each further set of jars, in a JVM of its
 * own. A module that has such tests extends this once; the name of the subclass, ending in Test or
 * IT, says which kind it repeats.
 */
public abstract class OtherJarSets {
  @TestFactory
  public Stream<DynamicTest> hostTestsPass() {
    return JarSet.others().stream()
        .map(set -> dynamicTest("with " + set.folder(), () -> runWith(set)));
  }

  private void runWith(JarSet set) throws IOException, InterruptedException, URISyntaxException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-Djava.awt.headless=true",
            "-Dasimov.root=" + System.getProperty("asimov.root"),
            "-D" + JarSet.PROPERTY + "=" + set.folder(),
            "-cp",
            classPath(set),
            HostTestRun.class.getName(),
            Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString(),
            getClass().getName().endsWith("IT") ? ".*IT" : ".*Test"));
    Process run = new ProcessBuilder(command).redirectErrorStream(true).start();
    String printed = new String(run.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, run.waitFor(), () -> "with " + set.folder() + "\n" + printed);
    printed
        .lines()
        .filter(line -> line.matches("(HOST TESTS:|SKIPPED).*"))
        .forEach(System.out::println);
  }

  private static String classPath(JarSet set) {
    String current = JarSet.current().folder() + File.separator;
    return Stream.concat(
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.startsWith(current)),
            set.jars().stream().map(Path::toString))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
