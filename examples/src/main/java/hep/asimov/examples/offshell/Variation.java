package hep.asimov.examples.offshell;

import java.util.Locale;
import java.util.function.DoubleBinaryOperator;

/** The systematics that change shapes. Each multiplies a rate by a weight to the power α. */
enum Variation {
  /** Missing higher orders in gg → ZZ, alike for signal, interference and continuum. */
  GG_SCALE,
  /** Electroweak corrections to qq → ZZ, which grow with the mass. */
  QQ_ELECTROWEAK,
  /** The efficiency for soft leptons, which decays along the Z boson's flight give. */
  LEPTON_EFFICIENCY;

  /** As in the analysis file. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean affects(Reaction reaction) {
    return switch (this) {
      case GG_SCALE -> reaction != Reaction.QQZZ;
      case QQ_ELECTROWEAK -> reaction == Reaction.QQZZ;
      case LEPTON_EFFICIENCY -> true;
    };
  }

  DoubleBinaryOperator rate(Reaction reaction, double alpha) {
    return (mass, cosine) -> reaction.rate(mass, cosine) * Math.pow(weight(mass, cosine), alpha);
  }

  private double weight(double mass, double cosine) {
    return switch (this) {
      case GG_SCALE -> 1.15 * Math.pow(mass / 300, 0.08);
      case QQ_ELECTROWEAK -> Math.pow(mass / 200, -0.12);
      case LEPTON_EFFICIENCY -> 1.01 + 0.06 * cosine * cosine;
    };
  }
}
