package hep.asimov.internal.inference;

import hep.asimov.data.InputException;
import hep.asimov.fit.ClsCurve;
import hep.asimov.fit.ClsTest;
import hep.asimov.fit.ConfidenceInterval;
import hep.asimov.fit.Discovery;
import hep.asimov.fit.Grid;
import hep.asimov.fit.Impact;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.ProfileScan;
import hep.asimov.fit.StatisticsOnly;
import hep.asimov.fit.Stretch;
import hep.asimov.fit.UpperLimit;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Scales;
import hep.asimov.internal.likelihood.IntegrationError;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.multistart.MinimumSearch;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scan, intervals, q0 and limit of one parameter on one data set. */
final class ParameterStudy {
  private static final int DEFAULT_POINTS = 21;

  private final Plan plan;
  private final MinimumSearch search;
  private final Profile profile;
  private final Parameter parameter;
  private final Minimum best;
  private final double width;
  private final BoundWatch bounds;
  private final NoticeLog notes;
  private @Nullable IntegrationError integration;

  ParameterStudy(
      Plan plan, Profile profile, Minimum best, double error, BoundWatch bounds, NoticeLog notes) {
    this.bounds = bounds;
    this.plan = plan;
    this.search = profile.search;
    this.profile = profile;
    this.parameter = profile.parameter();
    this.best = best;
    this.width = error > 0 ? error : search.likelihood.scale(profile.index);
    this.notes = notes;
  }

  /** What is reported when the global fit has failed. */
  static ParameterFindings unknown(Plan plan, Parameter parameter) {
    Grid grid = plan.scans().get(parameter.name());
    double[] values = grid == null ? new double[0] : grid.values();
    return new ParameterFindings(
        parameter.name(),
        new ProfileScan(
            values, StudyFindings.unknown(values.length), StudyFindings.unknown(values.length)),
        new Stretch(Double.NaN, Double.NaN),
        List.of(),
        Optional.of(untested(parameter)),
        Optional.empty(),
        plan.limits()
            ? Optional.of(
                new UpperLimit(
                    StudyFindings.unknown(5), Double.NaN, ClsCurve.NONE, Optional.empty()))
            : Optional.empty(),
        List.of());
  }

  /** The plan's, or else three widths to either side and the null value, as far as t exists. */
  private double[] grid() {
    Grid given = plan.scans().get(parameter.name());
    if (given != null) {
      return given.values();
    }
    double tested = parameter.isPoi() ? parameter.nullValue() : centre();
    double from = Scales.clamp(parameter, Math.min(centre() - 3 * width, tested));
    double to =
        Scales.clamp(parameter, Math.max(centre() + 3 * width, tested == 0 ? centre() : tested));
    return new Grid(parameter.name(), lastDefined(from), lastDefined(to), DEFAULT_POINTS).values();
  }

  private double lastDefined(double end) {
    for (int left = DEFAULT_POINTS; left > 0; left--) {
      double value =
          left == DEFAULT_POINTS ? end : centre() + (end - centre()) * left / DEFAULT_POINTS;
      if (!profile.isUndefinedAt(value)) {
        return value;
      }
    }
    return centre();
  }

  /** The impacts come last, when the scan has shown whether there is a second minimum. */
  ParameterFindings run(Supplier<List<Impact>> impacts) {
    double[] values = grid();
    profile.along(
        values,
        plan.progress(),
        "scanning " + parameter.name(),
        fit -> {
          if (plan.parent() == null && fit.isConverged() && Double.isFinite(fit.value())) {
            integration().at(fit.point());
          }
        });
    double nullValue = parameter.nullValue();
    boolean testsNull = parameter.isPoi() && nullValue == Scales.clamp(parameter, nullValue);
    boolean testsZero = parameter.isPoi() && parameter.lower() <= 0 && parameter.upper() > 0;
    if (testsNull) {
      profile.searchedAt(nullValue);
      profile.improveAlong(values);
    }
    plan.progress().update("intervals of " + parameter.name(), 0, 0);
    Intervals intervals = new Intervals(profile, best, width);
    ConfidenceInterval oneSigma = intervals.at(Plan.ONE_SIGMA, notes);
    List<ConfidenceInterval> atLevels =
        plan.levels().stream()
            .map(level -> level == Plan.ONE_SIGMA ? oneSigma : intervals.at(level, notes))
            .toList();
    Optional<UpperLimit> limit =
        testsZero && plan.limits() ? Optional.of(limit()) : Optional.empty();

    profile.improveAlong(values);
    double[] checked =
        DoubleStream.concat(
                Arrays.stream(values), DoubleStream.of(testsNull ? nullValue : centre()))
            .toArray();
    reportFailures(checked);
    bounds.look("q0", profile, DoubleStream.of(checked[values.length]));
    bounds.look(
        "the intervals",
        profile,
        Stream.concat(Stream.of(oneSigma), atLevels.stream())
            .flatMap(interval -> interval.pieces().stream())
            .flatMapToDouble(piece -> DoubleStream.of(piece.low(), piece.high())));
    bounds.look("the scan", profile, Arrays.stream(values));
    double[] rises = Arrays.stream(checked).map(intervals::rise).toArray();
    double[] errors = integrationErrors(checked, rises);
    ProfileScan scan =
        new ProfileScan(
            values, Arrays.copyOf(rises, values.length), Arrays.copyOf(errors, values.length));
    if (!parameter.isPoi()) {
      return new ParameterFindings(
          parameter.name(),
          scan,
          oneSigma.around(),
          atLevels,
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          List.of());
    }
    noteDoubts(oneSigma.around(), testsNull, testsZero);
    Discovery discovery =
        testsNull ? discovery(rises[values.length], errors[values.length]) : untested(parameter);
    int[] frozen = search.likelihood.model.layout.constrainedNuisances();
    return new ParameterFindings(
        parameter.name(),
        scan,
        oneSigma.around(),
        atLevels,
        Optional.of(discovery),
        frozen.length == 0 ? Optional.empty() : Optional.of(statOnly(frozen, values)),
        limit,
        impacts.get());
  }

  private void noteDoubts(Stretch interval, boolean testsNull, boolean testsZero) {
    Likelihood likelihood = search.likelihood;
    AsymptoticCautions.nonlinearity(likelihood, profile.index, best.point(), interval, notes);
    double reach =
        interval.high() - interval.low() > 0 && Double.isFinite(interval.high() - interval.low())
            ? interval.high() - interval.low()
            : 2 * width;
    DoubleStream.of(
            testsZero && plan.limits() ? 0 : Double.NaN,
            testsNull ? parameter.nullValue() : centre())
        .filter(Double::isFinite)
        .distinct()
        .forEach(
            tested ->
                AsymptoticCautions.fewEvents(
                    likelihood,
                    best.point(),
                    profile.index,
                    tested,
                    Scales.clamp(
                        parameter, tested < parameter.upper() ? tested + reach : tested - reach),
                    notes));
    if (testsNull) {
      LookElsewhere.check(likelihood, profile.index, best.point(), notes);
    }
    boolean hasQ0 = testsNull && parameter.nullValue() < parameter.upper();
    if (!testsZero) {
      notes.warn(
          "range-excludes-zero",
          "The range of "
              + parameter.name()
              + " does not run from 0 upwards, so there is no "
              + (hasQ0 ? "limit." : "q0 and no limit."));
    }
  }

  private static Discovery untested(Parameter parameter) {
    return new Discovery(
        Double.NaN, Double.NaN, Double.NaN, parameter.nullValue(), Double.NaN, false);
  }

  private Discovery discovery(double riseAtNull, double error) {
    double nullValue = parameter.nullValue();
    boolean twoSided = parameter.lower() < nullValue;
    if (centre() <= nullValue) {
      double q0 = nullValue < parameter.upper() ? 0 : Double.NaN;
      return new Discovery(q0, q0, Double.NaN, nullValue, riseAtNull, twoSided);
    }
    double strength =
        (search.likelihood.isAsimov() ? search.likelihood.origin()[profile.index] : centre())
            - nullValue;
    double waldWidth =
        strength > 0 && riseAtNull > 0 && Double.isFinite(riseAtNull)
            ? strength / Math.sqrt(riseAtNull)
            : Double.NaN;
    return new Discovery(riseAtNull, error, waldWidth, nullValue, riseAtNull, twoSided);
  }

  private void reportFailures(double[] values) {
    Map<String, Set<String>> placesByCause = new LinkedHashMap<>();
    for (double value : values) {
      Minimum fit = profile.at(value);
      if (fit.isConverged() && Double.isInfinite(fit.value())) {
        notes.warn(
            "infinite-t",
            "At "
                + parameter.name()
                + " = "
                + Numbers.show(value)
                + " t is infinite"
                + (parameter.isPoi() && value == parameter.nullValue() && value < centre()
                    ? ", and so is q0"
                    : "")
                + ": there are events where nothing at all is expected"
                + search
                    .likelihood
                    .impossibleEvent(fit.point())
                    .map(place -> " (" + place + ")")
                    .orElse("")
                + ". Make sure that no background is missing there.");
      }
      fit.failure()
          .ifPresent(
              cause ->
                  placesByCause
                      .computeIfAbsent(cause, unused -> new LinkedHashSet<>())
                      .add(Numbers.show(value)));
    }
    placesByCause.forEach(
        (cause, places) ->
            notes.fail(
                "scan-failed",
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
    Plan.Parent parent = plan.parent();
    if (parent != null) {
      double[] errors =
          Arrays.stream(values)
              .map(value -> parent.integrationError(parameter.name(), value))
              .toArray();
      AsymptoticCautions.integration(true, parent.events(), rises, errors, notes);
      return errors;
    }

    double[] errors = StudyFindings.unknown(values.length);
    for (int i = 0; i < values.length; i++) {
      errors[i] =
          !Double.isFinite(rises[i]) ? Double.NaN : integration().at(profile.at(values[i]).point());
    }
    AsymptoticCautions.integration(likelihood, rises, errors, notes);
    return errors;
  }

  private IntegrationError integration() {
    if (integration == null) {
      integration = new IntegrationError(search.likelihood, best.point());
    }
    return integration;
  }

  private UpperLimit limit() {
    plan.progress().update("limits on " + parameter.name(), 0, 0);
    Likelihood likelihood = search.likelihood;
    UpperLimit none =
        new UpperLimit(StudyFindings.unknown(5), Double.NaN, ClsCurve.NONE, Optional.empty());
    if (!likelihood.isAsimov() && !profile.searchedAt(0).isConverged()) {
      notes.fail(
          "limit-failed",
          "There is no limit on " + parameter.name() + ", since the fit to the data at 0 failed.");
      return none;
    }
    double[] point = likelihood.isAsimov() ? likelihood.origin() : profile.at(0).point();
    point[profile.index] = 0;
    Limits limits;
    try {
      limits =
          new Limits(
              likelihood,
              plan.minimizer(),
              profile.index,
              point,
              Math.max(width, 1e-6 * likelihood.scale(profile.index)),
              notes);
    } catch (InputException e) {
      notes.fail(
          "limit-failed",
          "There is no limit on "
              + parameter.name()
              + ", since no background-only Asimov sample can be made: "
              + e.getMessage()
              + ".");
      return none;
    }
    double[] bands = limits.bands();
    double value = likelihood.isAsimov() ? Double.NaN : limits.observed(profile, best);
    Optional<ClsTest> atValue =
        parameter.value() > 0
            ? Optional.of(limits.test(profile, best, parameter.value()))
            : Optional.empty();
    UpperLimit limit =
        new UpperLimit(bands, value, limits.curve(profile, best, bands, value), atValue);
    limits.submit(limit.bands(), bounds);
    if (!likelihood.isAsimov()) {
      limits.submit(new double[] {limit.value()}, bounds);
      bounds.look("the limits", profile, DoubleStream.of(0, limit.value()));
    }
    return limit;
  }

  private StatisticsOnly statOnly(int[] frozen, double[] values) {
    MinimumSearch narrow = search.holding(frozen);
    NoticeLog alreadySaid = new NoticeLog();
    double error = new Covariance(narrow, best, alreadySaid).error(profile.index);
    Profile narrowProfile = new Profile(narrow, profile.index, best);
    narrowProfile.along(values).forEach(search::noted);
    Intervals intervals = new Intervals(narrowProfile, best, error > 0 ? error : width);
    Stretch interval = intervals.at(Plan.ONE_SIGMA, alreadySaid).around();
    bounds.look(
        "the statistics-only results",
        narrowProfile,
        DoubleStream.concat(
            Arrays.stream(values), DoubleStream.of(interval.low(), interval.high())));
    double[] rises = Arrays.stream(values).map(intervals::rise).toArray();
    if (Arrays.stream(rises).anyMatch(Double::isNaN)
        || Double.isNaN(interval.low())
        || Double.isNaN(interval.high())) {
      notes.warn(
          "stat-only-scan-gaps",
          "The statistics-only scan of "
              + parameter.name()
              + " has gaps where the intensity is not positive or the fits fail.");
    }
    return new StatisticsOnly(error, interval, rises);
  }

  private double centre() {
    return best.point()[profile.index];
  }
}
