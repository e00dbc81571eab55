package hep.asimov.checks;

import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;

/**
 * How strict a validation is.
 *
 * @param tolerance the relative deviation allowed of a density
 * @param maxBias that of the best value, in standard deviations
 * @param toys of each kind; 0 for none
 */
public record ValidationOptions(double tolerance, double maxBias, int toys, long seed) {
  public static ValidationOptions defaults() {
    return new ValidationOptions(0.02, 0.3, 2000, 1);
  }

  public ValidationOptions {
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

  public ValidationOptions withTolerance(double tolerance) {
    return new ValidationOptions(tolerance, maxBias, toys, seed);
  }

  public ValidationOptions withMaxBias(double maxBias) {
    return new ValidationOptions(tolerance, maxBias, toys, seed);
  }

  public ValidationOptions withToys(int toys) {
    return new ValidationOptions(tolerance, maxBias, toys, seed);
  }

  public ValidationOptions withSeed(long seed) {
    return new ValidationOptions(tolerance, maxBias, toys, seed);
  }
}
