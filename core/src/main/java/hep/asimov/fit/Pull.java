package hep.asimov.fit;

/**
 * A parameter's distance from its auxiliary observation, and its error, over the constraint's
 * width.
 */
public record Pull(String parameter, double pull, double constraint) {}
