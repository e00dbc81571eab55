package hep.asimov.internal.agreement;

import hep.asimov.data.Notice;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.layout.ReferenceKind;
import hep.asimov.internal.likelihood.ChannelTerm;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Warns of observed events beyond the reference's range. The model is normalised within that range
 * alone, so the fit takes such events for an excess.
 */
public final class DataRange {
  /** The weight of the tail beyond the last row is about that of each of the last few. */
  private static final int LAST_ROWS = 5;

  private static final double UNLIKELY = 1e-4;

  /** For events that lie beyond the range by more than its own length. */
  private static final double UNLIKELY_IF_FAR = 0.02;

  private DataRange() {}

  /** Of the features that were kept or, where those show nothing, of the ratios themselves. */
  public static List<Notice> notices(Likelihood asimov, Likelihood data) {
    List<Notice> notices = new ArrayList<>();
    double[] origin = asimov.origin();
    for (ChannelTerm term : asimov.channels()) {
      ChannelRows rows = new ChannelRows(term, data);
      if (!rows.hasData()
          || term.countsByRow()
          || rows.reference.kind == ReferenceKind.COMPRESSED) {
        continue;
      }
      double[] expected = term.expected(origin);
      Stream<Supplier<Optional<String>>> features =
          ChannelCoordinates.features(rows).stream()
              .filter(Coordinates::observed)
              .map(
                  along ->
                      () ->
                          outside(
                              along.quantity().name(),
                              along.reference(),
                              expected,
                              along.data(),
                              rows.observed));
      Stream<Supplier<Optional<String>>> ratios =
          IntStream.range(0, rows.processes)
              .mapToObj(
                  s ->
                      () ->
                          outside(
                              "the ratio of process '"
                                  + rows.layout.channel.processes().get(s).name()
                                  + "'",
                              rows.density(s, origin, false),
                              expected,
                              rows.density(s, origin, true),
                              rows.observed));
      Stream.concat(features, ratios)
          .flatMap(check -> check.get().stream())
          .findFirst()
          .ifPresent(
              finding ->
                  notices.add(
                      Notice.warning(
                          "data-outside-reference",
                          "In channel '"
                              + rows.layout.name()
                              + "' "
                              + finding
                              + ". The model is normalised on the reference, so such events fake an excess. Give the data and the reference the same selection.")));
    }
    return notices;
  }

  private static Optional<String> outside(
      String name, double[] reference, double[] expected, double[] data, double[] counts) {
    int[] low = extremes(reference, -1);
    int[] high = extremes(reference, 1);
    if (low.length == 0) {
      return Optional.empty();
    }
    double least = reference[low[0]];
    double most = reference[high[0]];
    double rounding = 1e-6 * Math.max(Math.abs(least), Math.abs(most));
    double excess = Math.max(1, Arrays.stream(counts).sum() / Arrays.stream(expected).sum());
    double total = 0;
    boolean unlikely = false;
    for (int side = -1; side <= 1; side += 2) {
      double beyond = 0;
      double far = 0;
      for (int row = 0; row < data.length; row++) {
        double distance = side * (data[row] - (side < 0 ? least : most));
        beyond += distance > rounding ? counts[row] : 0;
        far += distance > most - least + rounding ? counts[row] : 0;
      }
      double tail =
          excess
              * Arrays.stream(side < 0 ? low : high)
                  .mapToDouble(row -> Math.abs(expected[row]))
                  .max()
                  .orElseThrow();
      // A Poisson count whose mean is exponentially distributed is geometric.
      double odds = tail / (1 + tail);
      unlikely |= Math.pow(odds, beyond) < UNLIKELY || Math.pow(odds, far) < UNLIKELY_IF_FAR;
      total += beyond;
    }
    return unlikely
        ? Optional.of(
            Numbers.show(total)
                + " of the "
                + Numbers.show(Arrays.stream(counts).sum())
                + " observed events lie outside the reference's range of "
                + name
                + ", ["
                + Numbers.show(least, 4)
                + ", "
                + Numbers.show(most, 4)
                + "]")
        : Optional.empty();
  }

  /** The rows with the lowest or highest values, the outermost first. */
  private static int[] extremes(double[] values, int side) {
    int[] rows = new int[LAST_ROWS + 1];
    int count = 0;
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        continue;
      }
      int place = count;
      for (; place > 0 && side * values[row] > side * values[rows[place - 1]]; place--) {
        rows[place] = rows[place - 1];
      }
      rows[place] = row;
      count = Math.min(LAST_ROWS, count + 1);
    }
    return Arrays.copyOf(rows, count);
  }
}
