package hep.asimov.internal.inference;

import hep.asimov.data.InputException;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Scales;
import hep.asimov.internal.likelihood.IntegrationError;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Scan, intervals, q0 and limit of one parameter on one data set. */
final class ParameterStudy {
  private static final int DEFAULT_POINTS = 21;

  private final Plan plan;
  private final Search search;
  private final Profile profile;
  private final Parameter parameter;
  private final Minimum best;
  private final double width;
  private final Notes notes;

  ParameterStudy(Plan plan, Profile profile, Minimum best, double error, Notes notes) {
    this.plan = plan;
    this.search = profile.search;
    this.profile = profile;
    this.parameter = profile.parameter();
    this.best = best;
    this.width = error > 0 ? error : Scales.of(parameter);
    this.notes = notes;
  }

  /** What is reported when the global fit has failed. */
  static Section.Profiled unknown(Plan plan, Parameter parameter) {
    Grid grid = plan.scans.get(parameter.name());
    double[] values = grid == null ? new double[0] : grid.values();
    return new Section.Profiled(
        parameter.name(),
        new Section.Scan(values, Section.unknown(values.length), Section.unknown(values.length)),
        Stretch.UNKNOWN,
        List.of(),
        new Section.Discovery(Double.NaN, Double.NaN, Double.NaN),
        null,
        plan.limits ? new Section.Limit(Section.unknown(5), Double.NaN) : null,
        List.of());
  }

  /** Three widths to either side of the centre, and down to 0, unless the plan says otherwise. */
  static double[] grid(Plan plan, Parameter parameter, double centre, double width) {
    Grid given = plan.scans.get(parameter.name());
    double from =
        Scales.clamp(parameter, Math.min(centre - 3 * width, parameter.isPoi() ? 0 : centre));
    return (given != null
            ? given
            : new Grid(
                parameter.name(),
                from,
                Scales.clamp(parameter, centre + 3 * width),
                DEFAULT_POINTS))
        .values();
  }

  Section.Profiled run(List<Section.Impact> impacts) {
    double[] values = grid(plan, parameter, centre(), width);
    profile.along(values, plan.progress, "scanning " + parameter.name());
    boolean testsZero = parameter.isPoi() && parameter.lower() <= 0 && parameter.upper() > 0;
    if (testsZero) {
      profile.improveAt(0);
    }
    plan.progress.update("intervals of " + parameter.name(), 0, 0);
    Intervals intervals = new Intervals(profile, best, width);
    Section.Interval oneSigma = intervals.at(Plan.ONE_SIGMA, notes);
    List<Section.Interval> atLevels =
        plan.levels.stream()
            .map(level -> level == Plan.ONE_SIGMA ? oneSigma : intervals.at(level, notes))
            .toList();
    Section.Limit limit = testsZero && plan.limits ? limit() : null;

    double[] checked =
        DoubleStream.concat(Arrays.stream(values), DoubleStream.of(testsZero ? 0 : centre()))
            .toArray();
    reportFailures(checked);
    double[] rises = Arrays.stream(checked).map(intervals::rise).toArray();
    double[] errors = integrationErrors(checked, rises);
    Section.Scan scan =
        new Section.Scan(
            values, Arrays.copyOf(rises, values.length), Arrays.copyOf(errors, values.length));
    if (!parameter.isPoi()) {
      return new Section.Profiled(
          parameter.name(), scan, oneSigma.around(), atLevels, null, null, null, List.of());
    }
    Cautions.nonlinearity(search.likelihood, profile.index, best.point(), oneSigma.around(), notes);
    if (!testsZero) {
      notes.warn(
          "The range of "
              + parameter.name()
              + " does not run from 0 upwards, so there is no q0 and no limit.");
    }
    Section.Discovery discovery =
        testsZero
            ? discovery(rises[values.length], errors[values.length])
            : new Section.Discovery(Double.NaN, Double.NaN, Double.NaN);
    int[] frozen = search.likelihood.model.layout.constrainedNuisances();
    return new Section.Profiled(
        parameter.name(),
        scan,
        oneSigma.around(),
        atLevels,
        discovery,
        frozen.length == 0 ? null : statOnly(frozen, values),
        limit,
        impacts);
  }

  private Section.Discovery discovery(double riseAtZero, double error) {
    if (centre() <= 0) {
      return new Section.Discovery(0, 0, Double.NaN);
    }
    double strength =
        search.likelihood.isAsimov() ? search.likelihood.origin()[profile.index] : centre();
    return new Section.Discovery(
        riseAtZero,
        error,
        strength > 0 && riseAtZero > 0 ? strength / Math.sqrt(riseAtZero) : Double.NaN);
  }

  private void reportFailures(double[] values) {
    Map<String, Set<String>> placesByCause = new LinkedHashMap<>();
    for (double value : values) {
      profile
          .at(value)
          .failure()
          .ifPresent(
              cause ->
                  placesByCause
                      .computeIfAbsent(cause, unused -> new LinkedHashSet<>())
                      .add(Numbers.show(value)));
    }
    placesByCause.forEach(
        (cause, places) ->
            notes.fail(
                "There is no t at "
                    + parameter.name()
                    + " = "
                    + String.join(", ", places)
                    + ": "
                    + cause
                    + "."));
  }

  private double[] integrationErrors(double[] values, double[] rises) {
    Likelihood likelihood = search.likelihood;
    Plan.Parent parent = plan.parent;
    if (parent != null) {
      double[] errors =
          Arrays.stream(values)
              .map(value -> parent.integrationError(parameter.name(), value))
              .toArray();
      Cautions.integration(true, parent.events(), rises, errors, notes);
      return errors;
    }
    IntegrationError integration = new IntegrationError(likelihood, best.point());
    double[] errors = Section.unknown(values.length);
    for (int i = 0; i < values.length; i++) {
      errors[i] =
          Double.isNaN(rises[i]) ? Double.NaN : integration.at(profile.at(values[i]).point());
      plan.progress.update("integration error", i + 1, values.length);
    }
    Cautions.integration(likelihood, rises, errors, notes);
    return errors;
  }

  private Section.Limit limit() {
    plan.progress.update("limits on " + parameter.name(), 0, 0);
    Likelihood likelihood = search.likelihood;
    Section.Limit none = new Section.Limit(Section.unknown(5), Double.NaN);
    if (!likelihood.isAsimov() && !profile.at(0).isConverged()) {
      notes.fail(
          "There is no limit on " + parameter.name() + ", since the fit to the data at 0 failed.");
      return none;
    }
    double[] point = likelihood.isAsimov() ? likelihood.origin() : profile.at(0).point();
    point[profile.index] = 0;
    Limits limits;
    try {
      limits =
          new Limits(
              likelihood.model,
              plan.minimizer,
              profile.index,
              point,
              Math.max(width, 1e-6 * Scales.of(parameter)),
              notes);
    } catch (InputException e) {
      notes.fail(
          "There is no limit on "
              + parameter.name()
              + ", since no background-only Asimov sample can be made: "
              + e.getMessage()
              + ".");
      return none;
    }
    return new Section.Limit(
        limits.bands(), likelihood.isAsimov() ? Double.NaN : limits.observed(profile, best));
  }

  private Section.StatOnly statOnly(int[] frozen, double[] values) {
    Search narrow = new Search(search.likelihood, plan.minimizer, search.held(frozen));
    Notes alreadySaid = new Notes();
    double error = new Covariance(narrow, best, alreadySaid).error(profile.index);
    Profile narrowProfile = new Profile(narrow, profile.index, best);
    narrowProfile.along(values).forEach(search::noted);
    Intervals intervals = new Intervals(narrowProfile, best, error > 0 ? error : width);
    Stretch interval = intervals.at(Plan.ONE_SIGMA, alreadySaid).around();
    double[] rises = Arrays.stream(values).map(intervals::rise).toArray();
    if (Arrays.stream(rises).anyMatch(Double::isNaN)
        || Double.isNaN(interval.low())
        || Double.isNaN(interval.high())) {
      notes.warn(
          "The statistics-only scan of "
              + parameter.name()
              + " has gaps where the intensity is not positive or the fits fail.");
    }
    return new Section.StatOnly(error, interval, rises);
  }

  private double centre() {
    return best.point()[profile.index];
  }
}
