package hep.asimov.internal.layout;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.data.Progress;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.formula.DerivedNtuple;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an ntuple for a channel: checks the cells, drops weightless rows, evaluates the ratios. */
public final class EventReader {
  private final List<RatioSource> evaluated;
  private final List<String> features;
  private final List<String> finite;
  private final List<String> kept;
  private final @Nullable String weight;
  private boolean signed = true;

  /** {@code extra} columns are carried along unchecked. */
  public EventReader(ChannelLayout layout, Optional<String> weight, List<String> extra) {
    this.weight = weight.orElse(null);
    evaluated = layout.sources().stream().filter(source -> source.parameters().isEmpty()).toList();
    features = layout.features();
    finite =
        layout.sources().stream()
            .filter(source -> !source.ratio().acceptsNaN())
            .flatMap(source -> source.features().stream())
            .distinct()
            .toList();
    kept = Stream.concat(extra.stream(), layout.liveFeatures().stream()).distinct().toList();
  }

  /** Data cannot count a negative number of times. */
  public static EventReader ofObserved(ChannelLayout layout) {
    EventReader reader = new EventReader(layout, layout.channel.observedWeight(), List.of());
    reader.signed = false;
    return reader;
  }

  public static EventReader ofReference(ChannelLayout layout, List<String> extra) {
    return new EventReader(layout, layout.channel.weight(), extra);
  }

  /** Hands over the events in chunks, none of them empty. */
  public void read(Ntuple ntuple, Progress progress, Consumer<Events> sink) {
    List<String> wanted =
        Stream.of(features.stream(), Stream.ofNullable(weight), kept.stream())
            .flatMap(names -> names)
            .distinct()
            .toList();
    AtomicLong rows = new AtomicLong();
    DerivedNtuple.of(ntuple)
        .read(
            wanted,
            chunk -> {
              Cancellation.check();
              Events events = evaluate(chunk);
              if (events.rows() > 0) {
                sink.accept(events);
              }
              progress.update("reading " + ntuple.name(), rows.addAndGet(chunk.rows()), 0);
              return true;
            });
  }

  private Events evaluate(Columns chunk) {
    Events raw = weighted(chunk);
    if (raw.rows() == 0) {
      return raw;
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    finite.forEach(
        feature ->
            requireFinite(raw.columns, raw.columns.column(feature), "column '" + feature + "'"));
    kept.forEach(column -> columns.put(column, raw.columns.column(column)));
    for (RatioSource source : evaluated) {
      boolean ready = features.contains(source.column());
      double[] ratios = ready ? raw.columns.column(source.column()) : source.evaluate(raw.columns);
      if (!ready) {
        requireFinite(raw.columns, ratios, source.role());
      }
      columns.put(source.column(), ratios);
    }
    Columns places = raw.columns.read(List.of());
    return new Events(Columns.of(chunk.name(), raw.rows(), columns, places::place), raw.weights);
  }

  private Events weighted(Columns chunk) {
    if (weight == null) {
      double[] ones = new double[chunk.rows()];
      Arrays.fill(ones, 1);
      return new Events(chunk, ones);
    }
    double[] weights = chunk.column(weight);
    requireFinite(chunk, weights, "column '" + weight + "'");
    for (int row = 0; row < weights.length; row++) {
      if (!signed && weights[row] < 0) {
        throw new InputException(
            chunk.place(row)
                + ": the weight in column '"
                + weight
                + "' is "
                + Numbers.show(weights[row])
                + ", but the weights of observed events cannot be negative");
      }
    }
    int[] counted = IntStream.range(0, weights.length).filter(row -> weights[row] != 0).toArray();
    Events all = new Events(chunk, weights);
    return counted.length == weights.length ? all : all.select(counted);
  }

  private static void requireFinite(Columns chunk, double[] values, String what) {
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        throw new InputException(
            chunk.place(row)
                + ": "
                + what
                + (Double.isNaN(values[row]) ? " is empty or NaN" : " is infinite")
                + ", where a finite number is needed");
      }
    }
  }
}
