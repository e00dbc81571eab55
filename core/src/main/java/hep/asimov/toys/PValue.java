package hep.asimov.toys;

/** How many toys reach a statistic, and the asymptotic probability of that. */
public record PValue(double statistic, Fraction p, double asymptotic) {}
