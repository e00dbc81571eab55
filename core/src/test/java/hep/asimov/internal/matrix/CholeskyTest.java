package hep.asimov.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
  private static final int SIZE = 60;
  private static final int[] ALL = IntStream.range(0, SIZE).toArray();
  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(SIZE).toArray();

  /** From a diagonal, over scattered entries that fill in, to a full matrix. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.1, 1})
  void invertsAsALibraryDoes(double filled) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] matrix = new double[SIZE][SIZE];
    for (int i = 0; i < SIZE; i++) {
      matrix[i][i] = SIZE;
      for (int j = 0; j < i; j++) {
        boolean shared = filled > 0 && j % 20 == 0;
        matrix[i][j] = shared || random.nextDouble() < filled ? random.nextDouble(-1, 1) : 0;
        matrix[j][i] = matrix[i][j];
      }
    }
    DMatrixRMaj known = new DMatrixRMaj(matrix);
    CommonOps_DDRM.invert(known);

    assertThat(new DMatrixRMaj(Cholesky.of(matrix, ALL, ONES, 0).orElseThrow().inverse()).data)
        .containsExactly(known.data, within(1e-15));
  }

  @Test
  void refusesASaddle() {
    assertThat(Cholesky.of(new double[][] {{1, 2}, {2, 1}}, new int[] {0, 1}, ONES, 0)).isEmpty();
  }
}
