package hep.asimov.internal.matrix;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues and eigenvectors of a symmetric matrix. */
public final class EigenSpectrum {
  private final double[] values;
  private final double[][] vectors;

  public EigenSpectrum(DMatrixRMaj symmetric) {
    int n = symmetric.numRows;
    values = new double[n];
    vectors = new double[n][];
    if (n == 0) {
      return;
    }
    EigenDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.eig(n, true, true);
    if (!decomposition.decompose(symmetric.copy())) {
      throw new ArithmeticException("the eigenvalues of a Hessian did not converge");
    }
    for (int i = 0; i < n; i++) {
      values[i] = decomposition.getEigenvalue(i).real;
      vectors[i] = Objects.requireNonNull(decomposition.getEigenVector(i)).data;
    }
  }

  public double value(int index) {
    return values[index];
  }

  public double[] vector(int index) {
    return vectors[index];
  }

  public int leastIndex() {
    return IntStream.range(0, values.length)
        .reduce((i, j) -> values[j] < values[i] ? j : i)
        .orElseThrow();
  }

  /** The largest size of an eigenvalue, and at least 1. */
  public double largest() {
    return Arrays.stream(values).map(Math::abs).reduce(1, Math::max);
  }

  /** The matrix with the same eigenvectors and changed eigenvalues. */
  public double[][] mapped(DoubleUnaryOperator change) {
    int n = values.length;
    double[][] result = new double[n][n];
    for (int k = 0; k < n; k++) {
      double value = change.applyAsDouble(values[k]);
      double[] vector = vectors[k];
      for (int i = 0; value != 0 && i < n; i++) {
        double[] row = result[i];
        for (int j = 0; j < n; j++) {
          row[j] += value * (vector[i] * vector[j]);
        }
      }
    }
    return result;
  }
}
