package hep.asimov.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs rely on the codes of notices, so those in test-data/notice-codes.txt stay. */
class NoticeCodesTest {
  private static final Pattern CALL =
      Pattern.compile("(?:\\.warn|\\.fail|Notice\\.warning|Notice\\.failure)\\(\\s*\"([^\"]*)\"");

  @Test
  void everyRecordedCodeIsStillGiven() throws IOException {
    assertThat(Files.readAllLines(ProductClasses.ROOT.resolve("test-data/notice-codes.txt")))
        .hasSizeGreaterThan(90)
        .isSubsetOf(codesInTheSource());
  }

  /** A notice refuses a bad code, but only once it is given, which may be rare. */
  @Test
  void everyCodeIsWordsJoinedByHyphens() throws IOException {
    assertThat(codesInTheSource()).allMatch(code -> code.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*"));
  }

  private static Set<String> codesInTheSource() throws IOException {
    Set<String> codes = new TreeSet<>();
    for (String module : ProductClasses.MODULES) {
      try (Stream<Path> files =
          Files.walk(ProductClasses.ROOT.resolve(module + "/src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          CALL.matcher(Files.readString(file)).results().forEach(call -> codes.add(call.group(1)));
        }
      }
    }
    return codes;
  }
}
