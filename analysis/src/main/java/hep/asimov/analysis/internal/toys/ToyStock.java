package hep.asimov.analysis.internal.toys;

import hep.asimov.analysis.internal.toys.ToyFile.Piece;
import hep.asimov.internal.toys.ToyBatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Pieces that come in any order and may overlap, set against the toys that are wanted. */
final class ToyStock {
  private final int series;
  private final List<ToyRange> wanted = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();

  /** {@code counts} says how many toys of each series are wanted, by seed. */
  ToyStock(int series, Map<Long, Integer> counts) {
    this.series = series;
    for (int i = 0; i < series; i++) {
      for (Map.Entry<Long, Integer> count : counts.entrySet()) {
        wanted.add(new ToyRange(i, count.getKey(), 0, count.getValue()));
      }
    }
  }

  void add(Piece piece) {
    pieces.add(piece);
  }

  List<ToyRange> missing() {
    List<ToyRange> gaps = new ArrayList<>();
    wanted.forEach(range -> cover(range, piece -> {}, gaps::add));
    return gaps;
  }

  /** One piece for each series and seed. No toy may be missing. */
  List<Piece> whole() {
    List<Piece> whole = new ArrayList<>();
    for (ToyRange range : wanted) {
      List<ToyBatch> parts = new ArrayList<>();
      cover(
          range,
          piece -> parts.add(piece.toys()),
          gap -> {
            throw new IllegalStateException("these toys were never made: " + gap);
          });
      whole.add(new Piece(range, ToyBatch.concatenate(parts)));
    }
    pieces.clear();
    pieces.addAll(whole);
    return whole;
  }

  /** For each series, the toys of one seed after another. */
  List<ToyBatch> bySeries() {
    List<Piece> whole = whole();
    return IntStream.range(0, series)
        .mapToObj(
            i ->
                ToyBatch.concatenate(
                    whole.stream()
                        .filter(piece -> piece.range().series() == i)
                        .map(Piece::toys)
                        .toList()))
        .toList();
  }

  private void cover(ToyRange range, Consumer<Piece> found, Consumer<ToyRange> gap) {
    List<Piece> own =
        pieces.stream()
            .filter(piece -> piece.range().series() == range.series())
            .filter(
                piece -> piece.range().seed() == range.seed() && piece.range().from() < range.to())
            .sorted(Comparator.comparingInt(piece -> piece.range().from()))
            .toList();
    int next = 0;
    for (Piece piece : own) {
      int from = Math.max(next, piece.range().from());
      int to = Math.min(range.to(), piece.range().to());
      if (from < to) {
        if (from > next) {
          gap.accept(range.between(next, from));
        }
        found.accept(piece.between(from, to));
        next = to;
      }
    }
    if (next < range.to()) {
      gap.accept(range.between(next, range.to()));
    }
  }
}
