package hep.asimov.internal.toys;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.inference.Notes;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Draws and fits toys. Toy i of a series and a seed has the same bits whichever range it is asked
 * for in, on any number of threads.
 */
public final class ToyEngine {
  /** In standard deviations. */
  private static final double NOTABLE_SHIFT = 0.1;

  public final ToyModel model;

  private final Map<Integer, Banks> banks = new TreeMap<>();
  private final List<Pool> whole = new ArrayList<>();
  private final List<Pool> pools;
  private final LoadedModel fitted;
  private final @Nullable LineFit line;
  private final Form form;
  private final Notes notes = new Notes();
  private final Map<List<Double>, List<CountSampler>> samplers = new ConcurrentHashMap<>();

  /**
   * What the toys are drawn from, and the errors that this adds.
   *
   * @param cells as many as rows if none were merged
   * @param error the largest relative change of the expected t from merging rows into cells
   * @param shift that of the expected best value, in standard deviations
   * @param bankError the error of the toys' mean best value from the size of the simulated samples,
   *     in standard deviations
   */
  public record Form(long rows, long cells, double error, double shift, double bankError) {
    public boolean isReduced() {
      return cells < rows;
    }
  }

  /**
   * @param samples for each channel the simulated events by process, or none for model toys
   * @param tolerance the relative change of t allowed for merging rows; 0 merges none
   */
  public ToyEngine(ToyModel model, List<Map<String, Events>> samples, double tolerance) {
    this.model = model;
    ModelLayout layout = model.layout;
    double[] origin = layout.generatingPoint();
    for (int c = 0; c < samples.size(); c++) {
      whole.add(pool(c, samples.get(c)));
    }
    List<Events> outlines = model.outlines();
    fitted = LoadedModel.of(layout, outlines);
    Likelihood expected = meanToy(origin);
    Fits exact = model.probe(expected);
    Optional<Reduction.Outcome> reduced =
        new Reduction(layout, outlines, whole, exact)
            .within(tolerance, merged -> model.probe(ToyModel.meanToy(fitted, merged, origin)));
    pools = reduced.map(Reduction.Outcome::pools).orElse(whole);
    line =
        model.minimizer instanceof NewtonMinimizer && LineFit.suits(layout, model.poi)
            ? new LineFit(layout, model.poi, outlines, pools.stream().map(Pool::rows).toList())
            : null;
    form =
        new Form(
            rows(whole),
            rows(pools),
            reduced.map(Reduction.Outcome::error).orElse(0.0),
            reduced.map(Reduction.Outcome::shift).orElse(0.0) / model.width,
            banks.isEmpty() ? 0 : bankError(expected));
    noteNoise(expected, exact);
  }

  public Form form() {
    return form;
  }

  /** What limits the toys' meaning: a small reference, or small simulated samples. */
  public List<String> warnings() {
    return notes.warnings();
  }

  /** As {@link Form#error}, where the series is generated and tested. */
  public double mergingError(Series series) {
    if (!form.isReduced()) {
      return 0;
    }
    double[] point = series.generatingPoint();
    return Reduction.error(
        model.fit(meanToy(point), series.testedValues()),
        model.fit(ToyModel.meanToy(fitted, pools, point), series.testedValues()));
  }

  private Likelihood meanToy(double[] point) {
    return banks.isEmpty() ? model.asimovAt(point) : ToyModel.meanToy(model.whole, whole, point);
  }

  /** Refuses a series that cannot be generated. */
  public void check(Series series) {
    pools.forEach(pool -> pool.expected(series.generatingPoint()));
  }

  /** The toys from {@code from} up to, but without, {@code to}. */
  public ToyBatch run(Series series, long seed, long from, long to) {
    if (!samplers.containsKey(series.point())) {
      // A scan visits many points, and a sampler is as large as its pool.
      samplers.clear();
    }
    double[] point = series.generatingPoint();
    List<CountSampler> own = samplers.get(series.point());
    if (own == null) {
      own = pools.stream().map(pool -> new CountSampler(pool.expected(point))).toList();
      samplers.put(series.point(), own);
    }
    List<CountSampler> shared = own;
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
      Series series, long seed, List<CountSampler> samplers, long from, int count, Thread caller) {
    ToyRandom random = new ToyRandom(seed, series.name());
    CountSampler.Draw[] toy =
        samplers.stream().map(sampler -> sampler.with(random)).toArray(CountSampler.Draw[]::new);
    Auxiliaries auxiliaries =
        new Auxiliaries(model.layout.parameters, series.generatingPoint(), random);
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
          line == null ? fit(toy, auxiliaries.next(), tested, row) : line.fit(toy, tested, row);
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
    List<Events> events = new ArrayList<>();
    for (int c = 0; c < toy.length; c++) {
      events.add(
          new Events(
              pools.get(c).rows().columns.select(Arrays.copyOf(toy[c].rows, toy[c].size)),
              Arrays.copyOf(toy[c].counts, toy[c].size)));
    }
    Fits fits = model.fit(fitted.observed(events, observations), tested);
    System.arraycopy(fits.row(), 0, row, 0, row.length);
    return fits.failure().orElse(null);
  }

  private Pool pool(int channel, Map<String, Events> samples) {
    if (samples.isEmpty()) {
      return new Pool(model.references.get(channel), point -> model.asimovWeights(channel, point));
    }
    Banks own =
        new Banks(model.layout.channels.get(channel), samples, model.layout.generatingPoint());
    banks.put(channel, own);
    return own.pool();
  }

  private double bankError(Likelihood expected) {
    Fits near = model.probe(model.asimov());
    double[] point = near.conditional().get(0).point();
    double variance = 0;
    for (Map.Entry<Integer, Banks> own : banks.entrySet()) {
      variance += own.getValue().noise(expected, own.getKey(), point);
    }
    return Math.sqrt(variance / near.rise(0));
  }

  private void noteNoise(Likelihood expected, Fits exact) {
    ToyModel.noteIntegrationError(expected, exact, 1, notes);
    if (form.bankError() > NOTABLE_SHIFT) {
      notes.warn(
          "The simulated samples are small for the yields: their own noise shifts all toys together by about "
              + Numbers.show(form.bankError(), 2)
              + " sigma, however many toys there are.");
    }
  }

  private static long rows(List<Pool> pools) {
    return pools.stream().mapToLong(pool -> pool.rows().rows()).sum();
  }
}
