package hep.asimov.internal.likelihood;

import hep.asimov.data.Columns;
import hep.asimov.internal.formula.Formula;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A model's t by {@link AsimovMethod}, with interpolations that share no code with the kernels. */
final class PlainLikelihood {
  private final Model model;
  private final List<String> names;
  private final double[] generating;

  PlainLikelihood(Model model) {
    this.model = model;
    names = model.parameters().stream().map(Parameter::name).toList();
    generating = model.parameters().stream().mapToDouble(Parameter::value).toArray();
  }

  double t(double[] point, boolean asimov) {
    return asimov ? asimovT(point) : extendedT(point, false);
  }

  private double asimovT(double[] point) {
    double t = penalties(point, true) - penalties(generating, true);
    for (Channel channel : model.channels()) {
      Columns events = (Columns) channel.reference();
      double[] atGenerating = intensities(channel, events, generating, generating);
      t +=
          AsimovMethod.t(
              AsimovMethod.asimovWeights(weights(channel), atGenerating),
              intensities(channel, events, point, point),
              atGenerating);
    }
    return t;
  }

  /** From the usual extended likelihood. */
  double extendedT(double[] point, boolean asimov) {
    return twiceNegativeLog(point, point, asimov)
        - twiceNegativeLog(generating, generating, asimov);
  }

  /** With the normalisers left at the generating point. */
  double frozenT(double[] point) {
    return twiceNegativeLog(point, generating, true)
        - twiceNegativeLog(generating, generating, true);
  }

  private double twiceNegativeLog(double[] point, double[] normalisedAt, boolean asimov) {
    double sum = 0;
    for (Channel channel : model.channels()) {
      Columns events = (Columns) (asimov ? channel.reference() : channel.observed().orElseThrow());
      double[] counts = asimov ? weights(channel) : events.column("w");
      double[] atGenerating = intensities(channel, events, generating, generating);
      double[] intensities = intensities(channel, events, point, normalisedAt);
      for (int m = 0; m < counts.length; m++) {
        sum -= 2 * counts[m] * (asimov ? atGenerating[m] : 1) * Math.log(intensities[m]);
      }
      for (PhysicsProcess process : channel.processes()) {
        sum +=
            2
                * expected(process, point)
                * (process.isNormalised()
                    ? 1
                    : normalisers(channel, point)[channel.processes().indexOf(process)]);
      }
    }
    return sum + penalties(point, asimov);
  }

  private double penalties(double[] point, boolean asimov) {
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      Parameter parameter = model.parameters().get(i);
      double alpha = point[i];
      double a = asimov ? parameter.value() : parameter.observation();
      sum += parameter.constraint().map(constraint -> penalty(constraint, alpha, a)).orElse(0.0);
    }
    return sum;
  }

  private static double penalty(Constraint constraint, double alpha, double a) {
    if (constraint instanceof Constraint.Poisson poisson) {
      return 2 * poisson.tau() * (alpha - a - a * Math.log(alpha / a));
    }
    double distance = constraint instanceof Constraint.LogNormal ? Math.log(alpha / a) : alpha - a;
    return Math.pow(distance / constraint.width(1), 2);
  }

  private double[] intensities(
      Channel channel, Columns events, double[] point, double[] normalisedAt) {
    List<PhysicsProcess> processes = channel.processes();
    double[] divisors = normalisers(channel, normalisedAt);
    Arrays.setAll(divisors, s -> processes.get(s).isNormalised() ? divisors[s] : 1);
    return AsimovMethod.intensities(
        processes.stream().mapToDouble(process -> expected(process, point)).toArray(),
        ratios(channel, events, point),
        divisors);
  }

  private double[] normalisers(Channel channel, double[] point) {
    return AsimovMethod.normalisers(
        weights(channel), ratios(channel, (Columns) channel.reference(), point));
  }

  private double[][] ratios(Channel channel, Columns events, double[] point) {
    return channel.processes().stream()
        .map(process -> ratios(process, events, point))
        .toArray(double[][]::new);
  }

  private static double[] weights(Channel channel) {
    double[] raw = ((Columns) channel.reference()).column("w");
    double total = Arrays.stream(raw).sum();
    return Arrays.stream(raw).map(weight -> weight / total).toArray();
  }

  private double expected(PhysicsProcess process, double[] point) {
    Formula formula = Formula.parse(process.yieldFormula());
    double expected =
        formula.value(
            formula.variables().stream().mapToDouble(name -> point[names.indexOf(name)]).toArray());
    for (Systematic systematic : process.systematics()) {
      expected *= factor(systematic, point, systematic.yieldUp(), systematic.yieldDown());
    }
    return expected;
  }

  private double[] ratios(PhysicsProcess process, Columns events, double[] point) {
    Columns inputs = events;
    for (int i = 0; i < point.length; i++) {
      double[] filled = new double[events.rows()];
      Arrays.fill(filled, point[i]);
      inputs = inputs.with(names.get(i), filled);
    }
    double[] ratios = process.ratio().evaluate(inputs).clone();
    for (Systematic systematic : process.systematics()) {
      double[] up = systematic.shapeUp().orElseThrow().evaluate(inputs);
      double[] down = systematic.shapeDown().orElseThrow().evaluate(inputs);
      Arrays.setAll(ratios, m -> ratios[m] * factor(systematic, point, up[m], down[m]));
    }
    return ratios;
  }

  private double factor(Systematic systematic, double[] point, double up, double down) {
    double alpha = point[names.indexOf(systematic.parameter())];
    if (systematic.interpolation() == Interpolation.LINEAR) {
      return alpha >= 0 ? 1 + alpha * (up - 1) : 1 - alpha * (down - 1);
    }
    if (systematic.interpolation() == Interpolation.EXPONENTIAL || Math.abs(alpha) >= 1) {
      return alpha >= 0 ? Math.pow(up, alpha) : Math.pow(down, -alpha);
    }
    double u = Math.log(up);
    double d = Math.log(down);
    DMatrixRMaj coefficients = new DMatrixRMaj(6, 1);
    CommonOps_DDRM.solve(
        MATCHING,
        new DMatrixRMaj(
            new double[] {up - 1, up * u, up * u * u, down - 1, -down * d, down * d * d}),
        coefficients);
    return 1
        + IntStream.rangeClosed(1, 6)
            .mapToDouble(n -> coefficients.get(n - 1) * Math.pow(alpha, n))
            .sum();
  }

  /** From the value and two derivatives at 1 and at −1 to the coefficients of α to α⁶. */
  private static final DMatrixRMaj MATCHING =
      new DMatrixRMaj(
          new double[][] {
            {1, 1, 1, 1, 1, 1}, {1, 2, 3, 4, 5, 6}, {0, 2, 6, 12, 20, 30},
            {-1, 1, -1, 1, -1, 1}, {1, -2, 3, -4, 5, -6}, {0, 2, -6, 12, -20, 30}
          });
}
