package hep.asimov.file.internal.input;

import static hep.asimov.file.internal.input.Samples.ROWS;
import static hep.asimov.file.internal.input.Samples.fixture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import hep.asimov.data.NtupleView;
import hep.asimov.ntuples.internal.columnar.ColumnarTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of test-data/ntuples/write_array_fixtures.py. */
class ArraysAndTextTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "arrays-tree.root, label pt matrix",
    "arrays-rntuple.root, label pt matrix jets.pt maybe",
    "arrays.parquet, label pt matrix jets.pt maybe",
    "arrays-deltas.parquet, label pt matrix jets.pt maybe",
    "arrays-lengths.parquet, label",
    "arrays-compound.h5, label matrix",
    "arrays-group.h5, label pt matrix",
    "arrays-group-v110.h5, label pt matrix",
    "pandas-table.h5, label category",
    "arrays.npy, label matrix",
    "arrays.npz, label matrix"
  })
  void readsEveryValue(String file, String columns) {
    Ntuple ntuple = TestNtuples.open(fixture(file));
    Samples.assertValues(ntuple, Samples.PAIR);
    for (String column : columns.split(" ", -1)) {
      assertThat(rows(ntuple, column)).as(column).isEqualTo(expected(column, 0, ROWS));
      if (ntuple instanceof ColumnarTable table) {
        for (int from : new int[] {7, 60, 61}) {
          assertThat(rows(table.between(from, 90), column)).isEqualTo(expected(column, from, 90));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"arrays-group.h5", "pandas-fixed.h5", "pandas-table.h5", "arrays.npz"})
  void readsEveryTypeOfNumber(String file) {
    Samples.assertValues(TestNtuples.open(fixture(file)), List.copyOf(Samples.FORMULAS.keySet()));
  }

  @ParameterizedTest
  @CsvSource({
    "pandas-fixed.h5, label, never loaded",
    "pandas-fixed.h5, when, datetime64",
    "pandas-table.h5, when, datetime64",
    "arrays.npz, pt, never loaded",
    "arrays.npz, mean, with 2 rows in a table of 100",
    "arrays-group.h5, mean, 'tuple: /samples/train/mean'",
    "arrays-group.h5, pt, 'take one number from it with [0]'",
    "arrays.npy, label, text can only be compared",
    "scaleoffset.h5, x, the HDF5 filter 'scaleoffset'"
  })
  void saysWhyAColumnCannotBeRead(String file, String column, String cause) {
    assertThatThrownBy(() -> TestNtuples.open(fixture(file)).read(List.of(column)))
        .hasMessageContainingAll(file, cause);
  }

  @Test
  void findsTablesAndNamesAsTheirWritersMeanThem() {
    Path group = fixture("arrays-group.h5");
    assertThat(rows(TestNtuples.open(group, "train"), "unwritten").subList(29, 31))
        .containsExactly(1.0, 7.0);
    assertThat(rows(TestNtuples.open(group, "samples/train/mean"), "mean"))
        .containsExactly(0.5, 1.5);
    assertThat(rows(TestNtuples.open(fixture("matrix.npy")), "values"))
        .isEqualTo(expected("matrix", 0, ROWS));
    for (String layout : List.of("fixed", "table")) {
      assertThat(rows(TestNtuples.open(fixture("pandas-" + layout + ".h5")), "m \u03c4\u03c4"))
          .startsWith(2.0, 1.0);
    }
    assertThat(NtupleListing.describe(group))
        .contains("HDF5", "/samples/train: 100 rows", "int16[2][3]\n", "1 single value");
  }

  @Test
  void aTextFileGivesTextWhateverItsFirstRowsLookLike() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.csv"), "p,x\n" + "1,1\n".repeat(5000) + "\"t, t\",2\n");
    assertThat(rows(NtupleView.of(TestNtuples.open(file)).select("p == 't, t'"), "x"))
        .containsExactly(2.0);
  }

  @Test
  void readsAPartitionedFolder() throws IOException {
    for (String part :
        List.of(
            "year=2017/p=t%2Ft/a.parquet",
            "year=2018/p=Z/a", "year=__HIVE_DEFAULT_PARTITION__/p=1/a.parquet")) {
      Files.createDirectories(folder.resolve(part).getParent());
      Files.copy(fixture("none.parquet"), folder.resolve(part));
    }
    for (String marker : List.of("_SUCCESS", "_metadata", "year=2018/p=Z/.a.crc", "README.md")) {
      Files.writeString(folder.resolve(marker), "");
    }
    Ntuple all = TestNtuples.open(folder);
    assertThat(rows(all, "year").stream().distinct()).containsExactly(2017.0, 2018.0, Double.NaN);
    assertThat(rows(all, "p").stream().distinct()).containsExactly("t/t", "Z", "1");
    Samples.assertValues(NtupleView.of(all).select("p == 'Z'"), Samples.PAIR);
    assertThat(NtupleListing.describe(folder)).contains("3 Parquet files", "300 rows");
    assertThatThrownBy(() -> TestNtuples.open(List.of(folder, folder.resolve("year=2017")), null))
        .hasMessageContaining("listed twice");

    Files.writeString(folder.resolve("year=2018/p=Z/b.parquet"), "");
    assertThatThrownBy(() -> TestNtuples.open(folder)).hasMessageContaining("b.parquet");
    Files.createDirectory(folder.resolve("_delta_log"));
    assertThatThrownBy(() -> TestNtuples.open(folder)).hasMessageContaining("Delta Lake");
  }

  @Test
  void readsAConstantColumnThatShrankToNothing() {
    long[] rows = {0};
    TestNtuples.open(fixture("constant.parquet"))
        .read(List.of("x"), block -> (rows[0] += block.rows()) > 0);
    assertThat(rows[0]).isEqualTo(10_000_000);
  }

  private static List<Object> expected(String column, int from, int to) {
    return IntStream.range(from, to)
        .<Object>mapToObj(
            i ->
                switch (column) {
                  case "label", "category" ->
                      List.of("ttbar", "Z\u2192\u03c4\u03c4", "").get(i % 3);
                  case "maybe" -> i % 5 == 0 ? Double.NaN : (double) i;
                  case "matrix" -> IntStream.range(0, 6).mapToObj(j -> 6.0 * i + j).toList();
                  default -> IntStream.range(0, i % 4).mapToObj(j -> i + j / 4.0).toList();
                })
        .toList();
  }

  private static List<Object> rows(Ntuple ntuple, String column) {
    ColumnKind kind = ntuple.columnKinds().get(column);
    List<Object> rows = new ArrayList<>();
    ntuple.read(
        Map.of(column, kind),
        block -> {
          IntStream.range(0, block.rows()).forEach(row -> rows.add(cell(block, column, kind, row)));
          return true;
        });
    return rows;
  }

  private static Object cell(Columns block, String column, ColumnKind kind, int row) {
    return switch (kind) {
      case NUMBER -> block.column(column)[row];
      case TEXT -> block.texts(column)[row];
      case ARRAY -> Arrays.stream(block.arrays(column).row(row)).boxed().toList();
    };
  }
}
