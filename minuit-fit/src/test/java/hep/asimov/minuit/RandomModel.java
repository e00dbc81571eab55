package hep.asimov.minuit;

import hep.asimov.data.Columns;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A peak on a slope, from a few events to millions, with fluctuating data and by chance with
 * interference, a free background, and systematics of every interpolation and constraint.
 */
final class RandomModel {
  private static final int ROWS = 60;

  private final Random random;
  private final List<Parameter> parameters = new ArrayList<>();

  private RandomModel(long seed) {
    random = new Random(new Random(seed).nextLong());
  }

  static Model of(long seed) {
    return new RandomModel(seed).model();
  }

  private Model model() {
    double b = Math.pow(10, random.nextDouble(0.5, 7));
    double s = Math.sqrt(b) * random.nextDouble(0.3, 4);
    DoubleUnaryOperator peak = x -> 0.02 + 3 * Math.exp(-30 * (x - 0.6) * (x - 0.6));
    DoubleUnaryOperator slope = x -> 2.313 * Math.exp(-2 * x);
    parameters.add(Parameter.of("mu", 1).withRange(0, random.nextBoolean() ? 10 : 100).asPoi());
    List<PhysicsProcess> processes = new ArrayList<>();
    processes.add(varied(PhysicsProcess.of("s", s + " * mu", ratio(peak)), 0.2));
    processes.add(varied(PhysicsProcess.of("b", b + norm(), ratio(slope)), 2 / Math.sqrt(b + 50)));
    if (random.nextInt(3) == 0) {
      double size = Math.min(s, b / 50) * random.nextDouble();
      processes.add(PhysicsProcess.of("i", -size + " * sqrt(mu)", ratio(x -> 2 * x)));
    }
    double[] x = random.doubles(ROWS).toArray();
    double mu = random.nextInt(3);
    double peakSum = Arrays.stream(x).map(peak).sum();
    double slopeSum = Arrays.stream(x).map(slope).sum();
    double[] counts =
        Arrays.stream(x)
            .map(
                v ->
                    mu * s * peak.applyAsDouble(v) / peakSum
                        + b * slope.applyAsDouble(v) / slopeSum)
            .map(mean -> Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian())))
            .toArray();
    Columns events = Columns.of("events", Map.of("x", x, "n", counts));
    return Model.of(
        parameters, List.of(Channel.of("all", events, processes).withObserved(events, "n")));
  }

  private String norm() {
    Parameter norm = Parameter.of("norm", 1).withRange(0.01, 10);
    switch (random.nextInt(4)) {
      case 0 -> parameters.add(norm);
      case 1 -> parameters.add(norm.withConstraint(Constraint.logNormal(0.1)));
      case 2 -> parameters.add(norm.withConstraint(Constraint.poisson(50)));
      default -> parameters.add(norm.asFixed());
    }
    return " * norm";
  }

  private PhysicsProcess varied(PhysicsProcess nominal, double size) {
    PhysicsProcess process = nominal;
    for (int left = random.nextInt(5); left > 0; left--) {
      String name = "alpha" + parameters.size();
      parameters.add(Parameter.of(name, 0).withRange(-5, 5).withConstraint(Constraint.gaussian(1)));
      double norm = size * random.nextDouble(-0.5, 0.5);
      double shape = size * random.nextDouble(0.5);
      double wave = random.nextDouble(1, 12);
      double asymmetry = random.nextDouble(0.5, 1.5);
      Interpolation[] kinds = Interpolation.values();
      process =
          process.withSystematic(
              Systematic.of(name, kinds[random.nextInt(kinds.length)])
                  .withYield(1 + norm, 1 - asymmetry * norm)
                  .withShape(
                      ratio(x -> 1 + shape * Math.cos(wave * x)),
                      ratio(x -> 1 - asymmetry * shape * Math.cos(wave * x))));
    }
    return process;
  }

  private static Ratio ratio(DoubleUnaryOperator function) {
    return Ratio.of(List.of("x"), x -> function.applyAsDouble(x[0]));
  }
}
