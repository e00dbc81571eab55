package hep.asimov.file.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.SampleParts.Part;
import hep.asimov.file.internal.input.TestNtuples;
import hep.asimov.internal.formula.DerivedNtuple;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplePartsTest {
  private static final Path DATA = Path.of(System.getProperty("asimov.root"), "test-data");

  /** Each file has 100 rows in two row groups, baskets or clusters. */
  @ParameterizedTest
  @ValueSource(
      strings = {"zstd.parquet", "version2.parquet", "tree-zlib.root", "rntuple-zlib.root"})
  void rangesOfAnyLengthAddUpToTheFile(String name) {
    Ntuple whole = open(name);
    for (int rows : new int[] {1, 7, 50, 60, 61, 99, 100}) {
      assertThat(assertSameRows(whole, rows)).hasSize((100 + rows - 1) / rows);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 40, 120})
  void theSizeCountsSelectedRowsAcrossFiles(int size) {
    Ntuple files = open("zstd.parquet", "tree-zlib.root", "rntuple-zlib.root");

    assertSameRows(
        DerivedNtuple.of(files).define("twice", "2 * x").select("1 - flag").first(size), 30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cases/toy-256/reference.csv", "../examples/toy/reference.aida"})
  void otherFormatsStayWhole(String name) {
    assertThat(assertSameRows(DerivedNtuple.of(open("../" + name)).first(5), 2)).hasSize(1);
  }

  @Test
  void refusesASizeThatTheFilesDoNotReach() {
    assertThatThrownBy(() -> assertSameRows(DerivedNtuple.of(open("zstd.parquet")).first(101), 30))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("'size' asks for 101 rows, but there are only 100");
  }

  private static Ntuple open(String... names) {
    return TestNtuples.open(Stream.of(names).map(DATA.resolve("ntuples")::resolve).toList(), null);
  }

  private static List<Part> assertSameRows(Ntuple sample, int rows) {
    SampleParts parts = new SampleParts(sample);
    List<Part> cut = parts.cut(rows, all -> all.stream().map(parts::count).toList());
    List<String> names = sample.columnNames();
    Columns joined =
        Columns.concatenate(
            "", names, cut.stream().map(part -> parts.open(part).read(names)).toList());
    Columns whole = sample.read(names);
    names.forEach(name -> assertThat(joined.column(name)).as(name).isEqualTo(whole.column(name)));
    for (int row = 0; row < whole.rows(); row++) {
      assertThat(joined.place(row)).isEqualTo(whole.place(row));
    }
    return cut;
  }
}
