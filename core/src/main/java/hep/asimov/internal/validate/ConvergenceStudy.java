package hep.asimov.internal.validate;

import hep.asimov.checks.ConvergenceFit;
import hep.asimov.checks.ConvergenceOptions;
import hep.asimov.checks.ConvergenceStep;
import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.fit.Grid;
import hep.asimov.fit.ProfileScan;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.Study;
import hep.asimov.internal.inference.StudyFindings;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Parameter;
import hep.asimov.toys.Distribution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** Fits nested samples of several sizes, in independent repetitions. */
public final class ConvergenceStudy {
  private static final int LEAST_DEFAULT_SIZE = 16;
  private static final int USUAL_FIRST_SIZE = 256;

  /** How rarely chance alone sets off the warning about the estimated error. */
  private static final double FALSE_ALARMS = 1e-3;

  private static final ConvergenceFit FAILED =
      new ConvergenceFit(
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          false,
          new ProfileScan(new double[0], new double[0], new double[0]));

  /**
   * The error that simulated events inherit from the normalisers is not shown, and costs a pass.
   */
  private static final Plan.Parent NO_INTEGRATION_ERROR =
      new Plan.Parent() {
        @Override
        public long events() {
          return 0;
        }

        @Override
        public double integrationError(String parameter, double value) {
          return Double.NaN;
        }
      };

  private final Plan plan;
  private final LoadedModel model;
  private final int scanned;
  public final Parameter parameter;
  public final NoticeLog notes = new NoticeLog();
  public final ConvergenceFit whole;
  private final Map<Integer, List<ConvergenceFit>> normalised = new TreeMap<>();
  private final Map<Integer, List<ConvergenceFit>> conventional = new TreeMap<>();

  /**
   * @param model on the whole reference, which also normalises the conventional samples
   * @param scanned how many of the repetitions get a scan
   */
  private ConvergenceStudy(Plan plan, LoadedModel model, int scanned) {
    this.scanned = scanned;
    this.plan = plan;
    this.model = model;
    parameter = model.layout.parameters.get(plan.profiled(model.layout)[0]);
    plan.progress().update("fitting the whole reference", 0, 0);
    Likelihood asimov = model.asimov();
    notes.addAll(model.notices());
    whole = fit(asimov, Optional.ofNullable(plan.scans().get(parameter.name())), notes);
  }

  /** Deals the events to the repetitions, and fits them all. */
  public static ConvergenceStudy of(EventSets all, Plan plan, ConvergenceOptions options) {
    int repetitions = options.repetitions();
    List<Integer> chosen = chooseSizes(all, options.sizes(), repetitions);
    ConvergenceStudy study =
        new ConvergenceStudy(plan, LoadedModel.of(all.layout(), all.references()), options.scans());
    RandomSplit split = new RandomSplit(all, repetitions, options.seed());
    for (int repetition = 0; repetition < repetitions; repetition++) {
      study.repeat(
          split.part(repetition), chosen, "repetition " + (repetition + 1) + " of " + repetitions);
    }
    study.checkEstimate(study.normalised().get(chosen.size() - 1));
    return study;
  }

  /** Adds a repetition on the first rows of these events, which no other may share. */
  private void repeat(EventSets events, List<Integer> sizes, String stage) {
    if (events.hasSamples() && !events.isSimulated()) {
      notes.warn(
          "no-conventional-sample",
          "There is no conventional sample, since "
              + (events.unsimulated().isEmpty()
                  ? "a yield is negative, or a process is not normalised."
                  : "there is no 'sample' for " + Names.list(events.unsimulated()) + "."));
    }
    for (int size : sizes) {
      plan.progress().update(stage + ", M = " + size, 0, 0);
      EventSets first = RandomSplit.first(events, size);
      add(
          normalised,
          "reference",
          size,
          () -> LoadedModel.of(model.layout, first.references()).asimov());
      if (events.isSimulated() && RandomSplit.samplesReach(events, size)) {
        add(conventional, "simulated", size, () -> first.weightedSimulation(model));
      }
    }
    if (events.isSimulated() && conventional.size() < normalised.size()) {
      notes.warn(
          "conventional-sample-small",
          "The processes' samples are too small for a conventional sample of M = "
              + List.copyOf(normalised.keySet()).get(conventional.size())
              + " or more in every repetition.");
    }
  }

  public long points() {
    return model.points();
  }

  public List<ConvergenceStep> normalised() {
    return steps(normalised);
  }

  /** Empty unless every process has a sample. */
  public List<ConvergenceStep> conventional() {
    return steps(conventional);
  }

  /** The main parameter alone, on the given grid; without one, on the default grid. */
  private ConvergenceFit fit(Likelihood likelihood, Optional<Grid> grid, NoticeLog log) {
    Plan light =
        Plan.DEFAULT
            .withMinimizer(plan.minimizer())
            .withLevels(List.of())
            .withLimits(false)
            .withImpacts(false)
            .withParent(likelihood.isAsimov() ? null : NO_INTEGRATION_ERROR);
    if (grid.isPresent()) {
      light = light.withScan(grid.orElseThrow());
      for (int i : model.layout.pois()) {
        Parameter other = model.layout.parameters.get(i);
        light = other.name().equals(parameter.name()) ? light : light.withScan(atValue(other));
      }
    }
    StudyFindings found = Study.of(likelihood, light, Notice.DataSet.WHOLE_REFERENCE, log);
    String name = parameter.name();
    return new ConvergenceFit(
        found.q0(),
        found.q0Error(),
        found.best(name),
        found.error(name),
        found.fit().atLimits().contains(name),
        found.main().scan());
  }

  /** Stands for no scan. */
  private static Grid atValue(Parameter parameter) {
    return new Grid(parameter.name(), parameter.value(), parameter.value(), 1);
  }

  private void add(
      Map<Integer, List<ConvergenceFit>> bySize,
      String kind,
      int size,
      Supplier<Likelihood> sample) {
    List<ConvergenceFit> trials = bySize.computeIfAbsent(size, unused -> new ArrayList<>());
    double[] values = whole.scan().values();
    Grid grid =
        trials.size() < scanned && values.length > 0
            ? new Grid(parameter.name(), values[0], values[values.length - 1], values.length)
            : atValue(parameter);
    String subject = "Repetition " + (trials.size() + 1) + " on " + size + " " + kind + " events";
    try {
      // A small sample's own cautions are what this study measures.
      ConvergenceFit trial = fit(sample.get(), Optional.of(grid), new NoticeLog());
      trials.add(trial);
      if (Double.isNaN(trial.best()) || (Double.isNaN(trial.q0()) && !Double.isNaN(whole.q0()))) {
        notes.fail("convergence-fit-failed", subject + " is left out where its fit failed.");
      }
    } catch (InputException e) {
      trials.add(FAILED);
      notes.fail("convergence-sample-failed", subject + " is left out: " + e.getMessage() + ".");
    }
  }

  private void checkEstimate(ConvergenceStep largest) {
    Distribution q0 = largest.of(ConvergenceFit::q0);
    // Below this the spread is the fits' rounding.
    if (q0.deviation() > 1e-6 * (1 + q0.mean())) {
      double excess = q0.deviation() / largest.estimatedError();
      int freedom = q0.count() - 1;
      if (ChiSquaredDistribution.of(freedom).survivalProbability(freedom * excess * excess)
          < FALSE_ALARMS) {
        notes.warn(
            "integration-error-underestimated",
            "At M = "
                + largest.size()
                + " q0 scatters "
                + Numbers.show(excess, 2)
                + " times as much as its estimated integration error. A few events may carry much of the weight, and the estimate is then too small.");
      }
    }
  }

  private static List<ConvergenceStep> steps(Map<Integer, List<ConvergenceFit>> bySize) {
    return bySize.entrySet().stream()
        .map(size -> new ConvergenceStep(size.getKey(), List.copyOf(size.getValue())))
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
  private static List<Integer> doubling(int first, int largest) {
    return IntStream.concat(
            IntStream.iterate(first, size -> size * 1.4 < largest, size -> 2 * size),
            IntStream.of(largest))
        .boxed()
        .toList();
  }
}
