package hep.asimov.file.internal;

import hep.asimov.file.internal.AnalysisSpec.CompressKeys;
import hep.asimov.file.internal.AnalysisSpec.GridKeys;
import hep.asimov.fit.Grid;
import hep.asimov.fit.PostFit;
import hep.asimov.fit.Strategy;
import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.inference.Plan;
import hep.asimov.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the keys that say what to find. */
final class PlanReader {

  private PlanReader() {}

  static Plan read(AnalysisSpec file, Model model) {
    Plan plan =
        Plan.DEFAULT
            .withStrategy(file.strategy.orElse(Strategy.FAST))
            .withLimits(file.limits.orElse(true))
            .withImpacts(file.impacts.orElse(true))
            .withLevels(file.levels.orElse(Plan.DEFAULT.levels()))
            .withPostFit(
                file.postfit.map(postFit -> Plan.requireData(postFit, model)).orElse(PostFit.NONE));
    for (Grid grid : grids(file.scan.orElse(Map.of()), model)) {
      plan = plan.withScan(grid);
    }
    Plan scanned = plan;
    List<Grid> surface = grids(file.scan2d.orElse(Map.of()), model);
    return file.scan2d.map(given -> scanned.withSurface(surface)).orElse(scanned);
  }

  static Optional<CompressionGoal> compression(AnalysisSpec file) {
    if (!file.compress.isGiven() || !file.compress.entry().hasKeys()) {
      return Optional.of(CompressionGoal.DEFAULT)
          .filter(goal -> file.compressByDefault.orElse(false));
    }
    CompressKeys goal = file.compress.get();
    if (goal.entry.keys().size() != 1) {
      throw goal.error("expected either 'points' or 'tolerance'");
    }
    return Optional.of(
        goal.tolerance
            .map(CompressionGoal::ofTolerance)
            .orElseGet(() -> CompressionGoal.ofPoints(goal.points.get())));
  }

  private static List<Grid> grids(Map<String, GridKeys> scan, Model model) {
    List<Grid> grids = new ArrayList<>();
    scan.forEach(
        (parameter, keys) -> {
          double from = keys.from.get();
          double to = keys.to.get();
          int points = keys.points.orElse(21L).intValue();
          grids.add(
              keys.located(
                  () -> new Grid(parameter, from, to, points).requireWithin(model.parameters())));
        });
    return grids;
  }
}
