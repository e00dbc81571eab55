package hep.asimov.internal.toys;

import hep.asimov.internal.Numbers;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.model.Parameter;
import hep.asimov.toys.ClsScan;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.Fraction;
import hep.asimov.toys.NeymanBelt;
import hep.asimov.toys.PValue;
import hep.asimov.toys.ReducedForm;
import hep.asimov.toys.Statistic;
import hep.asimov.toys.ToyComparison;
import hep.asimov.toys.ToySet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the toys of a design say. */
public final class ToyFindings {
  /** Of t: a reduced form that changes it by more is worth a warning. */
  private static final double NOTABLE_ERROR = 0.01;

  public final ToyDesign design;
  public final ReducedForm form;

  /** One for each of the design's series. */
  public final List<ToyEnsemble> ensembles;

  public final Compared nominal;
  public final Optional<Compared> background;

  /** The p-values of q0: "expected" and, with data, "observed". Empty without background toys. */
  public final Map<String, PValue> discoveries = new LinkedHashMap<>();

  /** The p-value of the data's t at the generating value, among the toys at θ_A. */
  public final Optional<PValue> compatibility;

  public final Optional<ClsScan> cls;

  /** One for each level; empty without a Neyman construction. */
  public final List<NeymanBelt> belts;

  /** For each level, how often the toys at θ_A have their generating value in its interval. */
  public final Map<Double, Fraction> coverage = new LinkedHashMap<>();

  /** A series' toys beside their prediction. */
  public record Compared(
      ToyEnsemble ensemble,
      AsymptoticPrediction prediction,
      Map<Statistic, ToyComparison> statistics) {
    public ToyComparison get(Statistic statistic) {
      return Objects.requireNonNull(statistics.get(statistic));
    }
  }

  public ToyFindings(
      ToyDesign design,
      ToyEngine engine,
      List<ToyEnsemble> ensembles,
      List<Double> levels,
      NoticeLog notes) {
    this.design = design;
    this.ensembles = List.copyOf(ensembles);
    ensembles.forEach(ensemble -> ensemble.noteFailures(label(ensemble.series()), notes));
    form = engine.form(design.series());
    noteReduction(notes);
    nominal = compared(design.nominal, notes);
    background = design.background.map(series -> compared(series, notes));
    background
        .filter(toys -> design.model.testsNull())
        .ifPresent(toys -> addDiscoveries(toys.get(Statistic.Q0), notes));
    boolean testsGenerated = design.tested == design.model.parameter().value();
    compatibility =
        design
            .observed
            .filter(data -> testsGenerated)
            .map(data -> pValue(nominal.get(Statistic.T), data.get(Statistic.T, design.tested)));
    if (testsGenerated) {
      levels.forEach(
          level ->
              coverage.put(
                  level,
                  nominal.get(Statistic.T).toys().atMost(NeymanConstruction.thresholdAt(level))));
    }
    cls =
        design.withoutSignal.map(
            series ->
                ToyLimits.of(
                    design,
                    this::ensemble,
                    background
                        .filter(toys -> toys.ensemble().series().equals(series))
                        .map(Compared::prediction)
                        .orElseGet(() -> design.model.predict(series)),
                    notes));
    belts = design.settings.neyman() ? belts(levels, notes) : List.of();
    noteUntested(notes);
  }

  /** Follows the word "toys". */
  public String label(ToySeries series) {
    return series.equals(design.nominal)
        ? "at the generating point"
        : "at "
            + design.model.parameter().name()
            + " = "
            + Numbers.show(series.point().get(design.model.poi));
  }

  public ToySet describe(Compared toys) {
    return describe(toys.ensemble(), toys.statistics());
  }

  public ToySet describe(ToyEnsemble toys, Map<Statistic, ToyComparison> statistics) {
    Map<String, Double> point = new LinkedHashMap<>();
    List<String> names = design.model.layout.names;
    IntStream.range(0, names.size())
        .forEach(i -> point.put(names.get(i), toys.series().point().get(i)));
    return new ToySet(point, toys.count(), toys.failed(), toys.causes(), statistics);
  }

  private ToyEnsemble ensemble(ToySeries series) {
    return ensembles.get(design.series().indexOf(series));
  }

  private void noteReduction(NoticeLog notes) {
    double error = form.error();
    if (!(error <= NOTABLE_ERROR)) {
      notes.warn(
          "toys-merging-error",
          "Merging events into cells changes t by "
              + (Double.isNaN(error)
                  ? "an unknown amount"
                  : "up to " + Numbers.show(100 * error, 2) + "%")
              + " where toys are generated; lower --tolerance.");
    }
    if (!(form.steeringError() <= NOTABLE_ERROR)) {
      notes.warn(
          "toys-surrogate-error",
          "Seeking the minima on a few reference points changes t by up to "
              + Numbers.show(form.steeringError(), 2)
              + "; lower --tolerance.");
    }
  }

  /** A likelihood with two minima can allow values beyond those that it excludes. */
  private void noteUntested(NoticeLog notes) {
    Parameter parameter = design.model.parameter();
    double[] grid = design.grid;
    double lowest = design.settings.neyman() ? parameter.lower() : Double.POSITIVE_INFINITY;
    if (grid.length > 0
        && design.model.layout.isCurved(design.model.poi)
        && (grid[0] > lowest || grid[grid.length - 1] < parameter.upper())) {
      notes.warn(
          "toys-outside-grid",
          "The model is not linear in "
              + parameter.name()
              + ", so values outside the grid, which were not tested, may be allowed too.");
    }
  }

  private Compared compared(ToySeries series, NoticeLog notes) {
    AsymptoticPrediction prediction = design.model.predict(series);
    Map<Statistic, ToyComparison> statistics = new LinkedHashMap<>();
    for (Statistic statistic : design.statistics(design.tested)) {
      statistics.put(statistic, ensemble(series).compare(statistic, design.tested, prediction));
    }
    if (statistics.values().stream().anyMatch(one -> Double.isNaN(one.asymptotic().sigma()))) {
      notes.warn(
          "no-asymptotic-prediction",
          "The toys "
              + label(series)
              + " lack an asymptotic prediction: the Asimov sample's t is 0, or its fit failed.");
    }
    statistics.values().stream()
        .filter(ToyComparison::differ)
        .mapToDouble(ToyComparison::distance)
        .max()
        .ifPresent(
            distance ->
                notes.warn(
                    "toys-not-asymptotic",
                    "The toys "
                        + label(series)
                        + " do not follow the asymptotic prediction: cumulative probabilities differ by up to "
                        + Numbers.show(distance, 2)
                        + "."));
    return new Compared(ensemble(series), prediction, statistics);
  }

  private static PValue pValue(ToyComparison under, double statistic) {
    return new PValue(
        statistic, under.toys().atLeast(statistic), under.asymptotic().atLeast(statistic));
  }

  private void addDiscoveries(ToyComparison nulls, NoticeLog notes) {
    double median = nominal.get(Statistic.Q0).toys().median();
    double asimov = nominal.prediction().asimov().get(Statistic.Q0, 0);
    discoveries.put(
        "expected",
        new PValue(median, nulls.toys().atLeast(median), nulls.asymptotic().atLeast(asimov)));
    design.observed.ifPresent(
        data -> discoveries.put("observed", pValue(nulls, data.get(Statistic.Q0, 0))));
    discoveries.forEach(
        (whose, discovery) -> {
          if (discovery.p().passed() == 0 && discovery.p().fitted() > 0) {
            notes.warn(
                "p-value-upper-bound",
                "No background-only toy reaches the "
                    + whose
                    + " q0, so its p-value has only an upper bound.");
          }
        });
  }

  private List<NeymanBelt> belts(List<Double> levels, NoticeLog notes) {
    List<Distribution> toys =
        IntStream.range(0, design.grid.length)
            .mapToObj(
                i -> ensemble(design.alongGrid.get(i)).distribution(Statistic.T, design.grid[i]))
            .toList();
    TestStatistics asimov = design.expected();
    return levels.stream()
        .map(level -> NeymanConstruction.of(design, toys, level, asimov, notes))
        .toList();
  }
}
