package hep.asimov.internal.compress;

import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.fit.Grid;
import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.Profile;
import hep.asimov.internal.inference.Study;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.internal.multistart.MinimumSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Lays probes along the profiles of a stand-in for the whole sample. */
final class ProbePaths {
  private static final Minimizer MINIMIZER = new NewtonMinimizer();

  private final LoadedModel model;
  private final ModelLayout layout;
  private final Likelihood asimov;
  private final int round;
  private final List<Probe> probes = new ArrayList<>();

  private ProbePaths(LoadedModel model, int round) {
    this.model = model;
    this.layout = model.layout;
    this.asimov = model.asimov();
    this.round = round;
  }

  /** The regions that the plan would draw on, with a margin. */
  static List<ProfileRegion> regions(LoadedModel model, Plan plan) {
    Plan quick =
        plan.withImpacts(false)
            .withMinimizer(MINIMIZER)
            .withProgress(Progress.NONE)
            .withSurface(
                plan.surface().stream()
                    .map(grid -> new Grid(grid.parameter(), grid.from(), grid.to(), 2))
                    .toList());
    for (Grid grid : plan.scans().values()) {
      quick =
          quick.withScan(
              new Grid(grid.parameter(), grid.from(), grid.to(), Math.min(grid.points(), 5)));
    }
    ModelLayout layout = model.layout;
    return ProfileRegion.usedBy(Study.of(model.asimov(), quick), layout).stream()
        .map(region -> region.widened(layout.parameters.get(layout.indexOf(region.parameter()))))
        .toList();
  }

  static List<Probe> probes(LoadedModel model, List<ProfileRegion> regions, int round) {
    ProbePaths paths = new ProbePaths(model, round);
    paths.addGeneratingPoint();
    for (ProfileRegion region : regions) {
      switch (region.kind()) {
        case SCAN -> paths.addPath(paths.asimov, 0, region, paths.layout.held(), 10);
        case STAT_ONLY ->
            paths.addPath(
                paths.asimov, 0, region, paths.layout.held(paths.layout.constrainedNuisances()), 4);
        case LIMIT -> paths.addLimitPath(region);
        case SCAN2D -> {}
      }
    }
    paths.addSurface(
        regions.stream().filter(region -> region.kind() == ProfileRegion.Kind.SCAN2D).toList());
    return paths.probes;
  }

  /** On both sides of the kinks that it lies on. */
  private void addGeneratingPoint() {
    double[] point = asimov.origin();
    double[] below =
        IntStream.range(0, point.length)
            .mapToDouble(i -> point[i] == 0 && layout.hasKink(i) ? -0.0 : point[i])
            .toArray();
    for (double[] side : Arrays.equals(point, below) ? List.of(point) : List.of(point, below)) {
      probes.add(Probe.at(asimov, side, layout.held(), 0, null).measuringErrors());
    }
  }

  private void addLimitPath(ProfileRegion region) {
    double[] point = asimov.origin();
    point[layout.indexOf(region.parameter())] = 0;
    Likelihood background;
    try {
      background = model.asimovAt(point);
    } catch (InputException e) {
      // There is no limit to serve, as the run will say.
      return;
    }
    int origin = probes.size();
    probes.add(
        Probe.at(
            background,
            point,
            layout.held(IntStream.range(0, point.length).toArray()),
            origin,
            null));
    addPath(background, origin, region, layout.held(), 5);
  }

  private void addPath(
      Likelihood likelihood, int origin, ProfileRegion region, boolean[] held, int inner) {
    int index = layout.indexOf(region.parameter());
    MinimumSearch search = new MinimumSearch(likelihood, MINIMIZER, held);
    for (Minimum fit :
        new Profile(search, index, Minimum.converged(likelihood.origin(), 0, 0))
            .along(region.nodes(inner, round))) {
      add(search, fit, origin, region, index);
    }
  }

  private void addSurface(List<ProfileRegion> axes) {
    if (axes.isEmpty()) {
      return;
    }
    int x = layout.indexOf(axes.get(0).parameter());
    int y = layout.indexOf(axes.get(1).parameter());
    MinimumSearch search = new MinimumSearch(asimov, MINIMIZER, layout.held());
    MinimumSearch withinRow = new MinimumSearch(asimov, MINIMIZER, layout.held(x));
    for (Minimum row :
        new Profile(search, x, Minimum.converged(asimov.origin(), 0, 0))
            .along(axes.get(0).nodes(3, round))) {
      new Profile(withinRow, y, row)
          .along(axes.get(1).nodes(3, round))
          .forEach(fit -> add(withinRow, fit, 0, axes.get(1), y));
    }
  }

  private void add(MinimumSearch search, Minimum fit, int origin, ProfileRegion region, int index) {
    if (fit.isConverged() && Double.isFinite(fit.value())) {
      probes.add(Probe.at(search.likelihood, fit.point(), search.held(index), origin, region));
    }
  }
}
