package hep.asimov.internal.fit;

import hep.asimov.internal.matrix.Cholesky;
import hep.asimov.internal.matrix.EigenSpectrum;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The spectrum of part of a Hessian, in units that give it a unit diagonal. */
public final class ScaledHessian {
  /** An eigenvalue below which a direction is not measured at all. */
  public static final double FLAT = 1e-9;

  public final double[] units;
  public final EigenSpectrum spectrum;

  public ScaledHessian(double[][] hessian, int[] used) {
    int n = used.length;
    units = units(hessian, used);
    DMatrixRMaj scaled = new DMatrixRMaj(n, n);
    Arrays.setAll(
        scaled.data, k -> hessian[used[k / n]][used[k % n]] * units[k / n] * units[k % n]);
    spectrum = new EigenSpectrum(scaled);
  }

  /**
   * The inverse of that part, in the Hessian's own units, if no direction is anywhere near flat.
   */
  public static Optional<double[][]> plainInverse(double[][] hessian, int[] used) {
    double[] units = units(hessian, used);
    Optional<double[][]> inverse =
        Cholesky.of(hessian, used, units, 0)
            .map(Cholesky::inverse)
            .filter(
                matrix ->
                    IntStream.range(0, used.length).mapToDouble(i -> matrix[i][i]).sum()
                        < 0.1 / FLAT);
    inverse.ifPresent(
        matrix ->
            IntStream.range(0, used.length)
                .forEach(i -> Arrays.setAll(matrix[i], j -> matrix[i][j] * (units[i] * units[j]))));
    return inverse;
  }

  private static double[] units(double[][] hessian, int[] used) {
    return Arrays.stream(used)
        .mapToDouble(i -> 1 / Math.sqrt(Math.max(1e-300, Math.abs(hessian[i][i]))))
        .toArray();
  }
}
