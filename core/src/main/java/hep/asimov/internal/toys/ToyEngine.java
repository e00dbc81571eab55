package hep.asimov.internal.toys;

import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.toys.ReducedForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Draws and fits toys. Toy i of a series and a seed has the same bits whichever range it is asked
 * for in, on any number of threads.
 */
public final class ToyEngine {
  /** In standard deviations. */
  private static final double NOTABLE_SHIFT = 0.1;

  private static final int PILOT_TOYS = 4;

  public final ToyModel model;

  private final Map<Integer, SimulatedEvents> banks = new TreeMap<>();
  private final List<ToyPool> whole = new ArrayList<>();
  private final List<ToyPool> pools;
  private final LoadedModel fitted;
  private final @Nullable LinearToyFit line;
  private final GeneralToyFit general;
  private final Optional<CellMerging.Outcome> reduced;
  private final double sampleError;
  private final NoticeLog notes = new NoticeLog();
  private List<Double> sampledPoint = List.of();
  private List<CountSampler> samplers = List.of();

  /** For toys at θ_A only. */
  public ToyEngine(ToyModel model, List<Map<String, Events>> samples, double tolerance) {
    this(model, samples, List.of(), tolerance);
  }

  /**
   * @param samples for each channel the simulated events by process, or none for model toys
   * @param series those to be made; one that cannot be generated is refused
   * @param tolerance the relative change of t allowed for merging rows; 0 merges none
   */
  public ToyEngine(
      ToyModel model, List<Map<String, Events>> samples, List<ToySeries> series, double tolerance) {
    this.model = model;
    ModelLayout layout = model.layout;
    double[] origin = layout.generatingPoint();
    for (int c = 0; c < samples.size(); c++) {
      whole.add(pool(c, samples.get(c)));
    }
    series.forEach(one -> whole.forEach(pool -> pool.expected(one.generatingPoint())));
    List<Events> outlines = model.outlines();
    fitted = LoadedModel.of(layout, outlines);
    Likelihood expected = meanToy(origin);
    HypothesisFits exact = model.probe(expected);
    reduced =
        new CellMerging(layout, outlines, whole, checks(exact, series))
            .within(
                tolerance,
                (merged, check) ->
                    model.fit(ToyModel.meanToy(fitted, merged, check.point()), check.tested()));
    pools = reduced.map(CellMerging.Outcome::pools).orElse(whole);
    boolean finite =
        !model.isInfiniteAtZero() || series.stream().noneMatch(one -> one.tested().contains(0.0));
    LinearToyFit straight =
        model.minimizer instanceof NewtonMinimizer
                && layout.shortcuts.take(Shortcut.TOY_LINEAR_FIT)
                && finite
                && LinearToyFit.suits(layout, model.poi)
            ? new LinearToyFit(
                model.asimov(), model.poi, outlines, pools.stream().map(ToyPool::rows).toList())
            : null;
    line = straight != null && straight.isDefined() ? straight : null;
    general = new GeneralToyFit(model, outlines, fitted, tolerance);
    sampleError = banks.isEmpty() ? 0 : sampleError(expected);
    noteNoise(expected, exact);
  }

  /** How many rows toys are drawn from, after merging. */
  public long cells() {
    return rows(pools);
  }

  /** With the errors measured where these series are generated and tested. */
  public ReducedForm form(List<ToySeries> series) {
    return new ReducedForm(
        rows(whole),
        cells(),
        reduced
            .map(
                cells ->
                    series.stream()
                        .mapToDouble(this::mergingError)
                        .reduce(cells.error(), Math::max))
            .orElse(0.0),
        reduced.map(cells -> cells.shift() / model.width).orElse(0.0),
        sampleError,
        general.surrogateRows(),
        general.surrogateRows() == 0 ? 0 : surrogateError(series.get(0)));
  }

  /** What limits the toys' meaning: a small reference, or small simulated samples. */
  public List<Notice> notices() {
    return notes.notices();
  }

  /** Fits a few toys both ways. */
  private double surrogateError(ToySeries series) {
    ToyRandom random = new ToyRandom(0, "pilot");
    CountSampler.Draw[] toy = draws(samplers(series), random);
    Supplier<double[]> auxiliaries =
        model.layout.constraints.sampler(series.generatingPoint(), random::nextLong);
    double[] tested = series.testedValues();
    double error = 0;
    for (int i = 0; i < PILOT_TOYS; i++) {
      Arrays.stream(toy).forEach(CountSampler.Draw::next);
      double[] observations = auxiliaries.get();
      HypothesisFits quick = general.fit(events(toy), observations, tested);
      HypothesisFits exact = general.fitExactly(events(toy), observations, tested);
      for (int j = 0; j < tested.length && exact.failure().isEmpty(); j++) {
        error = Math.max(error, Math.abs(quick.rise(j) - exact.rise(j)));
      }
    }
    return error;
  }

  private static CountSampler.Draw[] draws(List<CountSampler> samplers, ToyRandom random) {
    return samplers.stream().map(sampler -> sampler.with(random)).toArray(CountSampler.Draw[]::new);
  }

  private double mergingError(ToySeries series) {
    double[] point = series.generatingPoint();
    return CellMerging.error(
        model.fit(meanToy(point), series.testedValues()),
        model.fit(ToyModel.meanToy(fitted, pools, point), series.testedValues()));
  }

  private Likelihood meanToy(double[] point) {
    return banks.isEmpty() ? model.asimovAt(point) : ToyModel.meanToy(model.whole, whole, point);
  }

  /** At θ_A, and at the ends of the stretch over which toys are generated. */
  private List<CellMerging.Check> checks(HypothesisFits nominal, List<ToySeries> series) {
    double centre = model.parameter().value();
    List<CellMerging.Check> checks = new ArrayList<>();
    checks.add(
        new CellMerging.Check(model.layout.generatingPoint(), model.probesAround(centre), nominal));
    List<double[]> points =
        series.stream()
            .map(ToySeries::generatingPoint)
            .sorted(Comparator.comparingDouble(point -> point[model.poi]))
            .toList();
    for (double[] end :
        points.size() <= 2 ? points : List.of(points.get(0), points.get(points.size() - 1))) {
      if (end[model.poi] != centre) {
        double[] tested = model.probesAround(end[model.poi]);
        checks.add(new CellMerging.Check(end, tested, model.fit(meanToy(end), tested)));
      }
    }
    return checks;
  }

  /** The toys from {@code from} up to, but without, {@code to}. */
  public ToyBatch run(ToySeries series, long seed, long from, long to) {
    List<CountSampler> shared = samplers(series);
    Thread caller = Thread.currentThread();
    List<ToyBatch> parts =
        Parallel.reduce(
            Math.toIntExact(to - from),
            line == null ? 100_000 : 200,
            (first, last) ->
                new ArrayList<>(
                    List.of(share(series, seed, shared, from + first, last - first, caller))),
            (earlier, later) -> {
              earlier.addAll(later);
              return earlier;
            });
    Cancellation.check();
    return ToyBatch.concatenate(parts);
  }

  private ToyBatch share(
      ToySeries series,
      long seed,
      List<CountSampler> samplers,
      long from,
      int count,
      Thread caller) {
    ToyRandom random = new ToyRandom(seed, series.name());
    CountSampler.Draw[] toy = draws(samplers, random);
    Supplier<double[]> auxiliaries =
        model.layout.constraints.sampler(series.generatingPoint(), random::nextLong);
    double[] tested = series.testedValues();
    double[] row = new double[1 + tested.length];
    double[][] columns = new double[row.length][count];
    Map<Integer, String> failures = new TreeMap<>();
    for (int i = 0; i < count && !caller.isInterrupted(); i++) {
      random.startToy(from + i);
      for (CountSampler.Draw draw : toy) {
        draw.next();
      }
      String failure =
          line == null ? fit(toy, auxiliaries.get(), tested, row) : line.fit(toy, tested, row);
      for (int c = 0; c < row.length; c++) {
        columns[c][i] = failure == null ? row[c] : Double.NaN;
      }
      if (failure != null) {
        failures.put(i, failure);
      }
    }
    return new ToyBatch(columns, failures);
  }

  private @Nullable String fit(
      CountSampler.Draw[] toy, double[] observations, double[] tested, double[] row) {
    HypothesisFits fits = general.fit(events(toy), observations, tested);
    System.arraycopy(fits.row(), 0, row, 0, row.length);
    return fits.failure().orElse(null);
  }

  private List<Events> events(CountSampler.Draw[] toy) {
    List<Events> events = new ArrayList<>();
    for (int c = 0; c < toy.length; c++) {
      events.add(
          new Events(
              pools.get(c).rows().columns.select(Arrays.copyOf(toy[c].rows, toy[c].size)),
              Arrays.copyOf(toy[c].counts, toy[c].size)));
    }
    return events;
  }

  private synchronized List<CountSampler> samplers(ToySeries series) {
    // A scan visits many points, and a sampler is as large as its pool.
    if (!series.point().equals(sampledPoint)) {
      samplers =
          pools.stream()
              .map(pool -> new CountSampler(pool.expected(series.generatingPoint())))
              .toList();
      sampledPoint = series.point();
    }
    return samplers;
  }

  private ToyPool pool(int channel, Map<String, Events> samples) {
    if (samples.isEmpty()) {
      Events reference = model.references.get(channel);
      if (reference.hasNegativeWeights()) {
        throw new InputException(
            reference.columns.name()
                + ": toys cannot be drawn from a reference with negative weights, since no event occurs a negative number of times. Draw them from the processes' own samples with --from simulator, if those have none, or use a reference that a generator or a resampler has made positive");
      }
      return new ToyPool(
          model.references.get(channel), point -> model.asimovWeights(channel, point));
    }
    SimulatedEvents own =
        new SimulatedEvents(
            model.layout.channels.get(channel), samples, model.layout.generatingPoint());
    banks.put(channel, own);
    return own.pool();
  }

  private double sampleError(Likelihood expected) {
    HypothesisFits near = model.probe(model.asimov());
    double[] point = near.conditional().get(0).point();
    double variance = 0;
    for (Map.Entry<Integer, SimulatedEvents> own : banks.entrySet()) {
      variance += own.getValue().noise(expected, own.getKey(), point);
    }
    return Math.sqrt(variance / near.rise(0));
  }

  private void noteNoise(Likelihood expected, HypothesisFits exact) {
    ToyModel.noteIntegrationError(expected, exact, 1, notes);
    if (sampleError > NOTABLE_SHIFT) {
      notes.warn(
          "toys-small-simulation",
          "The simulated samples are small for the yields: their own noise shifts all toys together by about "
              + Numbers.show(sampleError, 2)
              + " sigma, however many toys there are.");
    }
  }

  private static long rows(List<ToyPool> pools) {
    return pools.stream().mapToLong(pool -> pool.rows().rows()).sum();
  }
}
