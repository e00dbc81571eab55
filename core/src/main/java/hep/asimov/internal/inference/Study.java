package hep.asimov.internal.inference;

import hep.asimov.data.Notice;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.Scan2D;
import hep.asimov.fit.Stretch;
import hep.asimov.internal.Names;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.multistart.MinimumSearch;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Carries out a plan on one data set. */
public final class Study {
  private static final int MOST_REFITS = 6;

  private final Plan plan;
  private final MinimumSearch search;
  private final ModelLayout layout;
  private final int[] profiled;

  private final int[] constrained;
  private final Map<Integer, Profile> profiles = new HashMap<>();

  private Study(Likelihood likelihood, Plan plan) {
    this.plan = plan;
    layout = likelihood.model.layout;
    search = new MinimumSearch(likelihood, plan.minimizer(), layout.held());
    profiled = plan.profiled(layout);
    constrained = layout.constraints.parameters().toArray();
  }

  public static StudyFindings of(Likelihood likelihood, Plan plan) {
    return new Study(likelihood, plan).run(new NoticeLog());
  }

  /** The findings' notices also go to {@code notes}, as being of this data set. */
  public static StudyFindings of(
      Likelihood likelihood, Plan plan, Notice.DataSet dataSet, NoticeLog notes) {
    StudyFindings section = of(likelihood, plan);
    notes.addAll(dataSet, section.notices());
    return section;
  }

  /** Starts over whenever a later fit gets below the supposed minimum. */
  private StudyFindings run(NoticeLog notes) {
    plan.progress().update("fitting", 0, 0);
    Minimum best = GlobalFit.of(search, notes);
    for (int refits = 0; best.isConverged() && refits < MOST_REFITS; refits++) {
      NoticeLog attempt = new NoticeLog();
      StudyFindings section = from(best, attempt);
      Optional<Minimum> lower = search.below(best);
      if (lower.isEmpty()) {
        notes.addAll(attempt.notices());
        return section.withNotices(notes.notices());
      }
      best = GlobalFit.from(search, lower.orElseThrow().point());
    }
    notes.fail(
        "fit-failed",
        "The fit failed: " + best.failure().orElse("scans keep finding lower points") + ".");
    return unknown(best, notes);
  }

  private StudyFindings from(Minimum best, NoticeLog notes) {
    Covariance covariance = new Covariance(search, best, notes);
    BoundWatch bounds = new BoundWatch(search.likelihood, best.point());
    Impacts impacts = new Impacts(search, best, covariance, bounds, notes);
    int[] shifted = plan.impacts() ? constrained : new int[0];
    List<ParameterFindings> results = new ArrayList<>();
    for (int i : profiled) {
      Profile profile = profiles.computeIfAbsent(i, index -> new Profile(search, index, best));
      results.add(
          new ParameterStudy(plan, profile, best, covariance.error(i), bounds, notes)
              .run(() -> impacts.on(i, shifted, plan.progress())));
    }
    Optional<Scan2D> scan2d =
        plan.surface().isEmpty()
            ? Optional.empty()
            : Optional.of(
                new ProfileSurface(search, best, plan.surface(), plan.progress())
                    .result(plan.levels(), bounds, notes));
    bounds.report(notes);
    Extrapolation.check(layout, best.point(), results, notes);
    List<String> undetermined =
        IntStream.range(0, profiled.length)
            .filter(k -> isUndetermined(profiled[k], results.get(k).interval(), covariance))
            .mapToObj(k -> results.get(k).parameter())
            .toList();
    if (!undetermined.isEmpty()) {
      notes.warn(
          "poi-undetermined",
          "The fit does not determine "
              + Names.list(undetermined)
              + ": the best value, and all that follows from it, means little.");
    }
    return new StudyFindings(
        search.likelihood.totalCount(),
        FitSummaries.of(search, best, covariance, undetermined, notes),
        List.copyOf(results),
        scan2d,
        nullPoint(results.get(0)),
        List.of());
  }

  private double[] nullPoint(ParameterFindings main) {
    return main.discovery()
        .filter(test -> Double.isFinite(test.tNull()))
        .map(test -> Objects.requireNonNull(profiles.get(profiled[0])).at(test.nullValue()).point())
        .orElse(new double[0]);
  }

  /** Degenerate with others, or with t below 1 over the whole range or out to infinity. */
  private boolean isUndetermined(int index, Stretch interval, Covariance covariance) {
    Parameter parameter = layout.parameters.get(index);
    return parameter.isPoi()
        && (covariance.isDegenerate(index)
            || Double.isInfinite(interval.high() - interval.low())
            || (interval.low() == parameter.lower() && interval.high() == parameter.upper()));
  }

  private StudyFindings unknown(Minimum failed, NoticeLog notes) {
    FitSummary fit = FitSummaries.unknown(search, failed);
    return new StudyFindings(
        search.likelihood.totalCount(),
        fit,
        Arrays.stream(profiled)
            .mapToObj(i -> ParameterStudy.unknown(plan, layout.parameters.get(i)))
            .toList(),
        Optional.empty(),
        new double[0],
        notes.notices());
  }
}
