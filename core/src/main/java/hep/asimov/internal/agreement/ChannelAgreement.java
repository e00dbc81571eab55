package hep.asimov.internal.agreement;

import hep.asimov.fit.ChannelYields;
import java.util.List;
import java.util.Set;

/**
 * One channel's yields and distributions.
 *
 * @param signals the processes that depend on the parameter of interest
 */
public record ChannelAgreement(
    ChannelYields yields, Set<String> signals, List<Projection> projections) {}
