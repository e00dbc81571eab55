package hep.asimov.internal.layout;

import hep.asimov.data.Columns;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.ShapeRatios;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** As many events as stay in the cache, in arrays padded with weightless copies of the last one. */
public final class EventBlock {
  public static final int CAPACITY = 512;

  public final int rows;

  /** The padded length. */
  public final int size;

  public final double[] weights;

  /** For each process its stored ratio, or ones. */
  public final double[][] ratios;

  /** For each process, one for each of its shapes. */
  public final ShapeRatios[][] variations;

  /** The rows' places and, if there are parameterised ratios, their columns. */
  public final Columns events;

  private EventBlock(ChannelLayout layout, Events source, int from, int to) {
    rows = to - from;
    size = Kernels.padded(rows);
    weights = new double[size];
    System.arraycopy(source.weights, from, weights, 0, rows);
    Columns all = source.columns;
    Map<String, double[]> live = new LinkedHashMap<>();
    if (layout.counts != null
        || layout.processes.stream().anyMatch(process -> process.parameterised != null)) {
      all.columnNames()
          .forEach(name -> live.put(name, Arrays.copyOfRange(all.column(name), from, to)));
    }
    Columns places = all.read(List.of());
    events = Columns.of(all.name(), rows, live, row -> places.place(from + row));
    ratios = new double[layout.processes.size()][];
    variations = new ShapeRatios[ratios.length][];
    for (int s = 0; s < ratios.length; s++) {
      ProcessLayout process = layout.processes.get(s);
      ratios[s] =
          process.stored == null
              ? ones(size)
              : Kernels.padded(all.column(process.stored.column()), from, to);
      variations[s] =
          process.shapes.stream()
              .map(
                  shape ->
                      shape.variation(
                          Kernels.padded(all.column(shape.up().column()), from, to),
                          Kernels.padded(all.column(shape.down().column()), from, to),
                          events))
              .toArray(ShapeRatios[]::new);
    }
  }

  public static int count(Events events) {
    return (events.rows() + CAPACITY - 1) / CAPACITY;
  }

  /** The block with the given index among those that the events fill. */
  public static EventBlock of(ChannelLayout layout, Events events, int index) {
    return new EventBlock(
        layout, events, index * CAPACITY, Math.min(events.rows(), (index + 1) * CAPACITY));
  }

  public static List<EventBlock> split(ChannelLayout layout, Events events) {
    return IntStream.range(0, count(events)).mapToObj(index -> of(layout, events, index)).toList();
  }

  static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }
}
