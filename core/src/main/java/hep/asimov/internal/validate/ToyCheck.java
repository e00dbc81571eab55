package hep.asimov.internal.validate;

import hep.asimov.checks.Check;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.checks.Verdict;
import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.internal.Rounding;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.toys.ToyBatch;
import hep.asimov.internal.toys.ToyEngine;
import hep.asimov.internal.toys.ToyEnsemble;
import hep.asimov.internal.toys.ToyModel;
import hep.asimov.internal.toys.ToySeries;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.Statistic;
import hep.asimov.toys.ToyOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Toys from the model against toys from the simulated samples. */
final class ToyCheck {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final int BINS = 30;
  private static final int PROGRESS_STEPS = 20;

  private final ToyModel model;
  private final ValidationOptions settings;
  private final ValidationEvidence evidence;

  ToyCheck(ToyModel model, ValidationOptions settings, ValidationEvidence evidence) {
    this.model = model;
    this.settings = settings;
    this.evidence = evidence;
  }

  /**
   * {@code noise} is how far the finite samples shift all toys together, in standard deviations.
   */
  void run(EventSets sets, double noise, Progress progress) {
    if (settings.toys() == 0 || !sets.isSimulated()) {
      evidence.add(
          Checks.unmeasured(
              Check.Kind.TOYS,
              "",
              Verdict.SKIPPED,
              settings.toys() == 0
                  ? "none were asked for"
                  : "they need a 'sample' for each process, no negative yield and no 'normalise: false'"));
      return;
    }
    ToyEnsemble own;
    ToyEnsemble simulated;
    try {
      own = toys("model", Collections.nCopies(sets.samples().size(), Map.of()), progress);
      simulated = toys("simulator", sets.samples(), progress);
    } catch (InputException e) {
      evidence.add(
          Checks.unmeasured(
              Check.Kind.TOYS, "", Verdict.UNDECIDED, String.valueOf(e.getMessage())));
      return;
    }
    compare(
        "best " + model.parameter().name(),
        own.distribution(Statistic.BEST, 0),
        simulated.distribution(Statistic.BEST, 0),
        noise);
    if (model.testsNull()) {
      compare(
          "q0", own.distribution(Statistic.Q0, 0), simulated.distribution(Statistic.Q0, 0), noise);
    }
  }

  private ToyEnsemble toys(String source, List<Map<String, Events>> samples, Progress progress) {
    ToySeries series =
        new ToySeries(
            source,
            Arrays.stream(model.layout.generatingPoint()).boxed().toList(),
            model.testsNull() ? List.of(model.parameter().nullValue()) : List.of());
    ToyEngine engine = new ToyEngine(model, samples, ToyOptions.defaults().tolerance());
    List<ToyBatch> batches = new ArrayList<>();
    int step = 1 + settings.toys() / PROGRESS_STEPS;
    for (long done = 0; done < settings.toys(); done += step) {
      progress.update(source + " toys", done, settings.toys());
      batches.add(
          engine.run(series, settings.seed(), done, Math.min(settings.toys(), done + step)));
    }
    ToyEnsemble toys =
        new ToyEnsemble(series, ToyBatch.concatenate(batches), model.parameter().nullValue());
    toys.noteFailures("from the " + source, evidence.notes);
    return toys;
  }

  private void compare(String statistic, Distribution own, Distribution simulated, double noise) {
    if (Math.min(own.count(), simulated.count()) < 2) {
      evidence.add(
          Checks.unmeasured(
              Check.Kind.TOYS, statistic, Verdict.UNDECIDED, "too few toys were fitted"));
      return;
    }
    double distance =
        DoubleStream.concat(Arrays.stream(own.values()), Arrays.stream(simulated.values()))
            .map(value -> Math.abs(own.atMost(value).value() - simulated.atMost(value).value()))
            .max()
            .orElseThrow();
    double counting = 0.5 * Math.sqrt(1.0 / own.count() + 1.0 / simulated.count());
    double error = Math.hypot(counting, NORMAL.density(0) * noise);
    // Kolmogorov's distance is a maximum, and reaches a given level of significance later.
    evidence.add(
        Checks.of(
            Check.Kind.TOYS,
            statistic,
            distance,
            error,
            2 * NORMAL.cumulativeProbability(settings.maxBias() / 2) - 1,
            distance > Checks.SIGNIFICANT * error + 0.6 * counting,
            "cumulative probabilities differ by up to "
                + Rounding.withError(distance, error)
                + "; means "
                + Rounding.toError(own.mean(), own.meanError())
                + " (model) and "
                + Rounding.toError(simulated.mean(), simulated.meanError())
                + " (simulator)"));
    count(statistic, own, simulated);
  }

  private void count(String statistic, Distribution own, Distribution simulated) {
    double low = Math.min(own.quantile(0.001), simulated.quantile(0.001));
    double span = Math.max(own.quantile(0.999), simulated.quantile(0.999)) - low;
    double width = (span > 1e-9 * Math.abs(low) + 1e-300 ? 1.001 * span : 1 + Math.abs(low)) / BINS;
    double[] edges = IntStream.rangeClosed(0, BINS).mapToDouble(i -> low + i * width).toArray();

    Function<Distribution, double[]> counts =
        toys ->
            IntStream.range(0, BINS)
                .mapToDouble(i -> toys.below(edges[i + 1]) - toys.below(edges[i]))
                .toArray();
    evidence.toys.add(
        new ValidationEvidence.ToyCounts(
            statistic, edges, counts.apply(own), counts.apply(simulated)));
  }
}
