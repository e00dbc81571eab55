package hep.asimov.fit;

/** Values of a parameter from {@code low} to {@code high}. An end that is not known is NaN. */
public record Stretch(double low, double high) {}
