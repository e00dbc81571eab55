package hep.asimov.internal.layout;

import hep.asimov.internal.kernel.Parallel;
import java.util.Arrays;
import java.util.List;

/** A channel's bins at one point, with what their derivatives need again. */
public final class BinExpectation {
  /** ν_b, summed over the processes. */
  public final double[] expected;

  public final double[][] byProcess;

  final double[] point;

  /** By process: count_b + Σ shifts_b. */
  final double[][] shifted;

  BinExpectation(List<Template> templates, double[] point) {
    this.point = point.clone();
    shifted = new double[templates.size()][];
    byProcess = new double[shifted.length][];
    expected = new double[templates.get(0).nominal.length];
    for (int s = 0; s < shifted.length; s++) {
      shifted[s] = templates.get(s).shifted(point);
      byProcess[s] = templates.get(s).expected(point, shifted[s]);
      Parallel.add(expected, byProcess[s]);
    }
  }

  public boolean isAt(double[] other) {
    return Arrays.equals(point, other);
  }
}
