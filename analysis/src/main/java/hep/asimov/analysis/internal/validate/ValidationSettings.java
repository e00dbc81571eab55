package hep.asimov.analysis.internal.validate;

import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;

/**
 * How strict a validation is.
 *
 * @param tolerance the relative deviation allowed of a density
 * @param maxBias that of the best value, in standard deviations
 * @param toys of each kind; 0 for none
 */
public record ValidationSettings(double tolerance, double maxBias, int toys, long seed) {
  public ValidationSettings {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new InputException(
          "--tolerance must lie between 0 and 1, not " + Numbers.show(tolerance));
    }
    if (!(maxBias > 0 && Double.isFinite(maxBias))) {
      throw new InputException(
          "--max-bias must be a positive number, not " + Numbers.show(maxBias));
    }
    if (toys < 0) {
      throw new InputException("--toys cannot be negative, as " + toys + " is");
    }
  }
}
