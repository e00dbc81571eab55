package hep.asimov.file.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.data.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads in a JVM of its own, whose heap is small and whose loaded classes can be seen. */
class LimitsTest {
  private static final String TUPLE =
      "<aida><tuple name=\"t\"><columns><column name=\"x\" type=\"int\"/></columns><rows>";

  private static final int SIZE_BEFORE_CLASS_NAME = 28;

  @TempDir Path folder;

  /** Prints one line for each file. */
  static final class Reader {
    public static void main(String[] files) {
      for (String file : files) {
        try {
          TestNtuples.open(Path.of(file)).read(List.of("x"), block -> true);
          System.out.println("read " + file);
        } catch (InputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void refusesWhatIsPastALimitWithinASmallHeap() throws Exception {
    Map<Path, String> causes = new LinkedHashMap<>();
    causes.put(huge("deep", "<aida>", "<a>"), "nested deeper than the limit of 200");
    causes.put(huge("tag", "<aida a=\"", "x"), "longer than the limit of 16 MB");
    causes.put(huge("value", TUPLE + "<row><entry value=\"", "1"), "limit of 16 MB");
    causes.put(huge("columns", "<aida><tuple><columns>", "<column/>"), "limit of 100000");
    causes.put(huge("tuples", "<aida>", "<tuple/>"), "limit of 100000");
    causes.put(huge("line", "x\n", "1"), "limit of 32 MB");
    causes.put(huge("comments", "", "#\n"), "200000 lines");
    causes.put(huge("blank", "x\n1\n", " ".repeat(63) + "\n"), "limit");
    causes.put(huge("spaces", "x\n" + "1\n".repeat(300), " ".repeat(1 << 19) + "\n"), "500-fold");
    causes.put(huge("wide", "", "1,".repeat(1 << 19) + "\n"), "limit of 100000");
    causes.put(huge("rows", "", "1,".repeat(99_000) + "\n"), "add a header line");
    causes.put(treeOfTwoGigabytes(), "past the limit of 2 GB");
    causes.put(array("rows.npy", "'<f8'", "(10000000000,)"), "past the limit of 1000000000 values");
    causes.put(array("row.npy", "'<f8'", "(1, 100000000)"), "float64[100000000]");
    causes.put(
        array("record.npy", "'<f8'), ('y', 'S99999999'", "(1,)"), "a third of Java's memory");
    causes.put(array("nested.npy", "[('x', ".repeat(5000), "(1,)"), "cannot be understood");
    List<String> lines = run("-Xmx256m", causes.keySet());
    assertThat(lines).hasSameSizeAs(causes.keySet());
    Iterator<String> line = lines.iterator();
    causes.forEach(
        (file, cause) -> assertThat(line.next()).startsWith(file.toString()).contains(cause));
  }

  @Test
  void textAndAidaLoadNoColumnarReader() throws Exception {
    Path csv = Files.write(folder.resolve("csv"), Samples.gzip(Samples.csv().getBytes(UTF_8)));
    Path aida = Files.writeString(folder.resolve("aida"), Samples.aida());
    assertThat(run("-verbose:class", List.of(csv, aida)))
        .contains("read " + csv, "read " + aida)
        .anyMatch(line -> line.contains("TextTable"))
        .noneMatch(
            Pattern.compile("internal\\.(root|parquet|columnar|hdf5|numpy)\\.|airlift\\.")
                .asPredicate());
  }

  /** The header of a structured NumPy array, whose field x has this type. */
  private Path array(String name, String type, String shape) throws IOException {
    String header =
        "{'descr': [('x', " + type + ")], 'fortran_order': False, 'shape': " + shape + "}";
    String length = "" + (char) (header.length() & 0xff) + (char) (header.length() >> 8);
    return Files.writeString(folder.resolve(name), "\223NUMPY\1\0" + length + header, ISO_8859_1);
  }

  /** A tree whose keys claim that size. */
  private Path treeOfTwoGigabytes() throws IOException {
    byte[] bytes = Files.readAllBytes(Samples.fixture("tree-zlib.root"));
    String text = new String(bytes, ISO_8859_1);
    for (int at = text.indexOf("\5TTree\6events");
        at >= 0;
        at = text.indexOf("\5TTree\6events", at + 1)) {
      ByteBuffer.wrap(bytes).putInt(at - SIZE_BEFORE_CLASS_NAME, Integer.MAX_VALUE);
    }
    return Files.write(folder.resolve("tree"), bytes);
  }

  /** A small gzip file that holds the start and then 400 MB of the repeated text. */
  private Path huge(String name, String start, String repeated) throws IOException {
    byte[] member = Samples.gzip(repeated.repeat((2 << 20) / repeated.length()).getBytes(UTF_8));
    Path file = folder.resolve(name);
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(Samples.gzip(start.getBytes(UTF_8)));
      for (int i = 0; i < 200; i++) {
        out.write(member);
      }
    }
    return file;
  }

  private static List<String> run(String option, Collection<Path> files) throws Exception {
    return run(option, Reader.class, files.stream().map(Path::toString).toList());
  }

  static List<String> run(String option, Class<?> main, List<String> arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(option, "-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(arguments);
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> lines = process.inputReader().lines().toList();
    assertThat(process.waitFor()).as("exit status after %s", lines).isZero();
    return lines;
  }
}
