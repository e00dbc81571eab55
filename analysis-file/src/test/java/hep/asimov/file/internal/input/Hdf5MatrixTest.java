package hep.asimov.file.internal.input;

import static hep.asimov.file.internal.input.Samples.fixture;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.Ntuple;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files of test-data/ntuples/write_hdf5_matrix.py, against what h5py and pandas read. */
class Hdf5MatrixTest {
  static List<Path> files() throws IOException {
    String folder = System.getProperty("hdf5.matrix", fixture("hdf5").toString());
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(".tsv")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void readsEachColumnAsItsWriterDoesOrNamesWhatItCannot(Path list) throws IOException {
    Path file = Path.of(list.toString().replaceAll("tsv$", "h5"));
    Map<String, Ntuple> tables = new HashMap<>();
    List<String> lines = Files.readAllLines(list);
    assertThat(lines).isNotEmpty();
    for (String line : lines) {
      String[] parts = line.split("\t", -1);
      Ntuple table = tables.computeIfAbsent(parts[0], name -> TestNtuples.open(file, name));
      if (parts[2].matches("\\d+")) {
        assertThat(digest(table, parts[1])).as("%s: %s", file, line).isEqualTo(parts[2]);
      } else {
        assertThatThrownBy(() -> table.read(List.of(parts[1])))
            .hasMessageContainingAll(file.toString(), "'" + parts[1] + "'", parts[2])
            .hasMessageNotContaining("damaged");
      }
    }
  }

  @Test
  void findsAFileBehindAUserBlockThatWasAddedLater(@TempDir Path folder) throws IOException {
    Path moved = Files.writeString(folder.resolve("a.h5"), "x,y\n1,2\n".repeat(2048));
    Files.write(
        moved, Files.readAllBytes(fixture("arrays-compound.h5")), StandardOpenOption.APPEND);
    Samples.assertValues(TestNtuples.open(moved), Samples.PAIR);
  }

  private static String digest(Ntuple table, String column) {
    ColumnKind kind = table.columnKinds().get(column);
    CRC32 crc = new CRC32();
    table.read(
        Map.of(column, kind),
        block -> {
          for (int row = 0; row < block.rows(); row++) {
            crc.update(
                switch (kind) {
                  case TEXT -> (block.texts(column)[row] + "\n").getBytes(UTF_8);
                  case NUMBER -> bytes(block.column(column)[row]);
                  case ARRAY -> bytes(block.arrays(column).row(row));
                });
          }
          return true;
        });
    return Long.toString(crc.getValue());
  }

  private static byte[] bytes(double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 + 8 * values.length).putInt(values.length);
    Arrays.stream(values).mapToLong(Double::doubleToLongBits).forEach(bytes::putLong);
    return bytes.array();
  }
}
