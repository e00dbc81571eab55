package hep.asimov.benchmarks;

import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.data.Progress;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.fit.Grid;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.compress.ParentSample;
import hep.asimov.internal.inference.GlobalFit;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.Profile;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.internal.multistart.MinimumSearch;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Times an analysis file's global fit and its scan, once the reference is in memory. Prints the
 * seconds of each round and t as JSON. With a tolerance, each round compresses first.
 */
public final class ScanTimer {
  private ScanTimer() {}

  /** ANALYSIS ROUNDS [TOLERANCE]. */
  public static void main(String[] arguments) {
    try (AnalysisFile analysis = AnalysisFile.load(Path.of(arguments[0]), List.of())) {
      int rounds = Integer.parseInt(arguments[1]);
      System.out.println(
          Json.compact(
              arguments.length == 2
                  ? whole(analysis, rounds)
                  : compressed(analysis, rounds, Double.parseDouble(arguments[2]))));
    }
  }

  private static Map<String, Object> whole(AnalysisFile analysis, int rounds) {
    LoadedModel model = LoadedModel.read(analysis.layout());
    Likelihood asimov = model.asimov();
    // A search remembers its Hessians, so each round has a new one.
    Deque<MinimumSearch> searches = new ArrayDeque<>();
    Timed<Minimum> fits =
        Timed.of(
            rounds,
            () -> {
              searches.add(
                  new MinimumSearch(asimov, analysis.plan().minimizer(), model.layout.held()));
              return GlobalFit.of(searches.getLast(), new NoticeLog());
            });
    Timed<double[]> scans =
        Timed.of(rounds, () -> scan(searches.remove(), fits.result(), analysis.plan()));
    return Json.object("fit", fits.seconds(), "seconds", scans.seconds(), "t", scans.result());
  }

  private static Map<String, Object> compressed(
      AnalysisFile analysis, int rounds, double tolerance) {
    ModelLayout layout = analysis.layout();
    ChannelLayout channel = layout.channels.get(0);
    List<Events> chunks = new ArrayList<>();
    EventReader.ofReference(channel, List.of())
        .read(channel.channel.reference(), Progress.NONE, chunks::add);
    Timed<LoadedModel> small =
        Timed.of(
            rounds,
            () -> {
              LoadedModel model =
                  new Compressing(
                          analysis,
                          layout,
                          List.of(ParentSample.of(channel, chunks)),
                          CompressionGoal.ofTolerance(tolerance))
                      .model;
              scan(model.asimov(), analysis.plan());
              return model;
            });
    Timed<double[]> later = Timed.of(20, () -> scan(small.result().asimov(), analysis.plan()));
    return Json.object(
        "seconds",
        small.seconds(),
        "t",
        later.result(),
        "later",
        later.seconds(),
        "points",
        small.result().points());
  }

  private static double[] scan(Likelihood asimov, Plan plan) {
    MinimumSearch search = new MinimumSearch(asimov, plan.minimizer(), asimov.model.layout.held());
    return scan(search, GlobalFit.of(search, new NoticeLog()), plan);
  }

  private static double[] scan(MinimumSearch search, Minimum best, Plan plan) {
    Grid grid = plan.scans().values().iterator().next();
    return new Profile(search, search.likelihood.model.layout.indexOf(grid.parameter()), best)
        .along(grid.values()).stream().mapToDouble(fit -> fit.value() - best.value()).toArray();
  }
}
