package hep.asimov.internal.agreement;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.formula.DerivedNtuple;
import hep.asimov.internal.layout.RatioSource;
import hep.asimov.internal.layout.ReferenceKind;
import hep.asimov.model.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the quantities along which a channel's data and model can be compared. */
final class ChannelCoordinates {
  /** So few rows are bins, whatever the analysis calls them, if the data lie on them. */
  private static final int FEW_ROWS = 30;

  /** More rows without data are rather a grid to integrate on. */
  private static final int MOST_BINS = 5000;

  private ChannelCoordinates() {}

  /** All events at one place. */
  static Coordinates count(ChannelRows channel) {
    return new Coordinates(
        Quantity.COUNT,
        new double[channel.reference.rows()],
        new double[channel.observed.length],
        channel.hasData());
  }

  /** The rows as bins, if they are. {@code points} are where equal rows must agree. */
  static Optional<Coordinates> bins(ChannelRows channel, List<double[]> points) {
    int rows = channel.reference.rows();
    boolean counts = channel.model.countsByRow();
    if (!counts
        && rows > (channel.reference.kind == ReferenceKind.QUADRATURE ? MOST_BINS : FEW_ROWS)) {
      return Optional.empty();
    }
    double[] numbers = IntStream.rangeClosed(1, rows).asDoubleStream().toArray();
    if (!channel.hasData()) {
      return Optional.of(new Coordinates(Quantity.BIN, numbers, new double[0], false));
    }
    if (counts) {
      return Optional.of(new Coordinates(Quantity.BIN, numbers, numbers, true));
    }
    List<List<Float>> ofReference = densities(channel, points, false);
    List<List<Float>> ofData = densities(channel, points, true);
    if (ofReference.equals(ofData)) {
      return Optional.of(new Coordinates(Quantity.BIN, numbers, numbers, true));
    }
    // Only its densities say where a row of the data lies, so rows with equal ones share a bin.
    Map<List<Float>, Integer> bins = new HashMap<>();
    ofReference.forEach(key -> bins.putIfAbsent(key, bins.size() + 1));
    if (!bins.keySet().containsAll(ofData)) {
      return Optional.empty();
    }
    return Optional.of(
        new Coordinates(
            Quantity.BIN,
            ofReference.stream().mapToDouble(key -> bins.getOrDefault(key, 0)).toArray(),
            ofData.stream().mapToDouble(key -> bins.getOrDefault(key, 0)).toArray(),
            true));
  }

  private static List<List<Float>> densities(
      ChannelRows channel, List<double[]> points, boolean ofData) {
    List<double[]> columns = new ArrayList<>();
    for (double[] point : points) {
      for (int s = 0; s < channel.processes; s++) {
        columns.add(channel.density(s, point, ofData));
      }
    }
    return IntStream.range(0, columns.get(0).length)
        .mapToObj(row -> columns.stream().map(column -> (float) column[row]).toList())
        .toList();
  }

  /** The kept columns of the reference, but for those that hold ratios. */
  static List<Coordinates> features(ChannelRows channel) {
    List<String> ratios = channel.layout.sources().stream().map(RatioSource::column).toList();
    List<String> names =
        channel.reference.features.columnNames().stream()
            .filter(name -> !ratios.contains(name))
            .toList();
    Map<String, double[]> observed =
        channel.hasData() ? observedFeatures(channel.layout.channel, names) : Map.of();
    return names.stream()
        .map(
            name ->
                new Coordinates(
                    new Quantity(Quantity.Kind.FEATURE, name),
                    channel.reference.features.column(name),
                    observed.getOrDefault(name, new double[0]),
                    observed.containsKey(name)))
        .toList();
  }

  /** Those that the data have and that can be read, for the rows that count. */
  private static Map<String, double[]> observedFeatures(Channel channel, List<String> names) {
    DerivedNtuple data = DerivedNtuple.of(channel.observed().orElseThrow());
    Optional<String> weight = channel.observedWeight();
    List<String> present =
        names.stream().filter(name -> data.has(name) && !weight.equals(Optional.of(name))).toList();
    Map<String, double[]> columns = new HashMap<>();
    if (!tryReading(data, present, weight, columns)) {
      present.forEach(name -> tryReading(data, List.of(name), weight, columns));
    }
    return columns;
  }

  private static boolean tryReading(
      Ntuple data, List<String> names, Optional<String> weight, Map<String, double[]> into) {
    if (names.isEmpty()) {
      return true;
    }
    Columns all;
    try {
      all = data.read(Stream.concat(names.stream(), weight.stream()).toList());
    } catch (InputException unreadable) {
      // The fit did not need the column. The goodness of fit lists it as not tested.
      return false;
    }
    Columns counted =
        weight
            .map(all::column)
            .map(w -> all.select(IntStream.range(0, w.length).filter(i -> w[i] != 0).toArray()))
            .orElse(all);
    names.forEach(name -> into.put(name, counted.column(name)));
    return true;
  }

  /** S / B, from the intensities with and without the signal. */
  static Coordinates ratio(ChannelRows channel, double[] withSignal, double[] without) {
    double[] reference = excess(channel, withSignal, without, false);
    double[] data = excess(channel, withSignal, without, true);
    boolean signed = Arrays.stream(reference).anyMatch(ratio -> ratio < 0);
    for (double[] ratios : List.of(reference, data)) {
      for (int row = 0; row < ratios.length; row++) {
        // In single precision, so that rounding does not make a constant ratio vary.
        ratios[row] =
            (float) (signed ? Math.log1p(ratios[row]) : Math.log10(Math.max(0, ratios[row])));
      }
    }
    return new Coordinates(
        new Quantity(signed ? Quantity.Kind.SIGNED_RATIO : Quantity.Kind.RATIO, "S/B"),
        reference,
        data,
        channel.hasData());
  }

  private static double[] excess(
      ChannelRows channel, double[] withSignal, double[] without, boolean ofData) {
    double[] ratios = channel.intensity(withSignal, ofData);
    double[] background = channel.intensity(without, ofData);
    for (int row = 0; row < ratios.length; row++) {
      ratios[row] = (ratios[row] - background[row]) / background[row];
    }
    return ratios;
  }
}
