package hep.asimov.internal.compress;

import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;

/** Either a number of events for each channel, or a tolerance on the profile t; the other is 0. */
public record CompressionGoal(int points, double tolerance) {
  public static final int MOST_POINTS = 4096;
  public static final CompressionGoal DEFAULT = new CompressionGoal(0, 1e-3);

  public static CompressionGoal ofPoints(long points) {
    if (points < 1 || points > MOST_POINTS) {
      throw new InputException(
          "a compressed sample has from 1 to " + MOST_POINTS + " points, not " + points);
    }
    return new CompressionGoal((int) points, 0);
  }

  public static CompressionGoal ofTolerance(double tolerance) {
    if (!(tolerance > 0 && Double.isFinite(tolerance))) {
      throw new InputException("the tolerance must be positive, not " + Numbers.show(tolerance));
    }
    return new CompressionGoal(0, tolerance);
  }

  public boolean isMetBy(CompressionAccuracy accuracy) {
    return points > 0 || accuracy.profile() <= tolerance;
  }
}
