package hep.asimov.analysis.internal.validate;

import hep.asimov.aida.internal.AidaNames;
import hep.asimov.aida.internal.AidaObject;
import hep.asimov.analysis.internal.EventSets;
import hep.asimov.analysis.internal.output.Rounding;
import hep.asimov.analysis.internal.report.Figure;
import hep.asimov.analysis.internal.report.Ink;
import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.toys.Distribution;
import hep.asimov.internal.toys.Ensemble;
import hep.asimov.internal.toys.Series;
import hep.asimov.internal.toys.Statistic;
import hep.asimov.internal.toys.ToyBatch;
import hep.asimov.internal.toys.ToyEngine;
import hep.asimov.internal.toys.ToyModel;
import hep.asimov.internal.toys.ToySettings;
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
  private final ValidationSettings settings;
  private final Evidence evidence;

  ToyCheck(ToyModel model, ValidationSettings settings, Evidence evidence) {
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
          Check.unmeasured(
              Check.Kind.TOYS,
              "",
              Verdict.SKIPPED,
              settings.toys() == 0
                  ? "none were asked for"
                  : "they need a 'sample' for each process, no negative yield and no 'normalise: false'"));
      return;
    }
    Ensemble own;
    Ensemble simulated;
    try {
      own = toys("model", Collections.nCopies(sets.samples().size(), Map.of()), progress);
      simulated = toys("simulator", sets.samples(), progress);
    } catch (InputException e) {
      evidence.add(
          Check.unmeasured(Check.Kind.TOYS, "", Verdict.UNDECIDED, String.valueOf(e.getMessage())));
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

  private Ensemble toys(String source, List<Map<String, Events>> samples, Progress progress) {
    Series series =
        new Series(
            source,
            Arrays.stream(model.layout.generatingPoint()).boxed().toList(),
            model.testsNull() ? List.of(model.parameter().nullValue()) : List.of());
    ToyEngine engine = new ToyEngine(model, samples, new ToySettings().tolerance);
    List<ToyBatch> batches = new ArrayList<>();
    int step = 1 + settings.toys() / PROGRESS_STEPS;
    for (long done = 0; done < settings.toys(); done += step) {
      progress.update(source + " toys", done, settings.toys());
      batches.add(
          engine.run(series, settings.seed(), done, Math.min(settings.toys(), done + step)));
    }
    Ensemble toys =
        new Ensemble(series, ToyBatch.concatenate(batches), model.parameter().nullValue());
    toys.noteFailures("from the " + source, evidence.notes);
    return toys;
  }

  private void compare(String statistic, Distribution own, Distribution simulated, double noise) {
    if (Math.min(own.count(), simulated.count()) < 2) {
      evidence.add(
          Check.unmeasured(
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
        Check.of(
            Check.Kind.TOYS,
            statistic,
            distance,
            error,
            2 * NORMAL.cumulativeProbability(settings.maxBias() / 2) - 1,
            distance > Check.SIGNIFICANT * error + 0.6 * counting,
            "cumulative probabilities differ by up to "
                + Rounding.withError(distance, error)
                + "; means "
                + Rounding.toError(own.mean(), own.meanError())
                + " (model) and "
                + Rounding.toError(simulated.mean(), simulated.meanError())
                + " (simulator)"));
    plot(statistic, own, simulated);
  }

  private void plot(String statistic, Distribution own, Distribution simulated) {
    double low = Math.min(own.quantile(0.001), simulated.quantile(0.001));
    double span = Math.max(own.quantile(0.999), simulated.quantile(0.999)) - low;
    double width = (span > 1e-9 * Math.abs(low) + 1e-300 ? 1.001 * span : 1 + Math.abs(low)) / BINS;
    double[] edges = IntStream.rangeClosed(0, BINS).mapToDouble(i -> low + i * width).toArray();
    double[] middles = IntStream.range(0, BINS).mapToDouble(i -> edges[i] + width / 2).toArray();
    Function<Distribution, double[]> counts =
        toys ->
            IntStream.range(0, BINS)
                .mapToDouble(i -> toys.below(edges[i + 1]) - toys.below(edges[i]))
                .toArray();
    double[] points = counts.apply(simulated);
    evidence.add(
        Check.Kind.TOYS,
        new Figure("toys-" + statistic, "Toys: " + statistic, statistic, "toys")
            .yRange(0, Double.NaN)
            .steps("model", edges, counts.apply(own), Ink.BLUE)
            .points(
                "simulator",
                middles,
                points,
                Arrays.stream(points).map(Math::sqrt).toArray(),
                Ink.BLACK)
            .caption(
                "The error bars leave out the noise of the samples, which shifts all toys together."));
    String path = "/validation/toys/" + AidaNames.segment(statistic.replace(' ', '_'));
    evidence.objects.add(
        new AidaObject.Points(
            path + "/model",
            statistic + " of model toys",
            Map.of(),
            List.of(middles, counts.apply(own)),
            List.of()));
    evidence.objects.add(
        new AidaObject.Points(
            path + "/simulator",
            statistic + " of simulator toys",
            Map.of(),
            List.of(middles, points),
            List.of()));
  }
}
