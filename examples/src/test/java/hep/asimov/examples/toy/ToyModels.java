package hep.asimov.examples.toy;

import hep.asimov.data.Ntuple;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The toy with its exact ratios, and with made-up shape systematics if wanted. */
final class ToyModels {
  private ToyModels() {}

  /** Each nuisance tilts the signal and the background in its own way. */
  static Model exact(Ntuple reference, int nuisances) {
    List<Parameter> parameters =
        new ArrayList<>(List.of(Parameter.of("mu", 1).withRange(0, 10).asPoi()));
    PhysicsProcess signal =
        PhysicsProcess.of("signal", ToySimulator.SIGNAL_YIELD + " * mu", Ratio.column("r_sig"));
    PhysicsProcess background =
        PhysicsProcess.of("background", "" + ToySimulator.BACKGROUND_YIELD, Ratio.column("r_bkg"));
    for (int k = 0; k < nuisances; k++) {
      String name = "alpha" + k;
      parameters.add(Parameter.of(name, 0).withRange(-5, 5).withConstraint(Constraint.gaussian(1)));
      signal = signal.withSystematic(shape(name, 2 * k, 0.05));
      background = background.withSystematic(shape(name, 2 * k + 1, 0.005));
    }
    return Model.of(parameters, List.of(Channel.of("toy", reference, List.of(signal, background))));
  }

  private static Systematic shape(String parameter, int seed, double size) {
    double[] direction =
        new SplittableRandom(seed).doubles(ToySimulator.FEATURES.size(), -1, 1).toArray();
    return Systematic.of(parameter, Interpolation.POLYEXP)
        .withShape(tilt(direction, size), tilt(direction, -0.8 * size));
  }

  private static Ratio tilt(double[] direction, double size) {
    return Ratio.of(
        ToySimulator.FEATURES,
        x -> {
          double along = 0;
          for (int i = 0; i < x.length; i++) {
            along += direction[i] * x[i];
          }
          return Math.exp(size * Math.tanh(along / 2));
        });
  }
}
