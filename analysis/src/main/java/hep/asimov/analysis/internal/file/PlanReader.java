package hep.asimov.analysis.internal.file;

import hep.asimov.internal.Numbers;
import hep.asimov.internal.compress.Goal;
import hep.asimov.internal.inference.Grid;
import hep.asimov.internal.inference.Plan;
import hep.asimov.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the keys that say what to find. */
final class PlanReader {
  static final List<String> KEYS =
      List.of("scan", "scan2d", "levels", "limits", "impacts", "postfit");

  private PlanReader() {}

  static Plan read(Entry root, Model model) {
    Plan plan = new Plan();
    root.find("scan")
        .ifPresent(
            scan -> grids(scan, model).forEach(grid -> plan.scans.put(grid.parameter(), grid)));
    root.find("scan2d")
        .ifPresent(
            scan -> {
              plan.surface = grids(scan, model);
              if (plan.surface.size() != 2
                  || plan.surface.stream()
                      .anyMatch(grid -> grid.points() < 2 || grid.points() > 1000)) {
                throw scan.error(
                    "expected exactly two parameters, each with from 2 to 1000 points");
              }
            });
    root.find("levels")
        .ifPresent(levels -> plan.levels = levels.items().stream().map(PlanReader::level).toList());
    plan.limits = root.flag("limits", true);
    plan.impacts = root.flag("impacts", true);
    root.find("postfit")
        .ifPresent(
            postFit -> {
              plan.postFit = postFit.oneOf(Plan.PostFit.values());
              if (plan.postFit != Plan.PostFit.NONE
                  && model.channels().stream().allMatch(channel -> channel.observed().isEmpty())) {
                throw postFit.error("a post-fit Asimov sample needs 'observed' data");
              }
            });
    return plan;
  }

  static Optional<Goal> compression(Entry root) {
    return root.find("compress")
        .flatMap(
            entry -> {
              if (!entry.hasKeys()) {
                return root.flag("compress", false) ? Optional.of(Goal.DEFAULT) : Optional.empty();
              }
              if (entry.allowing("points", "tolerance").keys().size() != 1) {
                throw entry.error("expected either 'points' or 'tolerance'");
              }
              return Optional.of(
                  entry
                      .find("points")
                      .map(points -> Goal.ofPoints(points.count(Goal.MOST_POINTS)))
                      .orElseGet(
                          () ->
                              entry
                                  .get("tolerance")
                                  .located(
                                      () -> Goal.ofTolerance(entry.get("tolerance").number()))));
            });
  }

  private static List<Grid> grids(Entry scan, Model model) {
    List<Grid> grids = new ArrayList<>();
    scan.keys()
        .forEach(
            (parameter, entry) -> {
              double from = entry.allowing("from", "to", "points").get("from").number();
              double to = entry.get("to").number();
              int points =
                  entry
                      .find("points")
                      .map(count -> (int) count.count(Integer.MAX_VALUE))
                      .orElse(21);
              grids.add(
                  entry.located(
                      () ->
                          new Grid(parameter, from, to, points).requireWithin(model.parameters())));
            });
    return grids;
  }

  private static double level(Entry entry) {
    double level = entry.number();
    if (!(level > 0 && level < 1)) {
      throw entry.error(
          "a confidence level lies between 0 and 1, as 0.95 does, but this is "
              + Numbers.show(level));
    }
    return level;
  }
}
