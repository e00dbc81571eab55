package hep.asimov.analysis;

/**
 * How far a compressed reference is from its parent.
 *
 * @param error the largest difference of the profile t; NaN if the run differs from what the sample
 *     was made for
 * @param errorOfErrors likewise, the largest relative difference of a parameter's error
 * @param errorOfCorrelations likewise, the largest difference of a correlation
 */
public record CompressionErrors(
    long parentPoints,
    double parentEffectiveSize,
    double error,
    double errorOfErrors,
    double errorOfCorrelations) {}
