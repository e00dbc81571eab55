package hep.asimov.file.internal;

import hep.asimov.fit.Grid;
import hep.asimov.fit.PostFit;
import hep.asimov.internal.compress.CompressionGoal;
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
    Plan plan =
        Plan.DEFAULT
            .withLimits(root.flag("limits", true))
            .withImpacts(root.flag("impacts", true))
            .withLevels(
                root.find("levels")
                    .map(
                        levels ->
                            levels.items().stream()
                                .map(
                                    level -> level.located(() -> Plan.requireLevel(level.number())))
                                .toList())
                    .orElse(Plan.DEFAULT.levels()))
            .withPostFit(
                root.find("postfit").map(entry -> postFit(entry, model)).orElse(PostFit.NONE));
    for (Grid grid : root.find("scan").map(scan -> grids(scan, model)).orElse(List.of())) {
      plan = plan.withScan(grid);
    }
    return withSurface(plan, root, model);
  }

  private static Plan withSurface(Plan plan, Entry root, Model model) {
    return root.find("scan2d")
        .map(
            scan -> {
              List<Grid> grids = grids(scan, model);
              return scan.located(() -> plan.withSurface(grids));
            })
        .orElse(plan);
  }

  private static PostFit postFit(Entry entry, Model model) {
    PostFit postFit = entry.oneOf(PostFit.values());
    return entry.located(() -> Plan.requireData(postFit, model));
  }

  static Optional<CompressionGoal> compression(Entry root) {
    return root.find("compress")
        .flatMap(
            entry -> {
              if (!entry.hasKeys()) {
                return root.flag("compress", false)
                    ? Optional.of(CompressionGoal.DEFAULT)
                    : Optional.empty();
              }
              if (entry.allowing("points", "tolerance").keys().size() != 1) {
                throw entry.error("expected either 'points' or 'tolerance'");
              }
              return Optional.of(
                  entry
                      .find("points")
                      .map(
                          points ->
                              CompressionGoal.ofPoints(points.count(CompressionGoal.MOST_POINTS)))
                      .orElseGet(
                          () ->
                              entry
                                  .get("tolerance")
                                  .located(
                                      () ->
                                          CompressionGoal.ofTolerance(
                                              entry.get("tolerance").number()))));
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
}
