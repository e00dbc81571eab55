package hep.asimov.internal.multistart;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The starts for a parameter that moves a peak. It is held at each step while the others settle:
 * left free at once, the signal would vanish and leave the peak nothing to follow.
 */
final class PeakScan {
  /** So many steps beside the known minimum are starts in any case, for a close twin. */
  private static final int NEIGHBOURS = 2;

  private PeakScan() {}

  static List<double[]> starts(Likelihood t, double[] known, boolean[] held, int index) {
    ModelLayout layout = t.model.layout;
    boolean dipsOnly = layout.shortcuts.take(Shortcut.PEAK_DIPS);
    boolean[] mask = held.clone();
    for (int i = 0; i < mask.length; i++) {
      mask[i] |= i == index || (dipsOnly && layout.isRatioInput(i));
    }
    double[] steps = t.model.peakSteps(index);
    Minimum[] fits = new Minimum[steps.length];
    for (int step = 0; step < steps.length; step++) {
      double[] start = known.clone();
      start[index] = steps[step];
      Likelihood there = dipsOnly ? t.frozenAt(start) : t;
      if (!Double.isFinite(there.value(start))) {
        double[] origin = t.origin();
        Arrays.setAll(start, i -> mask[i] ? start[i] : origin[i]);
      }
      fits[step] = new NewtonMinimizer().minimize(there, start, mask);
    }
    int above = (int) Arrays.stream(steps).filter(value -> value < known[index]).count();
    return IntStream.range(0, steps.length)
        .filter(step -> Double.isFinite(fits[step].value()))
        .filter(
            step ->
                !dipsOnly
                    || isDip(fits, step)
                    || (step >= above - NEIGHBOURS && step < above + NEIGHBOURS))
        .mapToObj(step -> fits[step].point())
        .toList();
  }

  /** Where no signal is fitted, all steps are level, and none is a dip. */
  private static boolean isDip(Minimum[] fits, int step) {
    double here = fits[step].value();
    double before = fits[Math.max(0, step - 1)].value() - here;
    double after = fits[Math.min(fits.length - 1, step + 1)].value() - here;
    return Math.min(before, after) >= 0 && Math.max(before, after) > Minima.LOWER;
  }
}
