package hep.asimov.internal.agreement;

/**
 * A quantity's value for each row of the reference and of the data.
 *
 * @param observed false where the channel has no data, or they lack the quantity
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
record Coordinates(Quantity quantity, double[] reference, double[] data, boolean observed) {}
