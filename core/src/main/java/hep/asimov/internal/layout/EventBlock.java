package hep.asimov.internal.layout;

import hep.asimov.data.Columns;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.kernel.ShapeRatios;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

  /** For each process, what stands in for its parameterised factor, if anything does. */
  final @Nullable FactorExpansion[] expansions;

  private EventBlock(EventBlock same, @Nullable FactorExpansion[] expansions) {
    rows = same.rows;
    size = same.size;
    weights = same.weights;
    ratios = same.ratios;
    variations = same.variations;
    events = same.events;
    this.expansions = expansions;
  }

  private EventBlock(ChannelLayout layout, Events source, int from, int to) {
    expansions = new FactorExpansion[layout.processes.size()];
    rows = to - from;
    size = Kernels.padded(rows);
    weights = new double[size];
    System.arraycopy(source.weights, from, weights, 0, rows);
    Columns all = source.columns;
    Map<String, double[]> live = new LinkedHashMap<>();
    if (layout.readsRows()) {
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
                          events,
                          layout.shortcuts.take(Shortcut.SINGLE_PRECISION)))
              .toArray(ShapeRatios[]::new);
    }
  }

  /** The same events, with the parameterised factors expanded about a point, or held there. */
  public EventBlock expandedAt(ChannelLayout layout, double[] centre, boolean withSlopes) {
    @Nullable FactorExpansion[] expanded = new FactorExpansion[expansions.length];
    for (int s = 0; s < expanded.length; s++) {
      ParameterisedFactor factor = layout.processes.get(s).parameterised;
      expanded[s] = factor == null ? null : new FactorExpansion(factor, events, centre, withSlopes);
    }
    return new EventBlock(this, expanded);
  }

  /** Some rows, with the columns from which a block can be made again. */
  public Columns select(ChannelLayout layout, int[] chosen) {
    Columns selected = events.select(chosen);
    Map<String, double[]> columns = new LinkedHashMap<>();
    selected.columnNames().forEach(name -> columns.put(name, selected.column(name)));
    for (int s = 0; s < ratios.length; s++) {
      ProcessLayout process = layout.processes.get(s);
      double[] stored = ratios[s];
      if (process.stored != null) {
        columns.put(
            process.stored.column(),
            Arrays.stream(chosen).mapToDouble(row -> stored[row]).toArray());
      }
      for (int k = 0; k < variations[s].length; k++) {
        ShapeRatios variation = variations[s][k];
        columns.put(
            process.shapes.get(k).up().column(),
            Arrays.stream(chosen).mapToDouble(row -> variation.ratio(true, row)).toArray());
        columns.put(
            process.shapes.get(k).down().column(),
            Arrays.stream(chosen).mapToDouble(row -> variation.ratio(false, row)).toArray());
      }
    }
    return Columns.of(events.name(), chosen.length, columns, selected::place);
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
    EventBlock[] blocks = new EventBlock[count(events)];
    Parallel.forEach(
        blocks.length,
        CAPACITY * layout.work(),
        index -> blocks[index] = of(layout, events, index));
    return List.of(blocks);
  }

  static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }
}
