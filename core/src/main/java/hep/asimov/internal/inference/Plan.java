package hep.asimov.internal.inference;

import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.fit.Grid;
import hep.asimov.fit.Minimizer;
import hep.asimov.fit.PostFit;
import hep.asimov.fit.Strategy;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Shortcuts;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.model.Model;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a study is to find, and with which engine.
 *
 * @param surface two grids, or none
 * @param parent present where the reference is a compressed sample
 */
public record Plan(
    Minimizer minimizer,
    Strategy strategy,
    Progress progress,
    Map<String, Grid> scans,
    List<Grid> surface,
    List<Double> levels,
    boolean limits,
    boolean impacts,
    PostFit postFit,
    @Nullable Parent parent) {
  /** The probability within one standard deviation. */
  public static final double ONE_SIGMA = 0.6826894921370859;

  public static final Plan DEFAULT =
      new Plan(
          new NewtonMinimizer(),
          Strategy.FAST,
          Progress.NONE,
          Map.of(),
          List.of(),
          List.of(ONE_SIGMA, 0.95),
          true,
          true,
          PostFit.NONE,
          null);

  /** The sample that a compressed reference was chosen from, and whose noise it inherits. */
  public interface Parent {
    long events();

    /** Of the expected t at a value of a parameter; NaN where it was not measured. */
    double integrationError(String parameter, double value);
  }

  public Plan {
    if (!surface.isEmpty()
        && (surface.size() != 2
            || surface.get(0).parameter().equals(surface.get(1).parameter())
            || surface.stream().anyMatch(grid -> grid.points() < 2 || grid.points() > 1000))) {
      throw new InputException("expected exactly two parameters, each with from 2 to 1000 points");
    }
    levels.forEach(Plan::requireLevel);
    scans = Collections.unmodifiableMap(new LinkedHashMap<>(scans));
    surface = List.copyOf(surface);
    levels = List.copyOf(levels);
  }

  public static double requireLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException(
          "a confidence level lies between 0 and 1, as 0.95 does, but this is "
              + Numbers.show(level));
    }
    return level;
  }

  public static PostFit requireData(PostFit postFit, Model model) {
    if (postFit != PostFit.NONE
        && model.channels().stream().allMatch(channel -> channel.observed().isEmpty())) {
      throw new InputException("a post-fit Asimov sample needs 'observed' data");
    }
    return postFit;
  }

  /** It replaces any other of the same parameter. */
  public Plan withScan(Grid grid) {
    Map<String, Grid> more = new LinkedHashMap<>(scans);
    more.put(grid.parameter(), grid);
    return withScans(more);
  }

  public Plan withMinimizer(Minimizer minimizer) {
    return new Plan(
        minimizer, strategy, progress, scans, surface, levels, limits, impacts, postFit, parent);
  }

  public Plan withStrategy(Strategy strategy) {
    return new Plan(
        minimizer, strategy, progress, scans, surface, levels, limits, impacts, postFit, parent);
  }

  /** The model, laid out for the strategy. */
  public ModelLayout layout(Model model) {
    return new ModelLayout(model, Shortcuts.of(strategy));
  }

  public Plan withProgress(Progress progress) {
    return new Plan(
        minimizer, strategy, progress, scans, surface, levels, limits, impacts, postFit, parent);
  }

  public Plan withScans(Map<String, Grid> scans) {
    return new Plan(
        minimizer, strategy, progress, scans, surface, levels, limits, impacts, postFit, parent);
  }

  public Plan withSurface(List<Grid> surface) {
    return new Plan(
        minimizer, strategy, progress, scans, surface, levels, limits, impacts, postFit, parent);
  }

  public Plan withLevels(List<Double> levels) {
    return new Plan(
        minimizer, strategy, progress, scans, surface, levels, limits, impacts, postFit, parent);
  }

  public Plan withLimits(boolean limits) {
    return new Plan(
        minimizer, strategy, progress, scans, surface, levels, limits, impacts, postFit, parent);
  }

  public Plan withImpacts(boolean impacts) {
    return new Plan(
        minimizer, strategy, progress, scans, surface, levels, limits, impacts, postFit, parent);
  }

  public Plan withPostFit(PostFit postFit) {
    return new Plan(
        minimizer, strategy, progress, scans, surface, levels, limits, impacts, postFit, parent);
  }

  public Plan withParent(@Nullable Parent parent) {
    return new Plan(
        minimizer, strategy, progress, scans, surface, levels, limits, impacts, postFit, parent);
  }

  /** The parameters to profile: those of interest, scanned ones first, then other scanned ones. */
  public int[] profiled(ModelLayout layout) {
    if (layout.pois().length == 0) {
      throw new InputException(
          "no parameter is of interest; mark one, in an analysis file with 'poi: true'");
    }
    int[] scanned = scans.keySet().stream().mapToInt(layout::indexOf).toArray();
    IntStream scannedPois = Arrays.stream(scanned).filter(i -> layout.parameters.get(i).isPoi());
    return Stream.of(scannedPois, Arrays.stream(layout.pois()), Arrays.stream(scanned))
        .flatMapToInt(indices -> indices)
        .distinct()
        .toArray();
  }
}
