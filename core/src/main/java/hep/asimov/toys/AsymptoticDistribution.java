package hep.asimov.toys;

import hep.asimov.internal.toys.Statistics;
import hep.asimov.model.Parameter;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The asymptotic distribution of a statistic: the estimate is Gaussian about the generating value,
 * t is a parabola of the same width, and both are cut at the parameter's range.
 */
public record AsymptoticDistribution(
    Statistic statistic, double tested, double generated, double sigma, Parameter parameter) {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final int STEPS = 4000;
  private static final double REACH = 8;

  /** The probability of a value below the bound. */
  public double below(double bound) {
    if (statistic == Statistic.BEST) {
      return bound <= parameter.lower() ? 0 : bound > parameter.upper() ? 1 : estimateBelow(bound);
    }
    if (bound <= 0) {
      return 0;
    }
    double lowest = statistic == Statistic.T ? parameter.lower() : Math.max(0, parameter.lower());
    double above =
        statistic == Statistic.Q_TILDE
            ? 1
            : estimateBelow(tested + reach(bound, parameter.upper() - tested));
    double under =
        statistic == Statistic.Q0 ? 0 : estimateBelow(tested - reach(bound, tested - lowest));
    return above - under;
  }

  /** The p-value. */
  public double atLeast(double value) {
    if (statistic == Statistic.Q0 && value > 0) {
      return NORMAL.survivalProbability(
          (tested + reach(value, parameter.upper() - tested) - generated) / sigma);
    }
    return 1 - below(value);
  }

  public double mean() {
    return average(this::at);
  }

  public double deviation() {
    double mean = mean();
    return Math.sqrt(average(estimate -> Math.pow(at(estimate) - mean, 2)));
  }

  public double quantile(double share) {
    if (statistic == Statistic.T) {
      double low = 0;
      double high = Math.pow(Math.abs(generated - tested) / sigma + REACH, 2);
      for (int step = 0; step < 60; step++) {
        double middle = (low + high) / 2;
        if (below(middle) < share) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return low;
    }
    double side = statistic == Statistic.Q_TILDE ? -1 : 1;
    return at(generated + side * sigma * NORMAL.inverseCumulativeProbability(share));
  }

  /** How far the uncut estimate lies from the tested value when t is this large. */
  private double reach(double rise, double room) {
    double free = sigma * Math.sqrt(rise);
    return free <= room ? free : (free * free + room * room) / (2 * room);
  }

  private double estimateBelow(double bound) {
    return NORMAL.cumulativeProbability((bound - generated) / sigma);
  }

  private double at(double estimate) {
    double best = Math.min(parameter.upper(), Math.max(parameter.lower(), estimate));
    DoubleUnaryOperator rise =
        value -> (value - best) * (value + best - 2 * estimate) / (sigma * sigma) + 0.0;
    double anchor = Statistics.anchor(statistic, parameter.nullValue());
    return Statistics.of(
        statistic, best, tested, rise.applyAsDouble(tested), anchor, rise.applyAsDouble(anchor));
  }

  private double average(DoubleUnaryOperator ofEstimate) {
    double sum = 0;
    double total = 0;
    for (int step = -STEPS / 2; step <= STEPS / 2; step++) {
      double z = 2 * REACH * step / STEPS;
      double weight = Math.exp(-z * z / 2);
      sum += weight * ofEstimate.applyAsDouble(generated + sigma * z);
      total += weight;
    }
    return sum / total;
  }
}
