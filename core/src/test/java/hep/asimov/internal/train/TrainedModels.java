package hep.asimov.internal.train;

import hep.asimov.data.Columns;
import hep.asimov.data.Progress;
import hep.asimov.fit.Inference;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A trained channel as a model of columns, for the real likelihood. */
final class TrainedModels {
  private TrainedModels() {}

  /** The Asimov error of μ, with the noise parameters. */
  static double error(GaussianStudy study, TrainedChannel trained) {
    Model model = model(study, trained, true, trained.referenceInputs());
    return Inference.of(model).withScan("mu", 1, 1, 1).expected().error("mu");
  }

  /** The signed root of t at μ = 1. */
  static double pull(GaussianStudy study, TrainedChannel trained, boolean noise, float[][] data) {
    Likelihood likelihood =
        LoadedModel.read(model(study, trained, noise, data)).observed(Progress.NONE).orElseThrow();
    double[] start = likelihood.origin();
    boolean[] held = new boolean[start.length];
    Minimum best = new NewtonMinimizer().minimize(likelihood, start, held);
    held[0] = true;
    double t = new NewtonMinimizer().minimize(likelihood, start, held).value() - best.value();
    return Math.copySign(Math.sqrt(Math.max(0, t)), best.point()[0] - 1);
  }

  private static Model model(
      GaussianStudy study, TrainedChannel trained, boolean noise, float[][] data) {
    List<Parameter> parameters =
        new ArrayList<>(List.of(Parameter.of("mu", 1).withRange(-5, 10).asPoi()));
    List<PhysicsProcess> processes = new ArrayList<>();
    for (TrainedChannel.TrainedProcess one : trained.processes()) {
      PhysicsProcess process =
          PhysicsProcess.of(
              one.simulated().name(),
              one.simulated().yield().toString(),
              ratio("+" + one.column()));
      for (TrainedChannel.NoiseMode mode :
          noise ? one.noise() : List.<TrainedChannel.NoiseMode>of()) {
        String name = "n" + mode.column();
        parameters.add(Parameter.of(name, 0).withConstraint(Constraint.gaussian(1)));
        process =
            process.withSystematic(
                Systematic.of(name, Interpolation.POLYEXP)
                    .withYield(mode.yieldFactor(), 1 / mode.yieldFactor())
                    .withShape(ratio("+" + mode.column()), ratio("-" + mode.column())));
      }
      processes.add(process);
    }
    Columns reference =
        columns(study, trained, trained.referenceInputs()).with("w", trained.referenceWeights());
    Channel channel = Channel.of("main", reference, processes).withWeight("w");
    return Model.of(parameters, List.of(channel.withObserved(columns(study, trained, data))));
  }

  private static Columns columns(GaussianStudy study, TrainedChannel trained, float[][] inputs) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    double[][] values = study.columns(trained, inputs);
    for (int c = 0; c < values.length; c++) {
      columns.put(name("+" + c), values[c]);
      columns.put(name("-" + c), Arrays.stream(values[c]).map(x -> -x).toArray());
    }
    return Columns.of("events", columns);
  }

  private static Ratio ratio(String signedColumn) {
    return Ratio.column(name(signedColumn), Ratio.Form.LOGIT);
  }

  private static String name(String signedColumn) {
    return signedColumn.replace("+", "plus").replace("-", "minus");
  }
}
