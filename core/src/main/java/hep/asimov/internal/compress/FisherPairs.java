package hep.asimov.internal.compress;

import hep.asimov.internal.layout.ModelLayout;
import java.util.stream.IntStream;

/** The entries of the covariance that are matched, as quadratic forms of the Fisher matrix. */
final class FisherPairs {
  /** Beyond this, matching every correlation would take more events than all the rest. */
  private static final int MOST_FOR_ALL_PAIRS = 24;

  /** By parameter: its column of the covariance over its error, or zeros. */
  final double[][] directions;

  final double[] errors;

  FisherPairs(Probe probe) {
    directions =
        Probe.covariance(probe.whitening(), probe.measuresErrors() ? probe.point().length : 0);
    errors =
        IntStream.range(0, directions.length)
            .mapToDouble(i -> Math.sqrt(directions[i][i]))
            .toArray();
    for (int i = 0; i < errors.length; i++) {
      for (int j = 0; errors[i] > 0 && j < errors.length; j++) {
        directions[i][j] /= errors[i];
      }
    }
  }

  /** How much the entry counts: variances and the impacts' entries fully, the others little. */
  double importance(int i, int j, ModelLayout layout) {
    if (errors[i] == 0 || errors[j] == 0) {
      return 0;
    }
    boolean central =
        i == j || layout.parameters.get(i).isPoi() || layout.parameters.get(j).isPoi();
    return central ? 1 : errors.length <= MOST_FOR_ALL_PAIRS ? 0.1 : 0;
  }
}
