package hep.asimov.internal.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Marching squares: joins the edges of a grid that a level crosses into lines. */
final class ContourTracer {
  /** From node (i, j) to the next one in x or in y. */
  record Edge(int i, int j, boolean alongX) {
    int nextI() {
      return alongX ? i + 1 : i;
    }

    int nextJ() {
      return alongX ? j : j + 1;
    }
  }

  private final double[][] heights;
  private final double level;
  private final Function<Edge, double[]> locate;
  private final Map<Edge, List<Edge>> links = new LinkedHashMap<>();

  /** A height of NaN counts as above the level; a located point with a NaN is left out. */
  ContourTracer(double[][] heights, double level, Function<Edge, double[]> locate) {
    this.heights = heights;
    this.level = level;
    this.locate = locate;
  }

  /** A closed line ends with its first point. */
  List<List<double[]>> lines() {
    for (int i = 0; i + 1 < heights.length; i++) {
      for (int j = 0; j + 1 < heights[i].length; j++) {
        linkCell(i, j);
      }
    }
    List<List<double[]>> lines = new ArrayList<>();
    List<Edge> openEndsFirst =
        links.keySet().stream()
            .sorted(Comparator.comparingInt(edge -> neighbours(edge).size()))
            .toList();
    for (Edge start : openEndsFirst) {
      List<double[]> line = neighbours(start).isEmpty() ? List.of() : follow(start);
      if (!line.isEmpty()) {
        lines.add(line);
      }
    }
    return lines;
  }

  private void linkCell(int i, int j) {
    List<Edge> crossed =
        Stream.of(
                new Edge(i, j, true),
                new Edge(i + 1, j, false),
                new Edge(i, j + 1, true),
                new Edge(i, j, false))
            .filter(edge -> isBelow(edge.i(), edge.j()) != isBelow(edge.nextI(), edge.nextJ()))
            .toList();
    // In a saddle, the cell's mean says which two corners are joined.
    boolean middleBelow =
        heights[i][j] + heights[i + 1][j] + heights[i][j + 1] + heights[i + 1][j + 1] <= 4 * level;
    int shift = crossed.size() == 4 && middleBelow != isBelow(i, j) ? 1 : 0;
    for (int k = 0; k < crossed.size(); k += 2) {
      Edge one = crossed.get(k + shift);
      Edge other = crossed.get((k + shift + 1) % crossed.size());
      neighbours(one).add(other);
      neighbours(other).add(one);
    }
  }

  private List<double[]> follow(Edge start) {
    List<double[]> line = new ArrayList<>();
    line.add(locate.apply(start));
    Edge edge = start;
    while (!neighbours(edge).isEmpty()) {
      Edge next = neighbours(edge).remove(0);
      neighbours(next).remove(edge);
      line.add(next.equals(start) ? line.get(0) : locate.apply(next));
      edge = next;
    }
    line.removeIf(point -> Double.isNaN(point[0] + point[1]));
    return line;
  }

  private List<Edge> neighbours(Edge edge) {
    return links.computeIfAbsent(edge, unused -> new ArrayList<>());
  }

  private boolean isBelow(int i, int j) {
    return heights[i][j] <= level;
  }
}
