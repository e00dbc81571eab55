package hep.asimov.internal.agreement;

import hep.asimov.Models;
import hep.asimov.data.Columns;
import hep.asimov.data.Notice;
import hep.asimov.data.Progress;
import hep.asimov.fit.GoodnessOfFit;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.inference.DataFit;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * A peak in x on a standard normal background, whose y moves with a nuisance. The feature z nearly
 * repeats x. Every toy draws its own reference, data and auxiliary observation.
 */
record PeakModel(double background, double signal, int references, boolean withControl) {
  static final List<String> FEATURES = List.of("x", "y", "z");
  private static final double SLOPE = 0.1;

  /** The data's y and z are shifted by the given amounts. */
  Model toy(Random random, double yShift, double zShift) {
    List<Channel> channels = new ArrayList<>();
    PhysicsProcess peak =
        PhysicsProcess.of(
            "signal",
            signal + " * mu",
            Ratio.of(
                List.of("x"), v -> 2 * Math.exp(v[0] * v[0] / 2 - 2 * (v[0] - 1) * (v[0] - 1))));
    PhysicsProcess rest =
        PhysicsProcess.of(
            "background",
            background + " * norm",
            Ratio.of(
                List.of("y", "shift"), v -> Math.exp(SLOPE * v[1] * (v[0] - SLOPE * v[1] / 2))));
    channels.add(
        Channel.of("main", events(random, references, 0, 0, 0), List.of(peak, rest))
            .withObserved(
                events(
                    random, poisson(random, background), poisson(random, signal), yShift, zShift)));
    if (withControl) {
      double[] counts = {0.2 * background, 0.1 * background, 0.05 * background};
      channels.add(
          Channel.ofCounts(
                  "control", List.of(PhysicsProcess.ofCounts("background", "norm", counts)))
              .withObservedCounts(Arrays.stream(counts).map(n -> poisson(random, n)).toArray()));
    }
    return Model.of(
        List.of(
            Models.mu(1, 0, 50),
            Parameter.of("norm", 1).withRange(0.01, 10),
            Parameter.of("shift", 0)
                .withRange(-20, 20)
                .withConstraint(Constraint.gaussian(1), random.nextGaussian())),
        channels);
  }

  static GoodnessOfFit goodness(Model model) {
    LoadedModel loaded = load(model);
    Likelihood data = loaded.unblinded(Progress.NONE).orElseThrow();
    DataFit fit =
        new DataFit(data, new NewtonMinimizer(), false, Notice.DataSet.OBSERVED, new NoticeLog());
    return Agreement.of(
            loaded.asimov(),
            "mu",
            Optional.empty(),
            Optional.of(new Agreement.FittedData(data, fit.summary)))
        .goodness()
        .orElseThrow();
  }

  static LoadedModel load(Model model) {
    return LoadedModel.read(
        new ModelLayout(model),
        channel -> channel.channel.isBinned() ? List.of() : FEATURES,
        Progress.NONE);
  }

  static int poisson(Random random, double mean) {
    return mean == 0 ? 0 : PoissonSampler.of(random::nextLong, mean).sample();
  }

  private static Columns events(
      Random random, int background, int signal, double yShift, double zShift) {
    double[][] columns = new double[3][background + signal];
    for (int i = 0; i < background + signal; i++) {
      columns[0][i] = i < background ? random.nextGaussian() : 1 + random.nextGaussian() / 2;
      columns[1][i] = random.nextGaussian() + yShift;
      columns[2][i] = 0.9 * columns[0][i] + Math.sqrt(0.19) * random.nextGaussian() + zShift;
    }
    return Columns.of("events", Map.of("x", columns[0], "y", columns[1], "z", columns[2]));
  }
}
