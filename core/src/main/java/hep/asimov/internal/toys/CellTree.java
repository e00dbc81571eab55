package hep.asimov.internal.toys;

import hep.asimov.internal.kernel.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorts rows into cells of similar likelihood ratios. Merging rows lowers t by Σ w Var(log u), with
 * * u the tested over the generating intensity, so the cell that has most of that variance is
 * halved until little is left.
 */
final class CellTree {
  /** Keeps the logarithm finite where the intensity vanishes. */
  private static final double LEAST_RATIO = 1e-12;

  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final List<Probe> probes;
  private final double[][] columns;
  private final double[][] logRatios;
  private final double[][] weights;

  /**
   * A test that matters.
   *
   * @param counts the rows' mean counts where toys are generated
   * @param base the coefficients c_s there
   * @param coefficients those at the tested point
   * @param importance the weight of what t loses
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Probe(double[] counts, double[] base, double[] coefficients, double importance) {}

  /** The cell of each row, and how many cells there are; some may be empty. */
  @SuppressWarnings("ArrayRecordComponent")
  record Cells(int[] ofRow, int count) {}

  private final class Node {
    final int[] members;
    final double[] losses = new double[probes.size()];
    int worst;
    double cut;
    int cell;
    double[] plane = {};
    Node @Nullable [] halves;

    Node(int[] members) {
      this.members = members;
      for (int j = 0; j < losses.length; j++) {
        double[] values = logRatios[j];
        double[] counts = weights[j];
        double first = values[members[0]];
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int member : members) {
          double offset = values[member] - first;
          total += counts[member];
          sum += counts[member] * offset;
          squares += counts[member] * offset * offset;
        }
        losses[j] = probes.get(j).importance * Math.max(0, squares - sum * sum / total);
        if (j == 0 || losses[j] > losses[worst]) {
          worst = j;
          cut = first + sum / total;
        }
      }
    }

    /** At the mean of the worst probe; nothing if all rows lie on one side. */
    Node @Nullable [] halve() {
      int[] sorted = new int[members.length];
      int below = 0;
      int above = members.length;
      for (int member : members) {
        sorted[logRatios[worst][member] > cut ? --above : below++] = member;
      }
      if (below > 0 && below < members.length) {
        Probe probe = probes.get(worst);
        plane = new double[columns.length];
        Arrays.setAll(plane, s -> probe.coefficients[s] - Math.exp(cut) * probe.base[s]);
        halves =
            new Node[] {
              new Node(Arrays.copyOf(sorted, below)),
              new Node(Arrays.copyOfRange(sorted, below, members.length))
            };
      }
      return halves;
    }
  }

  /** The cuts are chosen on about {@code looked} of the rows. There must be a probe. */
  CellTree(double[][] columns, List<Probe> probes, int looked) {
    this.columns = columns;
    this.probes = probes;
    int rows = columns[0].length;
    int size = Math.min(looked, rows);
    weights = new double[probes.size()][size];
    logRatios = new double[probes.size()][size];
    for (int j = 0; j < logRatios.length; j++) {
      Probe probe = probes.get(j);
      for (int i = 0; i < size; i++) {
        int row = size == rows ? i : scattered(i, rows);
        weights[j][i] = probe.counts[row] * rows / size;
        double ratio =
            FixedShapeChannel.dot(probe.coefficients, columns, row)
                / FixedShapeChannel.dot(probe.base, columns, row);
        logRatios[j][i] =
            Math.log(ratio > LEAST_RATIO ? Math.min(ratio, 1 / LEAST_RATIO) : LEAST_RATIO);
      }
    }
  }

  /**
   * The i-th of an even choice of rows: no order of theirs repeats in step with the golden ratio.
   */
  static int scattered(int i, int rows) {
    double turns = i * GOLDEN_RATIO;
    return (int) ((turns - Math.floor(turns)) * rows);
  }

  /** Cells in which no probe should lose more than {@code goal}, unless that takes too many. */
  Optional<Cells> cells(double goal, int most) {
    int[] all = new int[weights[0].length];
    Arrays.setAll(all, i -> i);
    Node root = new Node(all);
    double[] losses = root.losses.clone();
    List<Node> leaves = new ArrayList<>();
    PriorityQueue<Node> open =
        new PriorityQueue<>(Comparator.comparingDouble(node -> -node.losses[node.worst]));
    open.add(root);
    while (!open.isEmpty() && Arrays.stream(losses).anyMatch(loss -> loss > goal)) {
      if (open.size() + leaves.size() >= most) {
        return Optional.empty();
      }
      Node node = open.remove();
      Node[] halves = node.halve();
      if (halves == null) {
        leaves.add(node);
      } else {
        open.addAll(List.of(halves));
        Arrays.setAll(
            losses, j -> losses[j] - node.losses[j] + halves[0].losses[j] + halves[1].losses[j]);
      }
    }
    int count = number(root, 0);
    return Optional.of(new Cells(assign(root), count));
  }

  private static int number(Node node, int first) {
    node.cell = first;
    return node.halves == null ? first + 1 : number(node.halves[1], number(node.halves[0], first));
  }

  private int[] assign(Node root) {
    int[] cells = new int[columns[0].length];
    Parallel.forEach(
        cells.length,
        50,
        row -> {
          Node node = root;
          while (node.halves != null) {
            node = node.halves[FixedShapeChannel.dot(node.plane, columns, row) > 0 ? 1 : 0];
          }
          cells[row] = node.cell;
        });
    return cells;
  }
}
