package hep.asimov.analysis.internal.converge;

import hep.asimov.analysis.internal.EventSets;
import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.inference.Grid;
import hep.asimov.internal.inference.Notes;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.internal.toys.Distribution;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** Fits nested samples of several sizes, in independent repetitions. */
public final class ConvergenceStudy {
  private static final int LEAST_DEFAULT_SIZE = 16;
  private static final int USUAL_FIRST_SIZE = 256;

  /** How rarely chance alone sets off the warning about the estimated error. */
  private static final double FALSE_ALARMS = 1e-3;

  private final Plan plan;
  private final LoadedModel model;
  private final int scanned;
  private final Parameter parameter;
  private final Notes notes = new Notes();
  private final Trial whole;
  private final Map<Integer, List<Trial>> normalised = new TreeMap<>();
  private final Map<Integer, List<Trial>> conventional = new TreeMap<>();

  /**
   * @param model on the whole reference, which also normalises the conventional samples
   * @param scanned how many of the repetitions get a scan
   */
  public ConvergenceStudy(Plan plan, LoadedModel model, int scanned) {
    this.scanned = scanned;
    this.plan = plan;
    this.model = model;
    parameter = model.layout.parameters.get(plan.profiled(model.layout)[0]);
    plan.progress.update("fitting the whole reference", 0, 0);
    whole =
        Trial.of(
            model.asimov(), plan, Optional.ofNullable(plan.scans.get(parameter.name())), notes);
  }

  /** Splits the analysis's own samples. Without {@code sizes}, they double up to the largest. */
  public static Convergence of(
      AnalysisFile analysis, List<Integer> sizes, int repetitions, long seed) {
    if (repetitions < 2) {
      throw new InputException(
          "--repetitions must be at least 2 to show a spread, not " + repetitions);
    }
    if (sizes.stream().anyMatch(size -> size < 1)) {
      throw new InputException("--sizes must be at least 1, not " + Collections.min(sizes));
    }
    EventSets.refuseCompressed(analysis, "a convergence study");
    EventSets all =
        EventSets.read(analysis, new ModelLayout(analysis.model()), channel -> List.of());
    List<Integer> chosen = chooseSizes(all, sizes, repetitions);
    ConvergenceStudy study =
        new ConvergenceStudy(analysis.plan(), LoadedModel.of(all.layout(), all.references()), 1);
    Split split = new Split(all, repetitions, seed);
    for (int repetition = 0; repetition < repetitions; repetition++) {
      study.repeat(
          split.part(repetition), chosen, "repetition " + (repetition + 1) + " of " + repetitions);
    }
    return study.result();
  }

  /** Adds a repetition on the first rows of these events, which no other may share. */
  public void repeat(EventSets events, List<Integer> sizes, String stage) {
    if (events.hasSamples() && !events.isSimulated()) {
      notes.warn(
          "There is no conventional sample, since "
              + (events.unsimulated().isEmpty()
                  ? "a yield is negative."
                  : "there is no 'sample' for " + Names.list(events.unsimulated()) + "."));
    }
    for (int size : sizes) {
      plan.progress.update(stage + ", M = " + size, 0, 0);
      EventSets first = Split.first(events, size);
      add(
          normalised,
          "reference",
          size,
          () -> LoadedModel.of(model.layout, first.references()).asimov());
      if (events.isSimulated() && Split.samplesReach(events, size)) {
        add(conventional, "simulated", size, () -> first.weightedSimulation(model));
      }
    }
    if (events.isSimulated() && conventional.size() < normalised.size()) {
      notes.warn(
          "The processes' samples are too small for a conventional sample of M = "
              + List.copyOf(normalised.keySet()).get(conventional.size())
              + " or more in every repetition.");
    }
  }

  public Convergence result() {
    List<Step> steps = steps(normalised);
    checkEstimate(steps.get(steps.size() - 1));
    return new Convergence(
        parameter,
        model.points(),
        whole,
        steps,
        steps(conventional),
        Stream.concat(model.warnings().stream(), notes.warnings().stream()).toList(),
        notes.hasFailure());
  }

  private void add(
      Map<Integer, List<Trial>> bySize, String kind, int size, Supplier<Likelihood> sample) {
    List<Trial> trials = bySize.computeIfAbsent(size, unused -> new ArrayList<>());
    double[] values = whole.scan().values();
    Grid grid =
        trials.size() < scanned && values.length > 0
            ? new Grid(parameter.name(), values[0], values[values.length - 1], values.length)
            : Trial.atValue(parameter);
    String subject = "Repetition " + (trials.size() + 1) + " on " + size + " " + kind + " events";
    try {
      // A small sample's own cautions are what this study measures.
      Trial trial = Trial.of(sample.get(), plan, Optional.of(grid), new Notes());
      trials.add(trial);
      if (Double.isNaN(trial.best()) || (Double.isNaN(trial.q0()) && !Double.isNaN(whole.q0()))) {
        notes.fail(subject + " is left out where its fit failed.");
      }
    } catch (InputException e) {
      trials.add(Trial.FAILED);
      notes.fail(subject + " is left out: " + e.getMessage() + ".");
    }
  }

  private void checkEstimate(Step largest) {
    Distribution q0 = largest.of(Trial::q0);
    // Below this the spread is the fits' rounding.
    if (q0.deviation() > 1e-6 * (1 + q0.mean())) {
      double excess = q0.deviation() / largest.estimatedError();
      int freedom = q0.count() - 1;
      if (ChiSquaredDistribution.of(freedom).survivalProbability(freedom * excess * excess)
          < FALSE_ALARMS) {
        notes.warn(
            "At M = "
                + largest.size()
                + " q0 scatters "
                + Numbers.show(excess, 2)
                + " times as much as its estimated integration error. A few events may carry much of the weight, and the estimate is then too small.");
      }
    }
  }

  private static List<Step> steps(Map<Integer, List<Trial>> bySize) {
    return bySize.entrySet().stream()
        .map(size -> new Step(size.getKey(), List.copyOf(size.getValue())))
        .toList();
  }

  private static List<Integer> chooseSizes(EventSets all, List<Integer> given, int repetitions) {
    Events smallest =
        all.unbinned()
            .mapToObj(all.references()::get)
            .min(Comparator.comparingInt(Events::rows))
            .orElseThrow();
    int largest = smallest.rows() / repetitions;
    int needed = given.isEmpty() ? LEAST_DEFAULT_SIZE : Collections.max(given);
    if (needed > largest) {
      throw new InputException(
          smallest.columns.name()
              + ": "
              + repetitions
              + " independent repetitions of "
              + needed
              + " events need "
              + (long) repetitions * needed
              + " rows, but there are only "
              + smallest.rows()
              + "; lower --sizes or --repetitions");
    }
    if (!given.isEmpty()) {
      return given.stream().sorted().distinct().toList();
    }
    int first =
        Math.max(
            LEAST_DEFAULT_SIZE, Math.min(USUAL_FIRST_SIZE, Integer.highestOneBit(largest) / 8));
    return doubling(first, largest);
  }

  /** Ends with the largest, and leaves out a size that is close to it. */
  public static List<Integer> doubling(int first, int largest) {
    return IntStream.concat(
            IntStream.iterate(first, size -> size * 1.4 < largest, size -> 2 * size),
            IntStream.of(largest))
        .boxed()
        .toList();
  }
}
