package hep.asimov.file.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages our own fixtures at random. The outcome is a fair answer or our own error. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest {
  private static final int TRIES = Integer.getInteger("mutations", 150);

  @TempDir Path folder;

  /** Any change is found, or does not touch the values. */
  @ParameterizedTest
  @ValueSource(strings = {"csv.gz", "aida.gz", "aida.zip"})
  void aChecksumLetsNoWrongValueThrough(String name) throws IOException {
    mutate(name, read -> assertThat(lostRows(read)).isZero());
  }

  /** Without a checksum a digit can change unnoticed, but the other rows must stay. */
  @ParameterizedTest
  @ValueSource(strings = {"csv", "semicolons", "utf16", "aida", "binary.aida"})
  void damageStaysWhereItIs(String name) throws IOException {
    mutate(name, read -> assertThat(lostRows(read)).isLessThanOrEqualTo(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pandas.parquet",
        "none.parquet",
        "brotli.parquet",
        "lz4.parquet",
        "zstd.parquet",
        "version2.parquet",
        "tree-none.root",
        "tree-lz4.root",
        "tree-zstd.root",
        "rntuple-none.root",
        "rntuple-zlib.root"
      })
  void noRowIsLostOrInvented(String name) throws IOException {
    mutate(name, read -> assertThat(read.rows()).isEqualTo(Samples.ROWS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "csv.gz",
        "aida",
        "aida.gz",
        "aida.zip",
        "binary.aida",
        "pandas.parquet",
        "tree-zlib.root",
        "rntuple-zstd.root"
      })
  void aCutFileIsRefused(String name) throws IOException {
    byte[] whole = sample(name);
    Random random = new Random(name.hashCode());
    for (int i = 0; i < 40; i++) {
      int length = i < 10 ? whole.length - 1 - i : random.nextInt(whole.length);
      assertThat(read(Arrays.copyOf(whole, length))).as("cut at %d", length).isEmpty();
    }
  }

  @Test
  void plainRowsReadAsTheXmlParserReadsThem() throws IOException {
    String[] halves = Samples.aida().split("<rows>", 2);
    Random random = new Random(1);
    for (int i = 0; i < TRIES; i++) {
      String rows = new String(damaged(halves[1].getBytes(ISO_8859_1), random), ISO_8859_1);
      assertThat(values(halves[0] + "<rows>" + rows))
          .isEqualTo(values(halves[0] + "<rows >" + rows));
    }
  }

  private Optional<String> values(String xml) throws IOException {
    return read(xml.getBytes(ISO_8859_1))
        .map(read -> Arrays.toString(read.column("x")) + Arrays.toString(read.column("w")));
  }

  private void mutate(String name, Consumer<Columns> fair) throws IOException {
    byte[] whole = sample(name);
    assertThat(lostRows(read(whole).orElseThrow())).isZero();
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int i = 0; i < TRIES; i++) {
      try {
        Optional<Columns> read = read(damaged(whole, random));
        read.ifPresent(fair);
        refused += read.isEmpty() ? 1 : 0;
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("mutation " + i + " of " + name, e);
      }
    }
    assertThat(refused).isPositive();
  }

  static byte[] damaged(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    int at = random.nextInt(bytes.length);
    switch (random.nextInt(5)) {
      case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      case 1 -> bytes[at] = (byte) random.nextInt(256);
      case 2 -> bytes[at] = bytes[random.nextInt(bytes.length)];
      case 3 -> Arrays.fill(bytes, at, Math.min(bytes.length, at + 4), (byte) -random.nextInt(2));
      default -> {
        System.arraycopy(whole, at + 1, bytes, at, bytes.length - at - 1);
        return Arrays.copyOf(bytes, bytes.length - 1);
      }
    }
    return bytes;
  }

  /** Empty if the file is refused, which must be in one line that names it. */
  private Optional<Columns> read(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("mutant"), bytes);
    try {
      Ntuple ntuple = TestNtuples.open(file);
      List<String> columns =
          Stream.concat(Samples.PAIR.stream(), ntuple.columnNames().stream()).distinct().toList();
      return Optional.of(ntuple.read(columns));
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith(file.toString()).hasLineCount(1);
      return Optional.empty();
    }
  }

  private static long lostRows(Columns read) {
    Set<List<Double>> found = new HashSet<>();
    for (int row = 0; row < read.rows(); row++) {
      found.add(List.of(read.column("x")[row], read.column("w")[row]));
    }
    double[] x = Samples.expected("x");
    double[] w = Samples.expected("w");
    return IntStream.range(0, Samples.ROWS)
        .filter(i -> !found.contains(List.of(x[i], w[i])))
        .count();
  }

  private static byte[] sample(String name) throws IOException {
    return switch (name) {
      case "csv" -> Samples.csv().getBytes(UTF_8);
      case "semicolons" -> Samples.csv().replace(',', ';').replace('.', ',').getBytes(UTF_8);
      case "utf16" -> Samples.csv().getBytes(UTF_16);
      case "aida" -> Samples.aida().getBytes(ISO_8859_1);
      case "csv.gz" -> Samples.gzip(sample("csv"));
      case "aida.gz" -> Samples.gzip(sample("aida"));
      case "aida.zip" ->
          Samples.zip(Map.of("events.ITuple", sample("aida"), "README", new byte[9]));
      default -> Files.readAllBytes(Samples.fixture(name));
    };
  }
}
