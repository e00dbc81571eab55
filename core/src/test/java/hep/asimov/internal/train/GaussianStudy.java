package hep.asimov.internal.train;

import hep.asimov.data.Progress;
import hep.asimov.internal.formula.Formula;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.train.TrainingSettings.SimulationError;
import hep.asimov.internal.train.network.Ensemble;
import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.TrainingEngine;
import hep.asimov.model.Constraint;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Unit Gaussians in x and y: a background at 0, and a signal at x = 1. */
final class GaussianStudy {
  static final double SIGNAL = 100;
  static final double BACKGROUND = 3000;

  final Random random;
  final NoticeLog notes = new NoticeLog();
  final List<SimulatedProcess.Variation> variations = new ArrayList<>();
  SimulatedSample signal;
  SimulatedSample background;
  TrainingEngine engine = new LinearEngine();
  SimulationError simulationError = SimulationError.ALL;
  Progress progress = Progress.NONE;
  int epochs = 200;
  long seed = 1;

  private int events;

  GaussianStudy(int size, long seed) {
    random = new Random(seed);
    background = sample(size, 0);
    signal = sample(size, 1);
  }

  /** New events, of weight 1. */
  SimulatedSample sample(int size, double mean) {
    float[][] inputs = new float[2][size];
    for (int row = 0; row < size; row++) {
      inputs[0][row] = (float) (mean + random.nextGaussian());
      inputs[1][row] = (float) random.nextGaussian();
    }
    events += size;
    return new SimulatedSample(
        "events.csv",
        inputs,
        IntStream.range(0, size).mapToDouble(row -> 1).toArray(),
        IntStream.range(events - size, events).toArray());
  }

  /** The same events, with their weights times a function of y. */
  static SimulatedSample reweighted(SimulatedSample sample, DoubleUnaryOperator factor) {
    return new SimulatedSample(
        sample.name(),
        sample.inputs(),
        IntStream.range(0, sample.rows())
            .mapToDouble(
                row -> sample.weights()[row] * factor.applyAsDouble(sample.inputs()[1][row]))
            .toArray(),
        sample.events());
  }

  /** The same events, moved in x. */
  static SimulatedSample shifted(SimulatedSample sample, double shift) {
    float[] x = sample.inputs()[0].clone();
    for (int row = 0; row < x.length; row++) {
      x[row] += (float) shift;
    }
    return new SimulatedSample(
        sample.name(), new float[][] {x, sample.inputs()[1]}, sample.weights(), sample.events());
  }

  void vary(SimulatedSample up, SimulatedSample down) {
    variations.add(
        new SimulatedProcess.Variation(
            "a" + variations.size(), Optional.ofNullable(up), Optional.ofNullable(down)));
  }

  List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>(List.of(Parameter.of("mu", 1).withRange(0, 10).asPoi()));
    variations.forEach(
        one -> all.add(Parameter.of(one.parameter(), 0).withConstraint(Constraint.gaussian(1))));
    return all;
  }

  TrainedChannel train() {
    return new ChannelTraining(
            "main",
            List.of(
                new SimulatedProcess(
                    "signal", Formula.parse(SIGNAL + " * mu"), signal, List.of(), Map.of()),
                new SimulatedProcess(
                    "background",
                    Formula.parse("" + BACKGROUND),
                    background,
                    variations,
                    Map.of())),
            parameters(),
            new TrainingSettings(List.of("x", "y"), List.of(), 3, 1, epochs, simulationError),
            engine,
            seed,
            progress,
            notes)
        .train();
  }

  /** The graph's columns for some events, each in the fold of its hash. */
  double[][] columns(TrainedChannel trained, float[][] inputs) {
    Expression first = trained.graph();
    while (first.operation != Expression.Operation.LOGITS) {
      first = first.operands.get(0);
    }
    Ensemble ensemble = first.ensemble();
    int rows = inputs[0].length;
    int[] folds = IntStream.range(0, rows).map(row -> ensemble.folds().of(inputs, row)).toArray();
    SimulatedSample sample = new SimulatedSample("", inputs, new double[rows], new int[rows]);
    return new FoldedSample(sample, folds, ensemble.scaling(), engine).evaluate(trained.graph());
  }
}
