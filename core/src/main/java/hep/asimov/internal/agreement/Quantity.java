package hep.asimov.internal.agreement;

/** What the events of a channel are spread along. */
public record Quantity(Kind kind, String name) {
  static final Quantity BIN = new Quantity(Kind.BIN, "bin");
  static final Quantity COUNT = new Quantity(Kind.COUNT, "events");

  /** B is the intensity at the null value, and S what the parameter of interest adds to it. */
  public enum Kind {
    FEATURE,
    /** log₁₀(S / B). */
    RATIO,
    /** ln(1 + S / B), where S may be negative. */
    SIGNED_RATIO,
    /** Counted from 1. */
    BIN,
    /** The same for all events. */
    COUNT
  }
}
