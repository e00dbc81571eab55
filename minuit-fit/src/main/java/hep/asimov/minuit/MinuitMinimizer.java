package hep.asimov.minuit;

import hep.asimov.data.InputException;
import hep.asimov.fit.Minimizer;

/** FreeHEP Minuit as Asimov's minimizer. This class loads without the FreeHEP jars. */
public final class MinuitMinimizer {
  private MinuitMinimizer() {}

  /**
   * MIGRAD for fits, and HESSE, MINOS and MnContours for errors. Threads may share the result.
   *
   * @throws InputException if FreeHEP Minuit is not on the class path
   */
  public static Minimizer create() {
    try {
      Class.forName(
          "org.freehep.math.minuit.MnMigrad", false, MinuitMinimizer.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "the minimizer 'minuit' needs FreeHEP Minuit, which is not on the class path. Put its jar"
              + " (org.freehep:freehep-jminuit or org.freehep:jminuit:1.0) in ~/.asimov/freehep, or"
              + " set FREEHEP_LIB to a folder that holds it, or to a JAS3 or Jas4pp installation. The"
              + " minimizer 'builtin' needs no jars. See docs/freehep.md.",
          e);
    }
    return new MinuitEngine();
  }
}
