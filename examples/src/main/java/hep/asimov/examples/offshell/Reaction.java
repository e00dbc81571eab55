package hep.asimov.examples.offshell;

import java.util.Locale;
import java.util.function.DoubleBinaryOperator;

/**
 * The processes of pp → ZZ → 4ℓ, as rates in the four-lepton mass (GeV) and the cosine of a Z decay
 * angle. The shapes are invented, but the interference comes from two amplitudes, so that μ S + √μ
 * I + B is positive for every μ.
 */
enum Reaction {
  SIGNAL,
  INTERFERENCE,
  GGZZ,
  QQZZ;

  private static final double ZZ_THRESHOLD = 180;
  private static final double TOP_THRESHOLD = 346;

  private static final DoubleBinaryOperator HIGGS =
      scaledTo(
          40,
          (mass, cosine) ->
              Math.max(0, mass - Region.SIGNAL.lowest())
                  * Math.pow(mass, -4.5)
                  * (1 + 1 / (1 + Math.exp((TOP_THRESHOLD - mass) / 15)))
                  * longitudinal(cosine));

  private static final DoubleBinaryOperator GLUON_CONTINUUM =
      scaledTo(250, (mass, cosine) -> falling(mass, 4) * gluonAngles(mass, cosine));

  private static final DoubleBinaryOperator QUARK_CONTINUUM =
      scaledTo(400, (mass, cosine) -> falling(mass, 5) * transverse(cosine));

  /** As in the analysis file. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Events per GeV and per unit of the cosine, at μ = 1. */
  double rate(double mass, double cosine) {
    return switch (this) {
      case SIGNAL -> HIGGS.applyAsDouble(mass, cosine);
      case GGZZ -> GLUON_CONTINUUM.applyAsDouble(mass, cosine);
      case QQZZ -> QUARK_CONTINUUM.applyAsDouble(mass, cosine);
      case INTERFERENCE -> {
        // Only longitudinal Z bosons interfere: constructively at low mass, then destructively.
        double share = longitudinalShare(mass) * longitudinal(cosine) / gluonAngles(mass, cosine);
        double phase = Math.PI * (0.85 - 0.55 * Math.pow(Region.SIGNAL.lowest() / mass, 6));
        double product = SIGNAL.rate(mass, cosine) * share * GGZZ.rate(mass, cosine);
        yield 2 * Math.sqrt(product) * Math.cos(phase);
      }
    };
  }

  private static double falling(double mass, double power) {
    return Math.sqrt(1 - Math.pow(ZZ_THRESHOLD / mass, 2)) * Math.pow(mass, -power);
  }

  private static double gluonAngles(double mass, double cosine) {
    double share = longitudinalShare(mass);
    return share * longitudinal(cosine) + (1 - share) * transverse(cosine);
  }

  private static double longitudinalShare(double mass) {
    return 0.9 * (1 - Math.pow(ZZ_THRESHOLD / mass, 2));
  }

  private static double longitudinal(double cosine) {
    return 0.75 * (1 - cosine * cosine);
  }

  private static double transverse(double cosine) {
    return 0.375 * (1 + cosine * cosine);
  }

  private static DoubleBinaryOperator scaledTo(double events, DoubleBinaryOperator shape) {
    double scale = events / Region.SIGNAL.integral(shape);
    return (mass, cosine) -> scale * shape.applyAsDouble(mass, cosine);
  }
}
