package hep.asimov.internal.inference;

import hep.asimov.fit.Stretch;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Scales;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.BlockedSample;
import hep.asimov.internal.likelihood.ChannelTerm;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Warnings that a number, though rightly computed, may mislead. */
public final class AsymptoticCautions {
  /** Of t, for an Asimov sample. */
  private static final double RELATIVE_ERROR = 0.02;

  /** Of √t, for data. */
  private static final double SHIFT = 0.1;

  private static final double FEW_EVENTS = 30;
  private static final double FEW_BACKGROUND_EVENTS = 5;

  private AsymptoticCautions() {}

  /** The asymptotic formulae take the intensity for a straight line over the values that matter. */
  static void nonlinearity(
      Likelihood likelihood, int poi, double[] best, Stretch interval, NoticeLog notes) {
    ModelLayout layout = likelihood.model.layout;
    Parameter parameter = layout.parameters.get(poi);
    double low =
        Scales.clamp(
            parameter,
            Math.min(
                parameter.nullValue(),
                Double.isFinite(interval.low()) ? interval.low() : parameter.nullValue()));
    double high =
        Double.isFinite(interval.high()) ? interval.high() : best[poi] + likelihood.scale(poi);
    boolean bends = false;
    for (ChannelTerm channel : likelihood.channels()) {
      double[][] yields =
          IntStream.rangeClosed(0, 4)
              .mapToObj(
                  step -> {
                    double[] point = best.clone();
                    point[poi] = low + (high - low) * step / 4;
                    return channel.yields(point);
                  })
              .toArray(double[][]::new);
      for (int s = 0; s < yields[0].length; s++) {
        double change = yields[4][s] - yields[0][s];
        for (int step = 1; step < 4; step++) {
          bends |=
              Math.abs(yields[step][s] - yields[0][s] - change * step / 4)
                  > 0.1 * Math.abs(change) + 1e-12 * Math.abs(yields[0][s]);
        }
      }
      double lopsidedness =
          Math.abs(interval.high() + interval.low() - 2 * best[poi])
              / (interval.high() - interval.low());
      bends |= channel.layout().shapeIndex(poi) >= 0 && lopsidedness > 0.2;
    }
    if (bends) {
      notes.warn(
          "nonlinear-model",
          "The model is far from linear in "
              + parameter.name()
              + ", so the asymptotic significance, intervals and limits may not hold; check them with toys.");
    }
  }

  /**
   * Warns if telling two values of a parameter apart rests on few events of the first. Their number
   * is that of the counting experiment with the same sums A = Σ (√ν₁ − √ν₀)² and B = Σ |√ν₁ − √ν₀|³
   * / (√ν₁ + √ν₀), which is A (A − B)² / (4 B²).
   */
  static void fewEvents(
      Likelihood likelihood,
      double[] point,
      int poi,
      double without,
      double with,
      NoticeLog notes) {
    double[] first = point.clone();
    double[] second = point.clone();
    first[poi] = without;
    second[poi] = with;
    double squares = 0;
    double cubes = 0;
    for (ChannelTerm channel : likelihood.channels()) {
      double[] before = channel.expected(first);
      double[] after = channel.expected(second);
      for (int row = 0; row < before.length; row++) {
        double rootBefore = Math.sqrt(Math.abs(before[row]));
        double rootAfter = Math.sqrt(Math.abs(after[row]));
        double distance = Math.abs(rootAfter - rootBefore);
        double square = Math.signum(before[row] + after[row]) * distance * distance;
        squares += square;
        cubes += distance == 0 ? 0 : square * distance / (rootAfter + rootBefore);
      }
    }
    double events = squares * Math.pow((squares - cubes) / (2 * cubes), 2);
    if (events < FEW_BACKGROUND_EVENTS) {
      Parameter parameter = likelihood.parameters().get(poi);
      notes.warn(
          "few-events",
          "Where the sensitivity to "
              + parameter.name()
              + " lies, about "
              + Numbers.show(events < 1e-9 ? 0 : events, 2)
              + " events are expected at "
              + parameter.name()
              + " = "
              + Numbers.show(without)
              + ", so the asymptotic significance, intervals and limits are rough; check them with toys.");
    }
  }

  /** {@code rises} and {@code errors} pair values of t with their integration errors. */
  public static void integration(
      Likelihood likelihood, double[] rises, double[] errors, NoticeLog notes) {
    List<BlockedSample> drawn =
        likelihood.model.references.stream().filter(sample -> sample.kind.isRandom()).toList();
    double fewest =
        drawn.stream()
            .mapToDouble(BlockedSample::effectiveSize)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    if (fewest < FEW_EVENTS) {
      notes.warn(
          "few-reference-events",
          "A reference sample counts as only "
              + Numbers.show(fewest, 2)
              + " random events, too few even to estimate its integration error. If its rows are bins, mark it 'binned: true'.");
    } else {
      integration(
          likelihood.isAsimov(),
          drawn.stream().mapToLong(BlockedSample::rows).sum(),
          rises,
          errors,
          notes);
    }
  }

  static void integration(
      boolean asimov, long events, double[] rises, double[] errors, NoticeLog notes) {
    double worst =
        IntStream.range(0, rises.length)
            .filter(i -> rises[i] > 1e-9 && (asimov || rises[i] < 36))
            .mapToDouble(
                i ->
                    asimov
                        ? errors[i] / rises[i]
                        : Math.sqrt(rises[i] + errors[i]) - Math.sqrt(rises[i]))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double allowed = asimov ? RELATIVE_ERROR : SHIFT;
    if (worst > allowed) {
      double wanted = allowed / 2;
      double excess =
          asimov ? worst / wanted : (worst * worst + 2 * worst) / (wanted * wanted + 2 * wanted);
      DoubleFunction<String> worded =
          size -> asimov ? Numbers.show(100 * size, 2) + "%" : Numbers.show(size, 2) + " sigma";
      notes.warn(
          "integration-error",
          "The integration error of the "
              + events
              + " reference events matters: it is up to "
              + worded.apply(worst)
              + (asimov ? " of t" : "")
              + ". About "
              + Numbers.show(events * excess * excess, 2)
              + " events would bring it to "
              + worded.apply(wanted)
              + ".");
    }
  }
}
