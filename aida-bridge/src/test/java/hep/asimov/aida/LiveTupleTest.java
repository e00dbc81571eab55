package hep.asimov.aida;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.data.NtupleView;
import hep.asimov.testing.NeedsFreeHep;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsFreeHep(NeedsFreeHep.JAIDA)
class LiveTupleTest {
  private static final List<String> N = List.of("n");
  private final HostTuples host = new HostTuples();

  @Test
  void readsEveryNumericType() {
    Ntuple tuple = host.ofEveryType();
    Columns row = tuple.read(tuple.columnNames());

    assertThat(tuple.columnNames()).containsExactly("d", "f", "l", "i", "s", "b", "flag");
    assertThat(tuple.columnNames().stream().map(name -> row.column(name)[0]))
        .containsExactly(0.1, 0.25, 0x1p40, -7.0, 300.0, -3.0, 1.0);
  }

  @Test
  void namesAMissingOrTextColumn() {
    assertThatThrownBy(() -> host.ofEveryType().read(List.of("flat")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("tuple 'events'", "'flat'", "nearest is 'flag'");
    assertThatThrownBy(() -> host.ofEveryType().read(List.of("label")))
        .hasMessageStartingWith("tuple 'events': column 'label' is of type String; text can only");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 32_768, 40_000})
  void readsAllRowsAnyNumberOfTimes(int rows) {
    Ntuple tuple = host.counting(rows);
    for (int pass = 0; pass < 2; pass++) {
      assertThat(tuple.read(N).column("n"))
          .isEqualTo(IntStream.range(0, rows).asDoubleStream().toArray());
    }
  }

  @Test
  void countsRowsAcrossBlocksAndStopsWhenAsked() {
    Ntuple tuple = host.counting(70_000);
    List<Columns> blocks = new ArrayList<>();
    tuple.read(N, block -> blocks.add(block) && blocks.size() < 2);

    assertThat(blocks).hasSize(2);
    assertThat(tuple.read(N).place(19_999)).isEqualTo("tuple 'counting', row 20000");
  }

  @Test
  void readsTextAndNestedTuples() {
    assertThat(
            NtupleView.of(host.ofEveryType()).select("label == 'signal'").read(List.of("d")).rows())
        .isOne();
    Columns read =
        NtupleView.of(host.nested()).read(List.of("len(tracks.px)", "sum(tracks.px * tracks.q)"));
    assertThat(read.column("len(tracks.px)")).containsExactly(0, 1, 2);
    assertThat(read.column("sum(tracks.px * tracks.q)")).containsExactly(0, -10, -41);
  }

  @Test
  void readsChainedAndFilteredTuples() {
    assertThat(host.chained(2, 2, 5).read(N).column("n")).containsExactly(0, 1, 2, 3, 4);
    assertThat(host.filtered(6, "half > 1.2").read(N).column("n")).containsExactly(3, 4, 5);
  }

  @Test
  void noticesAnotherReaderOfTheSameCursor() {
    Ntuple tuple = host.counting(40_000);
    assertThatThrownBy(() -> tuple.read(N, block -> tuple.read(N).rows() > 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("40000 rows but gave 32768");
  }
}
