package hep.asimov.spark.internal;

import hep.asimov.data.Columns;
import hep.asimov.internal.layout.Events;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Evaluated events in a form that Spark can cache and send.
 *
 * @param id the same however often and wherever the chunk is computed
 * @param placeStart how each row's place starts, as in "events.csv, line "
 * @param placeNumbers the number that follows, for each row or, if they are consecutive, the first
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares chunks.
record Chunk(
    long id,
    String table,
    Map<String, double[]> columns,
    double[] weights,
    String placeStart,
    long[] placeNumbers)
    implements Serializable {

  /** The events are from one file, in its order, and there is at least one. */
  static Chunk of(long id, Events events) {
    Columns all = events.columns;
    Map<String, double[]> columns = new LinkedHashMap<>();
    all.columnNames().forEach(name -> columns.put(name, all.column(name)));
    String first = all.place(0);
    String start = first.substring(0, first.lastIndexOf(' ') + 1);
    int last = all.rows() - 1;
    boolean consecutive = number(all.place(last)) - number(first) == last;
    long[] numbers =
        IntStream.rangeClosed(0, consecutive ? 0 : last)
            .mapToLong(row -> number(all.place(row)))
            .toArray();
    return new Chunk(id, all.name(), columns, events.weights, start, numbers);
  }

  Events events() {
    return new Events(Columns.of(table, weights.length, columns, this::place), weights);
  }

  private String place(int row) {
    return placeStart + (placeNumbers.length == 1 ? placeNumbers[0] + row : placeNumbers[row]);
  }

  private static long number(String place) {
    return Long.parseLong(place, place.lastIndexOf(' ') + 1, place.length(), 10);
  }
}
