package hep.asimov.internal.train;

import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.train.TrainedChannel.NoiseMode;
import hep.asimov.internal.train.TrainedChannel.TrainedProcess;
import hep.asimov.internal.train.TrainedChannel.TrainedVariation;
import hep.asimov.internal.train.TrainingSettings.SimulationError;
import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.Folds;
import hep.asimov.internal.train.network.InputScaling;
import hep.asimov.internal.train.network.LossCurve;
import hep.asimov.internal.train.network.TrainingEngine;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * From one channel's simulated samples to its ratios: pool, train on folds, calibrate, learn the
 * systematics, calibrate again with their scores, and add the simulation's noise.
 */
public final class ChannelTraining {
  /** Each leaves a few per cent of the bias that it finds. */
  private static final int LAST_CALIBRATIONS = 2;

  /** A histogram is a little lucky in its own noise, too. */
  private static final double CLEARLY_BETTER = 0.97;

  private final String name;
  private final List<SimulatedProcess> processes;
  private final List<Parameter> parameters;
  private final List<Parameter> ofInterest;
  private final TrainingSettings settings;
  private final NoticeLog notes;
  private final SampleChecks checks;
  private final Yields yields;
  private final UniformRandomProvider random;
  private final float[][] inputs;
  private final CrossFitting fitting;
  private final Pool pool;

  private final List<Expression> outputs = new ArrayList<>();
  private final List<String> meanings = new ArrayList<>();
  private final List<Scores.Slope> slopes = new ArrayList<>();

  /** Checks and pools the samples, which is quick. */
  public ChannelTraining(
      String name,
      List<SimulatedProcess> processes,
      List<Parameter> parameters,
      TrainingSettings settings,
      TrainingEngine engine,
      long seed,
      Progress progress,
      NoticeLog notes) {
    this.name = name;
    this.processes = processes;
    this.parameters = parameters;
    this.settings = settings;
    this.notes = notes;
    ofInterest = parameters.stream().filter(Parameter::isPoi).toList();
    checks = new SampleChecks(processes, settings.inputs(), notes);
    checks.sizes();
    yields = new Yields(processes, parameters);
    double total = Arrays.stream(yields.generating()).sum();
    if (!(total > 0 && Double.isFinite(total))) {
      throw new InputException(
          "the yields sum to " + Numbers.show(total) + " at the parameters' values");
    }
    random =
        RandomSource.XO_SHI_RO_256_PP.create(
            RandomSource.SPLIT_MIX_64.create(seed).nextLong() + name.hashCode());
    List<SimulatedSample> samples = processes.stream().map(SimulatedProcess::sample).toList();
    inputs = Pool.inputsOf(samples);
    InputScaling scaling = InputScaling.of(inputs, Pool.weightsOf(samples));
    checks.spreads(scaling);
    Folds folds = Folds.of(settings.folds(), scaling, random);
    checks.repeats(folds);
    fitting = new CrossFitting(engine, settings, scaling, folds, random.nextLong(), progress);
    pool = new Pool(samples.stream().map(this::folded).toList());
  }

  /** To be called once. */
  public TrainedChannel train() {
    CrossFitting.Outcome trained =
        fitting.train(name, Classification.ofProcesses(pool.samples), settings.members());
    warnIfCutShort(name, trained.curves());
    fitting.progress().update("calibrating " + name, 0, 0);
    Calibration calibration = Calibration.none(trained.logits(), pool);
    double[][] raw = pool.evaluate(calibration.logRatios());
    checks.support(pool, raw, yields, ofInterest.get(0));
    calibration = calibration.refined(pool, scores(calibration), ofInterest);

    output("reference", trained.logits().constant(0));
    List<List<TrainedVariation>> variations = new ArrayList<>();
    for (int s = 0; s < processes.size(); s++) {
      variations.add(variations(s, calibration));
    }
    fitting.progress().update("calibrating " + name, 0, 0);
    List<Parameter> leading = scores(calibration).leading(parameters, pool);
    for (int round = 0; round < LAST_CALIBRATIONS; round++) {
      calibration = calibration.refined(pool, scores(calibration), leading);
    }
    for (int s : calibration.unmatched()) {
      notes.warn(
          "calibration-failed",
          "The ratio of process '%s' could not be calibrated to its own events, so fits may be biased. Its density may be negative somewhere, or it needs more events."
              .formatted(processes.get(s).name()));
    }

    double[][] calibrated = pool.evaluate(calibration.logRatios());
    List<List<SimulationNoise.Mode>> noise = noise(scores(calibration), leading, calibrated);
    List<TrainedProcess> done = new ArrayList<>();
    for (int s = 0; s < processes.size(); s++) {
      String process = processes.get(s).name();
      int column = output(process, calibration.logRatios().column(s));
      List<NoiseMode> modes = new ArrayList<>();
      for (SimulationNoise.Mode mode : noise.get(s)) {
        modes.add(
            new NoiseMode(
                Math.exp(mode.logYield()),
                output(process + " noise " + (modes.size() + 1), mode.logShape())));
      }
      done.add(
          new TrainedProcess(
              processes.get(s),
              column,
              CalibrationCurve.of(pool, s, raw[s], calibrated[s]),
              variations.get(s),
              List.copyOf(modes)));
    }
    return withReference(done, trained.curves(), gain(raw, calibrated));
  }

  private FoldedSample folded(SimulatedSample sample) {
    int[] folds =
        IntStream.range(0, sample.rows())
            .map(row -> fitting.folds().of(sample.inputs(), row))
            .toArray();
    return new FoldedSample(sample, folds, fitting.scaling(), fitting.engine());
  }

  private Scores scores(Calibration calibration) {
    return new Scores(yields, calibration.logRatios(), List.copyOf(slopes));
  }

  private List<TrainedVariation> variations(int s, Calibration calibration) {
    SimulatedProcess process = processes.get(s);
    Expression any = calibration.logRatios();
    process
        .givenSlopes()
        .forEach((key, slope) -> slopes.add(new Scores.Slope(key, s, any.constant(slope))));
    if (process.variations().isEmpty()) {
      return List.of();
    }
    Expression scores = Expression.join(ofInterest.stream().map(scores(calibration)::of).toList());
    VariationTraining training =
        new VariationTraining(fitting, pool, s, calibration.logRatios(), scores, notes);
    List<TrainedVariation> trained = new ArrayList<>();
    for (SimulatedProcess.Variation variation : process.variations()) {
      String parameter = variation.parameter();
      String subject = parameter + " on " + process.name();
      VariationTraining.Outcome outcome =
          training.train(subject, variation, !process.givenSlopes().containsKey(parameter));
      warnIfCutShort(subject, outcome.curves());
      double ofYield = Math.log(outcome.up() / outcome.down()) / 2;
      slopes.add(
          new Scores.Slope(
              parameter,
              s,
              outcome
                  .logShapes()
                  .map(sides -> sides.dot(new double[] {0.5, -0.5}, ofYield))
                  .orElse(any.constant(ofYield))));
      Optional<Integer> column =
          outcome.logShapes().map(sides -> output(subject + " up", sides.column(0)));
      outcome.logShapes().ifPresent(sides -> output(subject + " down", sides.column(1)));
      trained.add(
          new TrainedVariation(
              parameter,
              outcome.up(),
              outcome.down(),
              column,
              outcome.yieldSignificance(),
              outcome.shapeSignificance(),
              outcome.curves()));
    }
    return List.copyOf(trained);
  }

  /** By process. */
  private List<List<SimulationNoise.Mode>> noise(
      Scores scores, List<Parameter> leading, double[][] logRatios) {
    if (settings.simulationError() == SimulationError.NONE) {
      return processes.stream().map(unused -> List.<SimulationNoise.Mode>of()).toList();
    }
    List<Expression> parts = new ArrayList<>(leading.stream().map(scores::of).toList());
    ofInterest.forEach(poi -> scores.nearNull(poi).stream().limit(1).forEach(parts::add));
    Expression functions = Expression.join(parts);
    double[][] values = pool.evaluate(functions);
    Expression bounded = pool.bounded(functions, values);
    double[] intensity = pool.evaluate(scores.intensity())[0];
    // A process may vanish at the generating point, and yet be what q0 is tested against.
    double[] lambdas = yields.generating();
    for (Parameter poi : ofInterest) {
      double[] underNull = yields.at(poi, poi.nullValue());
      Arrays.setAll(
          lambdas, s -> Math.abs(underNull[s]) > Math.abs(lambdas[s]) ? underNull[s] : lambdas[s]);
    }
    return IntStream.range(0, processes.size())
        .mapToObj(
            s ->
                SimulationNoise.modes(
                    bounded,
                    values,
                    pool.modelled(logRatios[s]),
                    pool.simulated(s),
                    IntStream.range(0, pool.rows())
                        .mapToDouble(
                            row ->
                                lambdas[s]
                                    * lambdas[s]
                                    * Math.exp(logRatios[s][row])
                                    / intensity[row])
                        .toArray(),
                    settings.simulationError() == SimulationError.ALL))
        .toList();
  }

  private Optional<NetworkGain> gain(double[][] raw, double[][] calibrated) {
    Parameter poi = ofInterest.get(0);
    if (Arrays.stream(yields.slopes(poi, poi.value())).allMatch(slope -> slope == 0)) {
      return Optional.empty();
    }
    NetworkGain gain = NetworkGain.of(pool, raw, calibrated, inputs, yields, poi);
    if (gain.inputs().get(gain.bestInput()).error() < CLEARLY_BETTER * gain.networks().error()) {
      notes.warn(
          "networks-underperform",
          "A histogram of '%s' measures %s better than the networks do. They need more events, or fewer inputs."
              .formatted(settings.inputs().get(gain.bestInput()), poi.name()));
    }
    return Optional.of(gain);
  }

  private void warnIfCutShort(String subject, List<LossCurve> curves) {
    if (curves.stream().anyMatch(LossCurve::cutShort)) {
      notes.warn(
          "training-not-converged",
          "Networks for %s were still improving after %s epochs; a larger 'train.epochs' may gain sensitivity."
              .formatted(subject, settings.epochs()));
    }
  }

  private int output(String meaning, Expression column) {
    outputs.add(column);
    meanings.add(meaning);
    return outputs.size() - 1;
  }

  /** Shuffled, so that its first rows are a fair sample too. */
  private TrainedChannel withReference(
      List<TrainedProcess> done, List<LossCurve> curves, Optional<NetworkGain> gain) {
    int[] rows = IntStream.range(0, pool.rows()).filter(row -> pool.weights[row] > 0).toArray();
    PermutationSampler.shuffle(random, rows);
    float[][] shuffled = new float[inputs.length][rows.length];
    for (int j = 0; j < inputs.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        shuffled[j][i] = inputs[j][rows[i]];
      }
    }
    return new TrainedChannel(
        shuffled,
        Arrays.stream(rows).mapToDouble(row -> pool.weights[row] * rows.length).toArray(),
        Expression.join(outputs),
        List.copyOf(meanings),
        List.copyOf(done),
        curves,
        gain);
  }
}
