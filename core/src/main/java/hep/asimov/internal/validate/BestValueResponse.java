package hep.asimov.internal.validate;

import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.likelihood.AsimovMethod;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.toys.TestStatistics;
import hep.asimov.internal.toys.ToyModel;
import hep.asimov.model.Parameter;
import hep.asimov.toys.Statistic;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * How far one more event moves the best value, to first order and in standard deviations. That is
 * the slope of log h along the profile, so the other parameters are free to follow.
 */
final class BestValueResponse {
  /** In widths: close enough to θ_A for t to be a parabola. */
  private static final double NEAR = 0.1;

  /** NaN where the model has no sensitivity, or the fit failed. */
  final double sigma;

  private final ToyModel model;
  private final Likelihood asimov;
  private final double[] near;
  private final double step;
  private final IdentityHashMap<Events, double[]> known = new IdentityHashMap<>();

  BestValueResponse(ToyModel model) {
    this.model = model;
    asimov = model.whole.asimov();
    Parameter parameter = model.parameter();
    boolean upwards =
        parameter.upper() - parameter.value() >= parameter.value() - parameter.lower();
    double value = parameter.value() + (upwards ? NEAR : -NEAR) * model.width;
    TestStatistics tested = model.expected(List.of(value));
    double rise = tested.get(Statistic.T, value);
    near = tested.conditionalPoint(value).orElse(asimov.origin());
    step = rise > 1e-9 ? Math.copySign(Math.sqrt(rise), value - parameter.value()) : Double.NaN;
    sigma = (value - parameter.value()) / step;
  }

  /** For each of a channel's events. */
  double[] of(int channel, Events events) {
    return known.computeIfAbsent(
        events,
        unused -> {
          double[] nominal = intensities(channel, events, asimov.origin());
          double[] moved = intensities(channel, events, near);
          Arrays.setAll(moved, row -> (moved[row] / nominal[row] - 1) / step);
          return moved;
        });
  }

  private double[] intensities(int channel, Events events, double[] point) {
    ChannelLayout layout = model.layout.channels.get(channel);
    return AsimovMethod.intensities(
        layout.yields(point),
        ProcessEvents.densities(layout, events, point),
        asimov.normalisers(channel, point));
  }
}
