package hep.asimov.internal.agreement;

import java.util.Optional;

/**
 * One channel along one quantity. The outer bins hold what lies beyond them too.
 *
 * @param q0Shares each bin's part of the expected q0
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record Projection(
    Quantity quantity,
    double[] edges,
    Stack beforeFit,
    Optional<Stack> afterFit,
    Optional<double[]> observed,
    Optional<double[]> q0Shares) {}
