package hep.asimov.benchmarks;

import hep.asimov.analysis.internal.output.Json;
import hep.asimov.data.Progress;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.inference.GlobalFit;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.internal.multistart.MinimumSearch;
import java.nio.file.Path;
import java.util.List;

/**
 * Times one fit to the data from the initial values, alone and with its search for second minima.
 */
public final class FitTimer {
  private FitTimer() {}

  /** ANALYSIS ROUNDS [KEY=VALUE...]. */
  public static void main(String[] arguments) {
    try (AnalysisFile analysis =
        AnalysisFile.load(Path.of(arguments[0]), List.of(arguments).subList(2, arguments.length))) {
      int rounds = Integer.parseInt(arguments[1]);
      LoadedModel model = LoadedModel.read(analysis.layout());
      Likelihood data = model.observed(Progress.NONE).orElseThrow();
      Minimizer minimizer = analysis.plan().minimizer();
      Timed<Minimum> wide =
          Timed.of(
              rounds,
              () -> GlobalFit.ofData(new MinimumSearch(data, minimizer, model.layout.held())));
      Timed<Minimum> local =
          Timed.of(rounds, () -> minimizer.minimize(data, data.origin(), model.layout.held()));
      System.out.println(
          Json.compact(
              Json.object(
                  "seconds",
                  local.seconds(),
                  "wide",
                  wide.seconds(),
                  "value",
                  local.result().value())));
    }
  }
}
