package hep.asimov.checks;

import hep.asimov.fit.ProfileScan;

/**
 * The fit of one sample. A number that was not found is NaN; {@code error} is that of the best
 * value.
 */
public record ConvergenceFit(
    double q0, double q0Error, double best, double error, boolean atLimit, ProfileScan scan) {}
