package hep.asimov.file.internal.workspace;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.Entry;
import hep.asimov.file.internal.Sources;
import hep.asimov.file.internal.input.Formats;
import hep.asimov.internal.layout.RatioSource;
import hep.asimov.model.Channel;
import hep.asimov.model.Interpolation;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The NumPy files of one unbinned channel, each with a value for every event, as one table. */
final class EventArrays {
  private static final String WEIGHT = "reference_weight";

  final String channel;
  private final Path folder;
  private final Sources sources;
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private final Map<String, double[]> nominal = new HashMap<>();
  private int rows = -1;

  EventArrays(String channel, Path folder, Sources sources) {
    this.channel = channel;
    this.folder = folder;
    this.sources = sources;
  }

  /** A sample with its ratio; its yield is its "data" times the factor. */
  PhysicsProcess process(Entry sample, Entry ratios, String factor) {
    double events = Parts.single(sample.get("data"));
    double[] values = values(ratios);
    nominal.put(Parts.name(sample), values);
    Ratio ratio = ratio(values, Parts.name(sample));
    return sample.located(
        () -> PhysicsProcess.of(Parts.name(sample), events + " * (" + factor + ")", ratio));
  }

  /** A "normplusshape" modifier: factors on the yield, and ratios of the shape. */
  PhysicsProcess withSystematic(
      PhysicsProcess process, Entry modifier, Interpolation interpolation) {
    Entry data = modifier.get("data");
    String name = Parts.name(modifier);
    double up = Parts.single(data.get("hi_data"));
    double down = Parts.single(data.get("lo_data"));
    Ratio above = ratio(values(data.get("hi_ratio")), process.name(), name, "up");
    Ratio below = ratio(values(data.get("lo_ratio")), process.name(), name, "down");
    return modifier.located(
        () ->
            process.withSystematic(
                Systematic.of(name, interpolation).withYield(up, down).withShape(above, below)));
  }

  /** Adds a file with one column for each feature. */
  void addFeatures(Entry file, List<String> names) {
    double[][] values = read(file, names.size());
    IntStream.range(0, values.length).forEach(k -> columns.put(names.get(k), values[k]));
  }

  double[] values(Entry file) {
    return read(file, 1)[0];
  }

  Channel channel(List<PhysicsProcess> processes, double[] weights, List<String> features) {
    return Channel.of(channel, table().with(WEIGHT, weights), processes)
        .withWeight(WEIGHT)
        .withFeatures(features);
  }

  /** The weighted mean of a process's ratio. */
  double normaliser(String process, double[] weights) {
    double[] ratios = Objects.requireNonNull(nominal.get(process));
    return IntStream.range(0, rows).mapToDouble(row -> weights[row] * ratios[row]).sum()
        / Arrays.stream(weights).sum();
  }

  Columns table() {
    return Columns.of("the arrays of channel '" + channel + "'", columns);
  }

  private Ratio ratio(double[] values, String... parts) {
    String column = RatioSource.columnOf(parts);
    while (columns.containsKey(column)) {
      column += "_";
    }
    columns.put(column, values);
    return Ratio.column(column);
  }

  private double[][] read(Entry name, int width) {
    Path file = sources.resolve(folder, name);
    double[][] values = name.located(() -> columnsOf(Formats.table(file, null), width));
    rows = rows < 0 ? values[0].length : rows;
    if (values[0].length != rows) {
      throw name.error(
          file + " has " + values[0].length + " rows, but the channel's other arrays have " + rows);
    }
    return values;
  }

  private static double[][] columnsOf(Ntuple array, int width) {
    Map<String, ColumnKind> kinds = array.columnKinds();
    if (kinds.size() != 1 || kinds.containsValue(ColumnKind.TEXT)) {
      throw new InputException(array.name() + " is not a plain array of numbers");
    }
    String column = kinds.keySet().iterator().next();
    List<double[]> blocks = new ArrayList<>();
    array.read(
        kinds,
        block -> {
          double[] numbers =
              kinds.containsValue(ColumnKind.ARRAY)
                  ? block.arrays(column).elements()
                  : block.column(column);
          if (numbers.length != (long) block.rows() * width) {
            throw new InputException(
                array.name()
                    + " has "
                    + numbers.length / block.rows()
                    + " numbers a row, not "
                    + width);
          }
          return blocks.add(numbers);
        });
    double[][] values =
        new double[width]
            [Math.toIntExact(blocks.stream().mapToLong(block -> block.length).sum() / width)];
    int row = 0;
    for (double[] block : blocks) {
      for (int at = 0; at < block.length; row++) {
        for (int k = 0; k < width; k++) {
          values[k][row] = block[at++];
        }
      }
    }
    return values;
  }
}
