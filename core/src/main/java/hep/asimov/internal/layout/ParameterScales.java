package hep.asimov.internal.layout;

import hep.asimov.fit.Objective;
import hep.asimov.internal.Scales;
import hep.asimov.model.Parameter;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For each parameter, the size of a step that matters. The guess from its value and range stands
 * unless the Asimov sample shows that it is off by orders of magnitude, as odd units make it.
 */
public final class ParameterScales {
  private static final double LEAST_RISE = 1e-3;
  private static final double MOST_RISE = 1e6;
  private static final int MOST_TRIES = 40;

  private final List<Parameter> parameters;
  private volatile double @Nullable [] measured;

  ParameterScales(List<Parameter> parameters) {
    this.parameters = parameters;
  }

  public double of(int parameter) {
    double[] known = measured;
    return known == null ? Scales.guess(parameters.get(parameter)) : known[parameter];
  }

  public double[] all() {
    return IntStream.range(0, parameters.size()).mapToDouble(this::of).toArray();
  }

  /** Takes over what another copy of the model has measured. */
  public void adopt(double[] scales) {
    measured = scales.clone();
  }

  /** Only the first call measures, so every sample of a model is fitted alike. */
  public synchronized void measureOn(Supplier<? extends Objective> asimov) {
    if (measured == null) {
      Objective t = asimov.get();
      measured = IntStream.range(0, parameters.size()).mapToDouble(i -> measure(t, i)).toArray();
    }
  }

  private double measure(Objective t, int index) {
    Parameter parameter = parameters.get(index);
    double guess = Scales.guess(parameter);
    if (parameter.isFixed() || parameter.constraint().isPresent()) {
      return guess;
    }
    double rise = rise(t, index, guess);
    if (rise >= LEAST_RISE && rise <= MOST_RISE) {
      return guess;
    }
    double widest = (parameter.upper() - parameter.lower()) / 10;
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double step = guess;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      if ((rise > 0.5 && rise < 2) || (rise < 1 && step >= widest)) {
        return rise > 0 ? step : guess;
      }
      tooShort = rise < 1 ? step : tooShort;
      tooLong = rise < 1 ? tooLong : step;
      step =
          tooShort > 0 && Double.isFinite(tooLong)
              ? Math.sqrt(tooShort * tooLong)
              : Math.min(widest, step / Math.max(1e-3, Math.min(1e3, Math.sqrt(rise))));
      rise = rise(t, index, step);
    }
    return guess;
  }

  /** t at that distance from θ_A: upwards, unless only the other side has room and a likelihood. */
  private double rise(Objective t, int index, double step) {
    Parameter parameter = parameters.get(index);
    double[] point = parameters.stream().mapToDouble(Parameter::value).toArray();
    for (int side = 1; side >= -1; side -= 2) {
      point[index] = parameter.value() + side * step;
      if (point[index] == Scales.clamp(parameter, point[index])) {
        double rise = Math.abs(t.value(point));
        if (Double.isFinite(rise)) {
          return rise;
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
