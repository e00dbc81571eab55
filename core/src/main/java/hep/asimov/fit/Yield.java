package hep.asimov.fit;

/** An expected number of events, with the error that the parameters give it. */
public record Yield(double value, double error) {}
