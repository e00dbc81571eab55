package hep.asimov.internal.train;

import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.LossCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns one process's varied samples into yield factors and shape ratios. A part that held-out
 * events cannot tell from noise is left out, for data would take its noise for a measurement.
 */
final class VariationTraining {
  /** In standard errors. Pure noise gets past it once in a hundred or two. */
  static final double SIGNIFICANT = 3;

  /**
   * Each fold's networks learn from the others' noise, so every pair of events enters the mean of
   * their output twice, which may double its variance.
   */
  private static final double CROSS_FITTING = Math.sqrt(2);

  /** Of the weights, relatively: less is the rounding of a constant factor. */
  private static final double LEAST_CHANGE = 1e-5;

  private static final double LARGEST_PLAUSIBLE_FACTOR = 1.5;

  /** Of a shape's logarithm: where the process has no events, the tilt could run away. */
  private static final double LARGEST_CHANGE = 5;

  /**
   * @param logShapes two columns, up and down; absent if the shape does not change
   */
  record Outcome(
      double up,
      double down,
      double yieldSignificance,
      Optional<Expression> logShapes,
      double shapeSignificance,
      List<LossCurve> curves) {}

  private final CrossFitting fitting;
  private final Pool pool;
  private final FoldedSample nominal;
  private final double[] modelled;
  private final Expression scores;
  private final double[][] scoresOnPool;
  private final double[][] scoresOnNominal;
  private final NoticeLog notes;

  /** {@code scores} are those of the parameters of interest. */
  VariationTraining(
      CrossFitting fitting,
      Pool pool,
      int process,
      Expression logRatios,
      Expression scores,
      NoticeLog notes) {
    this.fitting = fitting;
    this.pool = pool;
    this.notes = notes;
    nominal = pool.samples.get(process);
    modelled = pool.modelled(pool.evaluate(logRatios.column(process))[0]);
    scoresOnPool = pool.evaluate(scores);
    this.scores = pool.bounded(scores, scoresOnPool);
    scoresOnNominal = nominal.evaluate(scores);
  }

  /** {@code measureYield} is false where the user gave the factors. */
  Outcome train(String subject, SimulatedProcess.Variation variation, boolean measureYield) {
    List<SimulatedSample> sides =
        Stream.concat(variation.up().stream(), variation.down().stream()).toList();
    List<SampleDifference> changes =
        sides.stream().map(side -> SampleDifference.ofYield(nominal.sample, side)).toList();
    SampleDifference clearest =
        changes.stream()
            .max(Comparator.comparingDouble(change -> Math.abs(change.significance())))
            .orElseThrow();
    boolean scales = measureYield && keepsYield(subject, clearest);
    double[] factors =
        changes.stream().mapToDouble(change -> scales ? 1 + change.value() : 1).toArray();
    Shapes shapes = shapes(subject, folded(sides));
    // With one side, the other mirrors it.
    int last = sides.size() - 1;
    double upSign = variation.up().isPresent() ? 1 : -1;
    double downSign = variation.down().isPresent() ? 1 : -1;
    return new Outcome(
        Math.pow(factors[0], upSign),
        Math.pow(factors[last], downSign),
        measureYield ? Math.abs(clearest.significance()) : Double.NaN,
        shapes.bySide.isEmpty()
            ? Optional.empty()
            : Optional.of(
                Expression.join(
                    List.of(
                        shapes.bySide.get(0).scaled(upSign, 0),
                        shapes.bySide.get(last).scaled(downSign, 0)))),
        shapes.significance,
        shapes.curves);
  }

  private boolean keepsYield(String subject, SampleDifference change) {
    if (Math.abs(change.significance()) >= SIGNIFICANT) {
      if (Math.abs(Math.log1p(change.value())) > Math.log(LARGEST_PLAUSIBLE_FACTOR)) {
        notes.warn(
            "variation-changes-yield",
            "%s: the varied weights sum to %s times the nominal ones, which is taken as a change of the yield. If the samples are not normalised alike, give the systematic a 'yield'."
                .formatted(subject, Numbers.show(1 + change.value(), 3)));
      }
      return true;
    }
    if (Math.abs(change.value()) > 10 * LEAST_CHANGE) {
      notes.warn(
          "variation-yield-dropped",
          "%s: the yield changes by (%s)%%, which may be the samples' noise and is left out. If it is real, give the systematic a 'yield'."
              .formatted(subject, Rounding.withError(100 * change.value(), 100 * change.error())));
    }
    return false;
  }

  private record Shapes(List<Expression> bySide, double significance, List<LossCurve> curves) {}

  private Shapes shapes(String subject, List<FoldedSample> sides) {
    Classification task =
        Classification.ofVariations(Stream.concat(Stream.of(nominal), sides.stream()).toList());
    if (task.change() < LEAST_CHANGE) {
      return new Shapes(List.of(), 0, List.of());
    }
    // A variation is a small correction, and there may be many.
    int members = (fitting.settings().members() + 2) / 3;
    CrossFitting.Outcome trained = fitting.train(subject, task, members);
    List<Expression> bySide = new ArrayList<>();
    double significance = 0;
    for (int side = 0; side < sides.size(); side++) {
      double[] contrast = new double[task.classes];
      contrast[0] = -1;
      contrast[side + 1] = 1;
      Expression unbounded = trained.logits().dot(contrast, 0);
      double[][] learnedOnPool = pool.evaluate(unbounded);
      Expression learned = pool.bounded(unbounded, learnedOnPool);
      Expression functions = Expression.join(List.of(learned, scores));
      FoldedSample varied = sides.get(side);
      double[][] before = stacked(nominal.evaluate(learned), scoresOnNominal);
      double[][] after = varied.evaluate(functions);
      double[][] onPool = stacked(learnedOnPool, scoresOnPool);
      double[] means = Pool.sums(modelled, onPool);
      for (int j = 0; j < means.length; j++) {
        SampleDifference shift = SampleDifference.ofMean(nominal, before[j], varied, after[j]);
        means[j] += shift.value();
        significance =
            Math.max(
                significance,
                j == 0 ? shift.significance() / CROSS_FITTING : Math.abs(shift.significance()));
      }
      Tilt tilt = Tilt.matching(modelled, onPool, means, nominal.sample.effectiveSize());
      if (!tilt.matched()) {
        notes.warn(
            "variation-not-reweightable",
            subject
                + ": the nominal events cannot be reweighted into the varied ones, which lie elsewhere. The shape is not reliable.");
      }
      bySide.add(tilt.of(functions).clamp(LARGEST_CHANGE));
    }
    if (significance >= SIGNIFICANT) {
      return new Shapes(bySide, significance, trained.curves());
    }
    notes.warn(
        "variation-shape-dropped",
        "%s: the shape's change cannot be told from the samples' noise (%s standard errors), and is left out. If it is real, it needs more events%s."
            .formatted(
                subject,
                Numbers.show(significance, 2),
                sides.stream().allMatch(this::sharesEvents)
                    ? ""
                    : "; or, if the samples hold the same events, a column that numbers them as 'train.event'"));
    return new Shapes(List.of(), significance, trained.curves());
  }

  private boolean sharesEvents(FoldedSample side) {
    int last = Arrays.stream(nominal.sample.events()).max().orElseThrow();
    return Arrays.stream(side.sample.events()).anyMatch(event -> event <= last);
  }

  /** A varied event stays in the fold of its nominal self, so no network judges a near copy. */
  private List<FoldedSample> folded(List<SimulatedSample> sides) {
    int events =
        1
            + Stream.concat(Stream.of(nominal.sample), sides.stream())
                .flatMapToInt(sample -> Arrays.stream(sample.events()))
                .max()
                .orElseThrow();
    int[] foldOfEvent = new int[events];
    Arrays.fill(foldOfEvent, -1);
    IntStream.range(0, nominal.rows())
        .forEach(row -> foldOfEvent[nominal.sample.events()[row]] = nominal.folds[row]);
    List<FoldedSample> folded = new ArrayList<>();
    for (SimulatedSample side : sides) {
      int[] folds = new int[side.rows()];
      for (int row = 0; row < folds.length; row++) {
        int event = side.events()[row];
        if (foldOfEvent[event] < 0) {
          foldOfEvent[event] = fitting.folds().of(side.inputs(), row);
        }
        folds[row] = foldOfEvent[event];
      }
      folded.add(new FoldedSample(side, folds, fitting.scaling(), fitting.engine()));
    }
    return folded;
  }

  private static double[][] stacked(double[][] first, double[][] second) {
    return Stream.concat(Stream.of(first), Stream.of(second)).toArray(double[][]::new);
  }
}
