package hep.asimov.aida.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The sums in the bins of a histogram of any dimension. */
final class Bins {
  static final int UNDERFLOW = -2;
  static final int OVERFLOW = -1;

  /** The error of a function value. It is not 0, since JAIDA saves no bin whose error is. */
  static final double NO_ERROR = 1e-100;

  private final double[][] edges;
  private final double[][] coordinates;
  private final double[] weights;
  private final SortedMap<int[], Sums> filled = new TreeMap<>(Arrays::compare);
  private final Sums inRange;
  private final boolean functionValues;

  /** What the fills of one bin add up to. */
  static final class Sums {
    private int entries;
    private double height;
    private double squaredWeights;
    // Moments are taken about the first fill, so that a narrow bin far from 0 keeps its digits.
    private final double[] origin;
    private final double[] first;
    private final double[] second;

    private Sums(int dimension) {
      origin = new double[dimension];
      first = new double[dimension];
      second = new double[dimension];
    }

    private void add(double[] point, double weight) {
      if (entries++ == 0) {
        System.arraycopy(point, 0, origin, 0, point.length);
      }
      height += weight;
      squaredWeights += weight * weight;
      for (int axis = 0; axis < point.length; axis++) {
        double offset = point[axis] - origin[axis];
        first[axis] += weight * offset;
        second[axis] += weight * offset * offset;
      }
    }

    int entries() {
      return entries;
    }

    double height() {
      return height;
    }

    double mean(int axis) {
      return origin[axis] + (height == 0 ? 0 : first[axis] / height);
    }

    double rms(int axis) {
      double shift = first[axis] / height;
      return height == 0 ? 0 : Math.sqrt(Math.max(0, second[axis] / height - shift * shift));
    }
  }

  private Bins(List<double[]> edges, List<double[]> coordinates, double[] weights) {
    this.edges = edges.toArray(double[][]::new);
    this.coordinates = coordinates.toArray(double[][]::new);
    this.weights = weights;
    inRange = new Sums(edges.size());
    double[] point = new double[edges.size()];
    // Millions of fills find their bins faster here than in the sorted map.
    Sums[] byPlace =
        new Sums[edges.stream().mapToInt(axis -> axis.length + 1).reduce(1, (a, b) -> a * b)];
    int[] bin = new int[point.length];
    for (int fill = 0; fill < weights.length; fill++) {
      if (counts(fill)) {
        add(fill, point, bin, byPlace);
      }
    }
    functionValues = filled.values().stream().allMatch(sums -> sums.entries == 1);
  }

  static Bins of(AidaObject.Histogram1D histogram) {
    return new Bins(List.of(histogram.edges()), List.of(histogram.x()), histogram.weights());
  }

  static Bins of(AidaObject.Histogram2D histogram) {
    return new Bins(
        List.of(histogram.xEdges(), histogram.yEdges()),
        List.of(histogram.x(), histogram.y()),
        histogram.weights());
  }

  List<double[]> edges() {
    return List.of(edges);
  }

  /** The indices of the fills that count. */
  IntStream fills() {
    return IntStream.range(0, weights.length).filter(this::counts);
  }

  /** The bins with entries, by their AIDA index on each axis. */
  SortedMap<int[], Sums> filled() {
    return filled;
  }

  Sums inRange() {
    return inRange;
  }

  boolean holdsFunctionValues() {
    return functionValues;
  }

  double error(Sums bin) {
    return functionValues ? NO_ERROR : Math.sqrt(bin.squaredWeights);
  }

  private boolean counts(int fill) {
    for (double[] values : coordinates) {
      if (Double.isNaN(values[fill])) {
        return false;
      }
    }
    return Double.isFinite(weights[fill]);
  }

  private void add(int fill, double[] point, int[] bin, Sums[] byPlace) {
    boolean inside = true;
    int place = 0;
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] = coordinates[axis][fill];
      bin[axis] = index(edges[axis], point[axis]);
      inside &= bin[axis] >= 0;
      place = place * (edges[axis].length + 1) + bin[axis] - UNDERFLOW;
    }
    if (byPlace[place] == null) {
      byPlace[place] = new Sums(bin.length);
      filled.put(bin.clone(), byPlace[place]);
    }
    byPlace[place].add(point, weights[fill]);
    if (inside) {
      inRange.add(point, weights[fill]);
    }
  }

  /** A bin holds its lower edge and not its upper one. */
  static int index(double[] edges, double value) {
    if (value < edges[0]) {
      return UNDERFLOW;
    }
    int bins = edges.length - 1;
    if (value >= edges[bins]) {
      return OVERFLOW;
    }
    // Most axes are even, so this guess is seldom off.
    int bin = Math.min(bins - 1, (int) (bins * ((value - edges[0]) / (edges[bins] - edges[0]))));
    while (value < edges[bin]) {
      bin--;
    }
    while (value >= edges[bin + 1]) {
      bin++;
    }
    return bin;
  }
}
