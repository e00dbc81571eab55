package hep.asimov.fit;

import java.util.Arrays;
import java.util.List;

/** Keeps the results' tables from being changed. */
final class Copies {
  private Copies() {}

  static double[][] of(double[][] table) {
    return Arrays.stream(table).map(double[]::clone).toArray(double[][]::new);
  }

  static List<List<double[]>> of(List<List<double[]>> lines) {
    return lines.stream().map(line -> line.stream().map(double[]::clone).toList()).toList();
  }
}
