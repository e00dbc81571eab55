package hep.asimov.internal.likelihood;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.kernel.Parallel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The channels' part of t(θ). It remembers the latest point, which fits ask for several times. */
final class EventTerms {
  final List<ChannelTerm> channels;

  private double[] point = {};
  private double value = Double.NaN;
  private double @Nullable [] gradient;
  private double @Nullable [][] hessian;

  EventTerms(List<ChannelTerm> channels) {
    this.channels = channels;
  }

  double value(double[] at) {
    moveTo(at);
    if (Double.isNaN(value)) {
      value = values(new double[][] {at})[0];
    }
    return value;
  }

  /** The points must share their shapes. */
  double[] values(double[][] points) {
    double[] sums = new double[points.length];
    channels.forEach(channel -> Parallel.add(sums, channel.values(points)));
    return sums;
  }

  double[] gradient(double[] at) {
    moveTo(at);
    if (gradient == null) {
      double[] sums = new double[at.length];
      channels.forEach(channel -> channel.addDerivatives(at, sums, null));
      gradient = sums;
    }
    return gradient.clone();
  }

  double[][] hessian(double[] at) {
    moveTo(at);
    if (hessian == null) {
      double[] slopes = new double[at.length];
      double[][] curvatures = new double[at.length][at.length];
      channels.forEach(channel -> channel.addDerivatives(at, slopes, curvatures));
      gradient = slopes;
      hessian = curvatures;
    }
    double[][] copy = hessian.clone();
    Arrays.setAll(copy, i -> copy[i].clone());
    return copy;
  }

  private void moveTo(double[] at) {
    Cancellation.check();
    if (!Arrays.equals(point, at)) {
      point = at.clone();
      value = Double.NaN;
      gradient = null;
      hessian = null;
    }
  }
}
