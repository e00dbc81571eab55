package hep.asimov.internal.agreement;

/** Each bin's part of the expected q0, and its events. The data do not coarsen these bins. */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record Q0Shares(double[] edges, double[] shares, double[] events) {}
