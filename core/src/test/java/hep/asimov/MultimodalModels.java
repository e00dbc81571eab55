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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Seeded small models of the forms that give several minima, with data that fit them badly. */
public final class MultimodalModels {
  private static final List<String> X = List.of("x");

  private final SplittableRandom random;
  private final String prefix;
  private final List<Parameter> parameters = new ArrayList<>();

  /** The names of the parameters and channels open with the prefix. */
  public MultimodalModels(long seed, String prefix) {
    random = new SplittableRandom(seed);
    this.prefix = prefix;
  }

  /** One-sided and kinked systematics, factors on each bin, and perhaps interference. */
  public Model binned() {
    String mu = strength();
    List<String> nuisances = nuisances(random.nextInt(2, 7));
    List<Channel> channels = new ArrayList<>();
    for (int c = random.nextInt(1, 3); c > 0; c--) {
      int bins = random.nextInt(1, 7);
      double[] signal = random.doubles(bins, 1, 8).toArray();
      double[] background = random.doubles(bins, 15, 80).toArray();
      PhysicsProcess varied = PhysicsProcess.ofCounts("b", "1", background);
      for (String name : nuisances) {
        varied = varied.withSystematic(onCounts(name, background));
      }
      if (random.nextBoolean()) {
        String stem = prefix + "gamma" + c + "_";
        List<String> own = IntStream.range(0, bins).mapToObj(b -> stem + b).toList();
        own.forEach(
            name ->
                parameters.add(
                    Parameter.of(name, 1)
                        .withRange(0, 10)
                        .withConstraint(Constraint.poisson(200))));
        varied = varied.withBinFactors(own);
      }
      List<PhysicsProcess> processes =
          new ArrayList<>(List.of(PhysicsProcess.ofCounts("s", mu, signal), varied));
      if (random.nextInt(3) == 0) {
        processes.add(PhysicsProcess.ofCounts("i", "-1.5 * sqrt(" + mu + ")", signal));
      }
      double[] observed =
          Arrays.stream(background)
              .map(n -> Math.max(1, Math.rint(n + 4 + 1.5 * Math.sqrt(n) * random.nextGaussian())))
              .toArray();
      channels.add(Channel.ofCounts(prefix + "bins" + c, processes).withObservedCounts(observed));
    }
    return Model.of(parameters, channels);
  }

  /** Stored shapes of single precision, and perhaps a ratio that takes a constrained parameter. */
  public Model unbinned() {
    String mu = strength();
    Ratio ratio = Ratio.of(X, x -> 1);
    if (random.nextBoolean()) {
      double bend = random.nextDouble(-0.3, 0.3);
      ratio =
          Ratio.of(
              List.of("x", nuisance("input")),
              x -> Math.exp(x[0] * (0.1 * Math.tanh(x[1]) + bend * Math.tanh(x[1] * x[1] / 2))));
    }
    PhysicsProcess background = PhysicsProcess.of("b", "200", ratio);
    for (String name : nuisances(random.nextInt(1, 4))) {
      double wave = random.nextDouble(1, 4);
      double up = random.nextDouble(0.05, 0.3);
      double down = up * random.nextDouble(-1.2, 1);
      background =
          background.withSystematic(
              Systematic.of(name, interpolation())
                  .withYield(random.nextDouble(1, 1.1), random.nextDouble(0.9, 1.05))
                  .withShape(
                      Ratio.of(X, x -> (float) Math.exp(up * Math.sin(wave * x[0]))),
                      Ratio.of(X, x -> (float) Math.exp(down * Math.sin(wave * x[0])))));
    }
    double power = random.nextDouble(0.6, 1.1);
    Channel channel =
        Channel.of(
                prefix + "events",
                events(random.doubles(600, -1, 1)),
                List.of(
                    PhysicsProcess.of("s", "20 * " + mu, Ratio.of(X, x -> Math.exp(2 * x[0]))),
                    background))
            .withObserved(
                events(
                    random.doubles(random.nextInt(190, 260)).map(u -> 2 * Math.pow(u, power) - 1)));
    return Model.of(parameters, List.of(channel));
  }

  /** A peak of floating mass, and data with two bumps anywhere. */
  public Model peak() {
    String mu = strength();
    double width = random.nextDouble(0.05, 0.12);
    parameters.add(
        Parameter.of(prefix + "mass", random.nextDouble(-0.5, 0.5)).withRange(-0.8, 0.8));
    Ratio peak =
        Ratio.of(
            List.of("x", prefix + "mass"),
            x -> Math.exp(-0.5 * Math.pow((x[0] - x[1]) / width, 2)));
    DoubleStream data = random.doubles(100, -1, 1);
    for (int bump = 0; bump < 2; bump++) {
      double centre = random.nextDouble(-0.7, 0.7);
      data =
          DoubleStream.concat(
              data, random.doubles(random.nextInt(8, 20), centre - width, centre + width));
    }
    Channel channel =
        Channel.of(
                prefix + "spectrum",
                events(IntStream.range(0, 260).mapToDouble(i -> (i + 0.5) / 130 - 1)),
                List.of(
                    PhysicsProcess.of("s", "15 * " + mu, peak),
                    PhysicsProcess.of("b", "100", Ratio.of(X, x -> 1 - 0.2 * x[0]))
                        .withSystematic(Systematic.of(nuisance("norm")).withYield(1.1, 0.9))))
            .withObserved(events(data));
    return Model.of(parameters, List.of(channel));
  }

  private Systematic onCounts(String name, double[] nominal) {
    double size = random.nextDouble(0.02, 0.2);
    double mirror = random.nextDouble(-1.2, 1);
    double[] up =
        Arrays.stream(nominal).map(n -> n * (1 + size * random.nextDouble(-1, 1))).toArray();
    double[] down = new double[up.length];
    Arrays.setAll(
        down,
        b ->
            nominal[b] * (1 + 0.2 * size * random.nextDouble(-1, 1))
                + mirror * (up[b] - nominal[b]));
    Systematic systematic = Systematic.of(name, interpolation());
    return switch (random.nextInt(3)) {
      case 0 -> systematic.withYield(1 + size, 1 + mirror * size);
      case 1 -> systematic.withCounts(up, down);
      default -> systematic.withShiftedCounts(up, down, interpolation());
    };
  }

  private Interpolation interpolation() {
    return random.nextBoolean() ? Interpolation.POLYEXP : Interpolation.values()[random.nextInt(3)];
  }

  /** It is of interest unless there is a prefix. */
  private String strength() {
    Parameter mu = Parameter.of(prefix + "mu", 1).withRange(0, 20);
    parameters.add(prefix.isEmpty() ? mu.asPoi() : mu);
    return mu.name();
  }

  private List<String> nuisances(int count) {
    return IntStream.range(0, count).mapToObj(k -> nuisance("a" + k)).toList();
  }

  private String nuisance(String name) {
    parameters.add(Models.nuisance(prefix + name));
    return prefix + name;
  }

  private static Columns events(DoubleStream x) {
    return Columns.of("events", Map.of("x", x.toArray()));
  }
}
