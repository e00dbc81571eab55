package hep.asimov;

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
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded models with signed components, uneven weights, shapes and every kind of constraint. */
public final class RandomModels {
  private static final List<String> X = List.of("x");

  private final SplittableRandom random;

  public RandomModels(long seed) {
    random = new SplittableRandom(seed);
  }

  /** The generating point lies away from the nominal one, and off every kink. */
  public Model model(int events) {
    List<Parameter> parameters =
        List.of(
            Models.mu(random.nextDouble(0.5, 2), 0, 10),
            Parameter.of("a", offKinks())
                .withRange(-2, 2)
                .withConstraint(Constraint.gaussian(1), 0.2),
            Parameter.of("b", offKinks()).withRange(-2, 2).withConstraint(Constraint.gaussian(0.7)),
            Parameter.of("norm", random.nextDouble(0.9, 1.1))
                .withRange(0.5, 2)
                .withConstraint(Constraint.logNormal(0.1), 1),
            Parameter.of("gamma", random.nextDouble(0.9, 1.1))
                .withRange(0.5, 2)
                .withConstraint(Constraint.poisson(50)));
    return Model.of(
        parameters,
        IntStream.range(0, random.nextInt(1, 3))
            .mapToObj(c -> channel("channel" + c, events))
            .toList());
  }

  /** With a term that is odd in x and not normalised, and a tenth of the weights negative. */
  public Model unusualModel(int events) {
    Model usual = model(events);
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : usual.channels()) {
      Columns reference = (Columns) channel.reference();
      double[] weights = reference.column("w").clone();
      Arrays.setAll(weights, row -> row % 10 == 9 ? -weights[row] : weights[row]);
      PhysicsProcess odd =
          PhysicsProcess.of("odd", "3 * mu * gamma", Ratio.column("x"))
              .withoutNormalising()
              .withSystematic(systematic("a"))
              .withSystematic(systematic("b"));
      channels.add(
          Channel.of(
                  channel.name(),
                  reference.with("w", weights),
                  Stream.concat(channel.processes().stream(), Stream.of(odd)).toList())
              .withWeight("w")
              .withObserved(channel.observed().orElseThrow(), "w"));
    }
    return Model.of(usual.parameters(), channels);
  }

  /** A point within the ranges and off the kinks. */
  public double[] point() {
    return new double[] {
      random.nextDouble(0.1, 5),
      offKinks(),
      offKinks(),
      random.nextDouble(0.7, 1.4),
      random.nextDouble(0.7, 1.4)
    };
  }

  private Channel channel(String name, int events) {
    Ratio signal =
        random.nextInt(4) == 0
            ? Ratio.of(List.of("x", "b"), x -> Math.exp(x[0] * (1 + 0.2 * x[1])))
            : tilt(1);
    List<PhysicsProcess> processes =
        List.of(
            PhysicsProcess.of("signal", "20 * mu * norm", signal).withSystematic(systematic("a")),
            PhysicsProcess.of("interference", "-4 * sqrt(mu)", Ratio.column("signed"))
                .withSystematic(systematic("b")),
            PhysicsProcess.of("background", "300 * gamma * norm", tilt(-0.4))
                .withSystematic(systematic("a"))
                .withSystematic(systematic("b")));
    return Channel.of(name, events(events), processes)
        .withWeight("w")
        .withObserved(events(random.nextInt(1, 700)), "w");
  }

  private Columns events(int count) {
    double[] weights = random.doubles(count, 0.2, 1).toArray();
    double[] signed =
        IntStream.range(0, count)
            .mapToDouble(i -> i % 7 == 6 ? -0.5 : random.nextDouble(1, 2))
            .toArray();
    return Columns.of(
        "events",
        Map.of("x", random.doubles(count, -1, 1).toArray(), "w", weights, "signed", signed));
  }

  private Systematic systematic(String parameter) {
    Interpolation[] all = Interpolation.values();
    return Systematic.of(parameter, all[random.nextInt(all.length)])
        .withYield(random.nextDouble(1, 1.2), random.nextDouble(0.85, 1.02))
        .withShape(tilt(random.nextDouble(0.05, 0.3)), tilt(random.nextDouble(-0.3, 0.05)));
  }

  private static Ratio tilt(double slope) {
    return Ratio.of(X, x -> Math.exp(slope * x[0]));
  }

  private double offKinks() {
    return (random.nextBoolean() ? 1 : -1)
        * (random.nextInt(3) == 0 ? random.nextDouble(1.05, 1.6) : random.nextDouble(0.05, 0.95));
  }
}
