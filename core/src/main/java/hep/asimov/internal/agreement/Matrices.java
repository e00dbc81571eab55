package hep.asimov.internal.agreement;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** EJML's operations as expressions. */
final class Matrices {
  private Matrices() {}

  static DMatrixRMaj times(DMatrixRMaj first, DMatrixRMaj... others) {
    DMatrixRMaj product = first;
    for (DMatrixRMaj other : others) {
      product =
          product.numCols == 0
              ? new DMatrixRMaj(product.numRows, other.numCols)
              : CommonOps_DDRM.mult(product, other, null);
    }
    return product;
  }

  static DMatrixRMaj plus(DMatrixRMaj one, DMatrixRMaj other) {
    return CommonOps_DDRM.add(one, other, null);
  }

  static DMatrixRMaj minus(DMatrixRMaj one, DMatrixRMaj other) {
    return CommonOps_DDRM.subtract(one, other, null);
  }

  static DMatrixRMaj transposed(DMatrixRMaj matrix) {
    return CommonOps_DDRM.transpose(matrix, null);
  }

  /** The trace of one matrix times the other's transpose. */
  static double dot(DMatrixRMaj one, DMatrixRMaj other) {
    return dot(one.data, other.data, one.getNumElements());
  }

  static double dot(double[] one, double[] other, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  /** The given rows and columns of a table. */
  static DMatrixRMaj block(double[][] table, int top, int bottom, int left, int right) {
    DMatrixRMaj block = new DMatrixRMaj(bottom - top, right - left);
    for (int row = top; row < bottom; row++) {
      System.arraycopy(table[row], left, block.data, (row - top) * block.numCols, block.numCols);
    }
    return block;
  }
}
