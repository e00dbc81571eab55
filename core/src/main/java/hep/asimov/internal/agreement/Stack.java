package hep.asimov.internal.agreement;

/**
 * What the model expects in some bins.
 *
 * @param parts by process and bin
 * @param errors of the total: from the parameters, and from the noise of the reference
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record Stack(double[][] parts, double[] total, double[] errors) {}
