package hep.asimov.internal.inference;

import hep.asimov.data.InputException;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.Constraints;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Constraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Carries out a plan on one data set. */
public final class Study {
  private static final int MOST_REFITS = 6;

  private final Plan plan;
  private final Search search;
  private final ModelLayout layout;
  private final int[] profiled;
  private final int[] floating;
  private final int[] constrained;
  private final Map<Integer, Profile> profiles = new HashMap<>();

  private Study(Likelihood likelihood, Plan plan) {
    this.plan = plan;
    layout = likelihood.model.layout;
    search = new Search(likelihood, plan.minimizer, layout.held());
    profiled = plan.profiled(layout);
    floating =
        IntStream.range(0, layout.names.size())
            .filter(i -> !layout.parameters.get(i).isFixed())
            .toArray();
    constrained =
        Arrays.stream(floating)
            .filter(i -> layout.parameters.get(i).constraint().isPresent())
            .toArray();
  }

  /** The section's own warnings also go to {@code notes}, opened by the label. */
  public static Section of(Likelihood likelihood, Plan plan, String label, Notes notes) {
    Notes own = new Notes();
    Section section = new Study(likelihood, plan).run(own);
    notes.include(label, own);
    return section;
  }

  /** The Asimov sample at a fit to the data, unless that fit fails. */
  public static Optional<Likelihood> postFitAsimov(Likelihood observed, Plan plan, Notes notes) {
    ModelLayout layout = observed.model.layout;
    Search search =
        new Search(
            observed,
            plan.minimizer,
            plan.postFit == Plan.PostFit.CONDITIONAL ? layout.held(layout.pois()) : layout.held());
    Minimum fit = GlobalFit.from(search, observed.origin());
    try {
      if (fit.isConverged()) {
        return Optional.of(observed.model.asimovAt(fit.point()));
      }
      notes.fail(
          "There is no post-fit Asimov sample, since the fit to the data failed: "
              + fit.failure().orElseThrow()
              + ".");
    } catch (InputException e) {
      notes.fail("There is no post-fit Asimov sample: " + e.getMessage() + ".");
    }
    return Optional.empty();
  }

  /** Starts over whenever a later fit gets below the supposed minimum. */
  private Section run(Notes notes) {
    plan.progress.update("fitting", 0, 0);
    Minimum best = GlobalFit.of(search, notes);
    for (int refits = 0; best.isConverged() && refits < MOST_REFITS; refits++) {
      Notes attempt = new Notes();
      Section section = from(best, attempt);
      Optional<Minimum> lower = search.below(best);
      if (lower.isEmpty()) {
        notes.include(attempt);
        return new Section(
            section.yield(), section.fit(), section.profiles(), section.scan2d(), notes.warnings());
      }
      best = GlobalFit.from(search, lower.orElseThrow().point());
    }
    notes.fail("The fit failed: " + best.failure().orElse("scans keep finding lower points") + ".");
    return unknown(best, notes);
  }

  private Section from(Minimum best, Notes notes) {
    Covariance covariance = new Covariance(search, best, notes);
    Impacts impacts =
        new Impacts(search, best, plan.impacts ? constrained : new int[0], plan.progress, notes);
    List<Section.Profiled> results = new ArrayList<>();
    for (int i : profiled) {
      Profile profile = profiles.computeIfAbsent(i, index -> new Profile(search, index, best));
      results.add(
          new ParameterStudy(plan, profile, best, covariance.error(i), notes).run(impacts.on(i)));
    }
    Section.Scan2D scan2d =
        plan.surface.isEmpty()
            ? null
            : new Surface(search, best, plan.surface, plan.progress).result(plan.levels, notes);
    double yield = search.likelihood.totalCount();
    if (search.likelihood.isAsimov()) {
      Cautions.fewEvents(yield, notes);
    }
    return new Section(yield, describe(best, covariance), results, scan2d, List.of());
  }

  private Section.Fit describe(Minimum best, Covariance covariance) {
    double[] point = best.point();
    double[][] correlations =
        Arrays.stream(floating)
            .mapToObj(
                i ->
                    Arrays.stream(floating)
                        .mapToDouble(j -> covariance.correlation(i, j))
                        .toArray())
            .toArray(double[][]::new);
    List<Section.Pull> pulls =
        Arrays.stream(constrained)
            .mapToObj(
                i -> {
                  Constraint constraint = layout.parameters.get(i).constraint().orElseThrow();
                  double observation = search.likelihood.observation(i);
                  return new Section.Pull(
                      layout.names.get(i),
                      Constraints.pull(constraint, point[i], observation),
                      covariance.error(i) / constraint.width(observation));
                })
            .toList();
    return new Section.Fit(
        covariance.isDetermined(),
        best.edm(),
        byName(IntStream.range(0, point.length), i -> point[i] + 0.0),
        byName(Arrays.stream(floating), covariance::error),
        correlations,
        covariance.atLimits(),
        pulls);
  }

  private Section unknown(Minimum failed, Notes notes) {
    Section.Fit fit =
        new Section.Fit(
            false,
            failed.edm(),
            byName(IntStream.range(0, layout.names.size()), i -> Double.NaN),
            byName(Arrays.stream(floating), i -> Double.NaN),
            Arrays.stream(floating)
                .mapToObj(i -> Section.unknown(floating.length))
                .toArray(double[][]::new),
            List.of(),
            List.of());
    return new Section(
        search.likelihood.totalCount(),
        fit,
        Arrays.stream(profiled)
            .mapToObj(i -> ParameterStudy.unknown(plan, layout.parameters.get(i)))
            .toList(),
        null,
        notes.warnings());
  }

  private Map<String, Double> byName(IntStream indices, IntToDoubleFunction value) {
    Map<String, Double> values = new LinkedHashMap<>();
    indices.forEach(i -> values.put(layout.names.get(i), value.applyAsDouble(i)));
    return Collections.unmodifiableMap(values);
  }
}
