package hep.asimov.analysis.internal.run;

import hep.asimov.internal.Numbers;
import hep.asimov.internal.agreement.Quantity;

/** What the figures call a quantity. The only channel of an analysis goes unnamed. */
final class Labels {
  private Labels() {}

  static String axis(Quantity quantity) {
    return switch (quantity.kind()) {
      case RATIO -> "log₁₀(S / B) of the event";
      case SIGNED_RATIO -> "ln(1 + S / B) of the event";
      default -> quantity.name();
    };
  }

  static String title(String channel, Quantity quantity, int channels) {
    if (quantity.kind() == Quantity.Kind.BIN) {
      return channel;
    }
    return (channels == 1 ? "" : channel + ": ") + quantity.name();
  }

  static String file(String channel, Quantity quantity, int channels) {
    return (channels == 1 ? "" : channel + "-") + quantity.name();
  }

  /** As in "events / 2.5". */
  static String perBin(String what, Quantity quantity, double[] edges) {
    double width = edges[1] - edges[0];
    return quantity.kind() == Quantity.Kind.BIN ? what : what + " / " + Numbers.show(width, 3);
  }
}
