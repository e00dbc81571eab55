package hep.asimov.ntuples.internal;

/** A column as its file declares it; {@code type} is in the format's own words. */
public record Column(String name, String type, boolean numeric) {}
