package hep.asimov.file.internal.input;

import static hep.asimov.file.internal.input.Samples.fixture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnarFilesTest {
  private static final List<String> ALL = List.copyOf(Samples.FORMULAS.keySet());

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"pandas", "none", "gzip", "brotli", "lz4", "zstd", "version2"})
  void readsParquet(String name) {
    Ntuple ntuple = TestNtuples.open(fixture(name + ".parquet"));
    assertThat(ntuple.columnNames()).containsExactlyInAnyOrderElementsOf(ALL);
    Samples.assertValues(ntuple, ALL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "zlib", "lzma", "lz4", "zstd"})
  void readsRoot(String codec) {
    Samples.assertValues(TestNtuples.open(fixture("tree-" + codec + ".root")), ALL);
    Samples.assertValues(TestNtuples.open(fixture("rntuple-" + codec + ".root")), ALL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gaps|1.5, NaN, -2.5",
        "nothing|NaN, NaN, NaN",
        "jet.pt|10.0, NaN, NaN",
        "half|0.5, -65504.0, 5.9604644775390625E-8",
        "price|1.1, -0.07, NaN"
      })
  void readsParquetNullsStructuresAndRarerTypes(String column, String values) {
    Columns read = TestNtuples.open(fixture("kinds.parquet")).read(List.of(column));
    assertThat(read.column(column))
        .isEqualTo(Arrays.stream(values.split(", ")).mapToDouble(Double::parseDouble).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "kinds.parquet, hits, list of float64",
    "kinds.parquet, when, timestamp",
    "pandas.parquet, name, string",
    "tree-zlib.root, hits, float64[]",
    "rntuple-zlib.root, hits, std::vector<double>"
  })
  void refusesOtherColumnsByName(String file, String column, String type) {
    Ntuple ntuple = TestNtuples.open(fixture(file));
    assertThat(ntuple.columnNames()).doesNotContain(column);
    assertThatThrownBy(() -> ntuple.read(List.of(column)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file, "column '" + column + "' is of type " + type);
  }

  @Test
  void findsTheLatestCycleInFolders() {
    Path file = fixture("folders.root");
    Columns signal = TestNtuples.open(file, "/signal/events").read(List.of("x"));
    assertThat(signal.column("x")).containsExactly(1, 2);
    assertThat(signal.place(1)).endsWith("folders.root, tree signal/events, row 2");
    assertThat(TestNtuples.open(file, "empty").read(List.of("x")).rows()).isZero();
    assertThat(TestNtuples.open(file, "records").read(List.of("jet.pt")).column("jet.pt"))
        .containsExactly(5);
    assertThatThrownBy(() -> TestNtuples.open(file, "events"))
        .hasMessageContainingAll("2 tuples that match", "signal/events", "background/events");
    assertThat(NtupleListing.describe(file))
        .contains("signal/events: 2 rows, 1 column\n  x  float64\n", "Other objects: 1 TH1D");
    assertThat(Formats.table(file, "records").annotations()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pandas.parquet", "tree-zlib.root", "rntuple-zstd.root"})
  void saysWhenAFileIsCutOrPacked(String name) throws IOException {
    byte[] whole = Files.readAllBytes(fixture(name));
    Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> TestNtuples.open(cut)).hasMessageContaining("truncated");
    Path packed = Files.write(folder.resolve("packed"), Samples.gzip(whole));
    assertThatThrownBy(() -> TestNtuples.open(packed)).hasMessageContaining("unpack it first");
  }
}
