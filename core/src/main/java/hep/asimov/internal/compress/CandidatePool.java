package hep.asimov.internal.compress;

import hep.asimov.data.Columns;
import hep.asimov.internal.layout.Events;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * The candidates to choose from: a priority sample (Duffield, Lund and Thorup, 2007), which favours
 * the events that matter and whose weights estimate any sum over the whole sample without bias.
 */
final class CandidatePool implements Serializable {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("ArrayRecordComponent") // Compared by priority only.
  private record Candidate(
      double priority, double importance, double weight, String place, double[] values)
      implements Comparable<Candidate>, Serializable {
    @Override
    public int compareTo(Candidate other) {
      return Double.compare(priority, other.priority);
    }
  }

  private final int capacity;

  /** Holds one more than is used: the lowest priority is the threshold. */
  private final PriorityQueue<Candidate> kept = new PriorityQueue<>();

  private String name = "";
  private List<String> columns = List.of();
  private long events;
  private double totalWeight;
  private double squaredWeights;

  CandidatePool(int capacity) {
    this.capacity = capacity;
  }

  /** An event's chance to be kept grows with its weight times its importance. */
  void offer(Events chunk, double[] importances, long chunkId) {
    name = chunk.columns.name();
    columns = chunk.columns.columnNames();
    double[][] values = columns.stream().map(chunk.columns::column).toArray(double[][]::new);
    SplittableRandom random = new SplittableRandom(chunkId).split();
    for (int row = 0; row < chunk.rows(); row++) {
      double weight = chunk.weights[row];
      double priority = Math.abs(weight) * importances[row] / (1 - random.nextDouble());
      if (kept.size() <= capacity || priority > kept.element().priority()) {
        int at = row;
        keep(
            new Candidate(
                priority,
                importances[row],
                weight,
                chunk.columns.place(row),
                Arrays.stream(values).mapToDouble(column -> column[at]).toArray()));
      }
      totalWeight += weight;
      squaredWeights += weight * weight;
    }
    events += chunk.rows();
  }

  CandidatePool merge(CandidatePool other) {
    if (events == 0) {
      return other;
    }
    other.kept.forEach(this::keep);
    events += other.events;
    totalWeight += other.totalWeight;
    squaredWeights += other.squaredWeights;
    return this;
  }

  /** How many were offered. */
  long events() {
    return events;
  }

  double totalWeight() {
    return totalWeight;
  }

  double effectiveSize() {
    return totalWeight * totalWeight / squaredWeights;
  }

  /** With weights that sum to about 1; exactly the whole sample if it fits. */
  Events toEvents() {
    double threshold = kept.size() > capacity ? kept.element().priority() : 0;
    List<Candidate> chosen =
        kept.stream().sorted(Comparator.reverseOrder()).limit(capacity).toList();
    Map<String, double[]> byName = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      byName.put(
          columns.get(i),
          chosen.stream().mapToDouble(candidate -> candidate.values()[column]).toArray());
    }
    List<String> places = chosen.stream().map(Candidate::place).toList();
    return new Events(
        Columns.of(name, chosen.size(), byName, places::get),
        chosen.stream()
            .mapToDouble(
                candidate ->
                    Math.copySign(
                            Math.max(
                                Math.abs(candidate.weight()), threshold / candidate.importance()),
                            candidate.weight())
                        / totalWeight)
            .toArray());
  }

  private void keep(Candidate candidate) {
    kept.add(candidate);
    if (kept.size() > capacity + 1) {
      kept.remove();
    }
  }
}
