package hep.asimov.internal.inference;

import hep.asimov.data.Progress;
import hep.asimov.fit.Contour;
import hep.asimov.fit.Grid;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Scan2D;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.fit.ErrorAnalysis;
import hep.asimov.internal.multistart.MinimumSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The profile in two parameters on a grid, and its contours. */
final class ProfileSurface {
  private final MinimumSearch search;
  private final Minimum best;
  private final List<Grid> grids;
  private final int x;
  private final int y;
  private final double[] xs;
  private final double[] ys;

  /** One for each value of x, along y. */
  private final List<List<Minimum>> fits = new ArrayList<>();

  ProfileSurface(MinimumSearch search, Minimum best, List<Grid> grids, Progress progress) {
    this.search = search;
    this.best = best;
    this.grids = grids;
    x = search.likelihood.model.layout.indexOf(grids.get(0).parameter());
    y = search.likelihood.model.layout.indexOf(grids.get(1).parameter());
    xs = grids.get(0).values();
    ys = grids.get(1).values();
    MinimumSearch withinRow =
        new MinimumSearch(search.likelihood, search.fits.minimizer, search.held(x));
    for (Minimum rowBest : new Profile(search, x, best).along(xs)) {
      List<Minimum> row = new Profile(withinRow, y, rowBest).along(ys);
      row.forEach(search::noted);
      fits.add(row);
      progress.update("two-dimensional scan", fits.size(), xs.length);
    }
  }

  Scan2D result(List<Double> levels, BoundWatch bounds, NoticeLog notes) {
    fits.stream()
        .flatMap(List::stream)
        .forEach(
            fit ->
                bounds.look("the two-dimensional scan", search.likelihood, fit, search.held(x, y)));
    double[][] rises =
        fits.stream()
            .map(row -> row.stream().mapToDouble(this::rise).toArray())
            .toArray(double[][]::new);
    fits.stream()
        .flatMap(List::stream)
        .filter(fit -> !fit.isConverged())
        .collect(
            Collectors.groupingBy(
                fit -> fit.failure().orElseThrow(),
                LinkedHashMap::new,
                Collectors.mapping(
                    fit ->
                        "("
                            + Numbers.show(fit.point()[x])
                            + ", "
                            + Numbers.show(fit.point()[y])
                            + ")",
                    Collectors.toList())))
        .forEach(
            (cause, places) ->
                notes.fail(
                    "scan2d-failed",
                    "The two-dimensional scan has no value at "
                        + Names.list(places)
                        + ": "
                        + cause
                        + "."));
    return new Scan2D(
        grids.get(0).parameter(),
        grids.get(1).parameter(),
        xs,
        ys,
        rises,
        levels.stream().map(level -> contour(level, rises, notes)).toList());
  }

  private Contour contour(double level, double[][] rises, NoticeLog notes) {
    double rise = -2 * Math.log1p(-level);
    List<List<double[]>> lines =
        new ContourTracer(rises, rise, edge -> crossing(edge, rise)).lines();
    boolean oneLoop =
        lines.size() == 1
            && Arrays.equals(lines.get(0).get(0), lines.get(0).get(lines.get(0).size() - 1));
    if (oneLoop && search.fits.minimizer instanceof ErrorAnalysis engine) {
      List<double[]> own =
          engine
              .contour(search.likelihood, best, search.held(), x, y, rise, 40, notes::add)
              .orElse(List.of());
      lines =
          own.isEmpty()
              ? lines
              : List.of(Stream.concat(own.stream(), Stream.of(own.get(0))).toList());
    }
    if (lines.isEmpty()) {
      notes.warn(
          "contour-outside-grid",
          "The "
              + Numbers.show(100 * level, 3)
              + "% contour does not cross the grid of the two-dimensional scan; widen or refine it.");
    }
    return new Contour(level, rise, lines);
  }

  /** The point on an edge of the grid where the profile has the given rise, found by fits. */
  private double[] crossing(ContourTracer.Edge edge, double rise) {
    Minimum first = fits.get(edge.i()).get(edge.j());
    Minimum second = fits.get(edge.nextI()).get(edge.nextJ());
    int moving = edge.alongX() ? x : y;
    Profile line =
        new Profile(
            new MinimumSearch(
                search.likelihood, search.fits.minimizer, search.held(edge.alongX() ? y : x)),
            moving,
            first);
    line.adopt(second);
    double root =
        Crossings.root(
            value -> Math.sqrt(rise(line.at(value))) - Math.sqrt(rise),
            first.point()[moving],
            second.point()[moving],
            search.fits.resolution());
    return edge.alongX() ? new double[] {root, ys[edge.j()]} : new double[] {xs[edge.i()], root};
  }

  private double rise(Minimum fit) {
    return fit.isConverged() ? Math.max(0, fit.value() - best.value()) : Double.NaN;
  }
}
