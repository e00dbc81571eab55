package hep.asimov.plugin;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.Result;
import hep.asimov.data.Ntuple;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import hep.asimov.onnx.OnnxRatio;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** μ times a signal, plus a background whose yield has the relative {@code uncertainty}. */
record SimpleModel(
    String name,
    Sample reference,
    Component signal,
    Component background,
    double uncertainty,
    Optional<Sample> observed,
    double scanEnd,
    int scanPoints)
    implements Request {
  private static final String MU = "mu";
  private static final String NORM = "background_norm";

  record Sample(Ntuple events, Optional<String> weight) {}

  record Component(double events, Supplier<Ratio> ratio) {}

  @Override
  public Result open(Function<Analysis, Result> runner) {
    List<Ratio> opened = new ArrayList<>();
    try {
      opened.add(signal.ratio().get());
      opened.add(background.ratio().get());
      Model model = model(opened.get(0), opened.get(1));
      return runner.apply(Analysis.of(model).withScan(MU, 0, scanEnd, scanPoints));
    } finally {
      for (Ratio ratio : opened) {
        if (ratio instanceof OnnxRatio networks) {
          networks.close();
        }
      }
    }
  }

  private Model model(Ratio signalRatio, Ratio backgroundRatio) {
    List<Parameter> parameters = new ArrayList<>();
    parameters.add(Parameter.of(MU, 1).withRange(0, Double.POSITIVE_INFINITY).asPoi());
    PhysicsProcess s = PhysicsProcess.of("signal", signal.events() + " * " + MU, signalRatio);
    PhysicsProcess b =
        PhysicsProcess.of("background", Double.toString(background.events()), backgroundRatio);
    if (uncertainty > 0) {
      parameters.add(Parameter.of(NORM, 0).withConstraint(Constraint.gaussian(1)));
      double up = 1 + uncertainty;
      b = b.withSystematic(Systematic.of(NORM, Interpolation.POLYEXP).withYield(up, 1 / up));
    }
    Channel channel = Channel.of("events", reference.events(), List.of(s, b));
    channel = reference.weight().map(channel::withWeight).orElse(channel);
    if (observed.isPresent()) {
      Sample data = observed.get();
      channel =
          data.weight().isPresent()
              ? channel.withObserved(data.events(), data.weight().get())
              : channel.withObserved(data.events());
    }
    return Model.of(parameters, List.of(channel));
  }
}
