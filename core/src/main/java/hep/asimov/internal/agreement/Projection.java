package hep.asimov.internal.agreement;

import java.util.Optional;

/** One channel along one quantity. The outer bins hold what lies beyond them too. */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record Projection(
    Quantity quantity,
    double[] edges,
    Stack beforeFit,
    Optional<Stack> afterFit,
    Optional<double[]> observed,
    Optional<Q0Shares> q0Shares) {}
