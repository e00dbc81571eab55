package hep.asimov.internal.compress;

/**
 * The chosen events against the whole sample at one point that played no part in choosing them.
 *
 * @param value of the region's parameter
 * @param t the profile's, on the chosen events
 * @param difference from the whole sample's, without its sign
 */
public record ProbeCheck(ProfileRegion region, double value, double t, double difference) {}
