package hep.asimov.fit;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One channel's numbers of events.
 *
 * @param beforeFit at the generating point, with errors from the constraints' widths
 * @param afterFit at the fit to the data, with errors from its covariance
 * @param observed absent for a channel without data
 * @param q0Share its part of the expected q0, whose rest lies in the constraints; NaN without a q0
 */
public record ChannelYields(
    String channel,
    YieldTable beforeFit,
    Optional<YieldTable> afterFit,
    OptionalDouble observed,
    double q0Share) {}
