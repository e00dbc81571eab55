package hep.asimov.benchmarks;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.NtupleFiles;
import hep.asimov.analysis.TrainingOptions;
import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import hep.asimov.examples.toy.ToySimulator;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.model.Parameter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Simulates, trains and fits fresh data again and again, and counts how often the interval holds
 * the true μ. As for the paper's toy with 100,000 events, the simulation has 2/3 of the data's
 * events.
 */
public final class TrainingCoverage {
  private static final int EVENTS = 4000;
  private static final double SIGNAL = 200;
  private static final double BACKGROUND = 6000;
  private static final int DATA_SETS = 5;

  private static final String FILE =
      """
      parameters:
        mu: {value: 1, range: [-2, 10], poi: true}
      train: {inputs: [x1, x2, x3, x4, x5], folds: 3, members: 1}
      processes:
        signal: {factor: mu, sample: {file: signal.csv, weight: %s}}
        background: {sample: {file: background.csv, weight: %s}}
      """;

  private final Path folder;
  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  /** By training and data set, the signed root of t at the true μ. */
  private final List<double[]> withNoise = new ArrayList<>();

  private final List<double[]> withoutNoise = new ArrayList<>();

  private TrainingCoverage(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException {
    TrainingCoverage study = new TrainingCoverage(Files.createDirectories(Path.of(args[0])));
    Path file = study.folder.resolve("simulation.yaml");
    Files.writeString(file, FILE.formatted(SIGNAL / EVENTS, BACKGROUND / EVENTS));
    for (int seed = 1; seed <= Integer.parseInt(args[1]); seed++) {
      study.repeat(file, seed);
    }
    show("with the simulation's error", study.withNoise);
    show("without", study.withoutNoise);
  }

  private void repeat(Path file, long seed) {
    write("signal.csv", signal(EVENTS));
    write("background.csv", background(EVENTS));
    TrainingOptions options = TrainingOptions.defaults().withSeed(seed);
    Path trained = Analysis.train(file, folder.resolve("trained"), options).analysisFile();
    double[] with = new double[DATA_SETS];
    double[] without = new double[DATA_SETS];
    for (int set = 0; set < DATA_SETS; set++) {
      write("data.csv", signal(SIGNAL), background(BACKGROUND));
      try (Analysis analysis = Analysis.load(trained, "observed=../data.csv")) {
        Objective likelihood = analysis.observedLikelihood();
        with[set] = pull(likelihood, false);
        without[set] = pull(likelihood, true);
      }
    }
    withNoise.add(with);
    withoutNoise.add(without);
  }

  /** μ is the first parameter, and the others are the simulation's. */
  private static double pull(Objective likelihood, boolean holdOthers) {
    double[] truth = likelihood.parameters().stream().mapToDouble(Parameter::value).toArray();
    boolean[] held = new boolean[truth.length];
    Arrays.fill(held, 1, held.length, holdOthers);
    Minimum best = new NewtonMinimizer().minimize(likelihood, truth, held);
    held[0] = true;
    double t = new NewtonMinimizer().minimize(likelihood, truth, held).value() - best.value();
    return Math.copySign(Math.sqrt(Math.max(0, t)), best.point()[0] - 1);
  }

  private Ntuple signal(double mean) {
    return ToySimulator.signal(PoissonSampler.of(random, mean).sample(), random.nextLong());
  }

  private Ntuple background(double mean) {
    return ToySimulator.background(PoissonSampler.of(random, mean).sample(), random.nextLong());
  }

  private void write(String name, Ntuple... parts) {
    List<Columns> blocks =
        List.of(parts).stream().map(one -> one.read(ToySimulator.FEATURES)).toList();
    NtupleFiles.write(
        folder.resolve(name), "/events", Columns.concatenate(name, ToySimulator.FEATURES, blocks));
  }

  private static void show(String name, List<double[]> pulls) {
    System.out.printf(
        Locale.ROOT,
        "%s, %s trainings: 68.3%% interval covers %s, 95%% covers %s; mean pull %s, mean square %s%n",
        name,
        pulls.size(),
        mean(pulls, pull -> Math.abs(pull) <= 1 ? 1 : 0),
        mean(pulls, pull -> Math.abs(pull) <= 1.96 ? 1 : 0),
        mean(pulls, pull -> pull),
        mean(pulls, pull -> pull * pull));
  }

  /** The error is from the spread of the trainings, since their data sets share one simulation. */
  private static String mean(List<double[]> pulls, DoubleUnaryOperator function) {
    double[] means =
        pulls.stream()
            .mapToDouble(one -> Arrays.stream(one).map(function).sum() / one.length)
            .toArray();
    double mean = Arrays.stream(means).sum() / means.length;
    double squares = Arrays.stream(means).map(one -> (one - mean) * (one - mean)).sum();
    return String.format(
        Locale.ROOT, "%.3f +- %.3f", mean, Math.sqrt(squares / (means.length - 1) / means.length));
  }
}
