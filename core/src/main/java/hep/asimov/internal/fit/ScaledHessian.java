package hep.asimov.internal.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** The spectrum of part of a Hessian, in units that give it a unit diagonal. */
public final class ScaledHessian {
  /** An eigenvalue below which a direction is not measured at all. */
  public static final double FLAT = 1e-9;

  public final double[] units;
  public final EigenSpectrum spectrum;

  public ScaledHessian(double[][] hessian, int[] used) {
    int n = used.length;
    units =
        Arrays.stream(used)
            .mapToDouble(i -> 1 / Math.sqrt(Math.max(1e-300, Math.abs(hessian[i][i]))))
            .toArray();
    DMatrixRMaj scaled = new DMatrixRMaj(n, n);
    Arrays.setAll(
        scaled.data, k -> hessian[used[k / n]][used[k % n]] * units[k / n] * units[k % n]);
    spectrum = new EigenSpectrum(scaled);
  }
}
