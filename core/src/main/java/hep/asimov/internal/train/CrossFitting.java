package hep.asimov.internal.train;

import hep.asimov.data.Progress;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.train.network.EarlyStopping;
import hep.asimov.internal.train.network.Ensemble;
import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.Folds;
import hep.asimov.internal.train.network.InputScaling;
import hep.asimov.internal.train.network.LossCurve;
import hep.asimov.internal.train.network.Network;
import hep.asimov.internal.train.network.TrainingEngine;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Trains the members of every fold side by side. Each has a random stream of its own, so the
 * networks do not depend on the number of threads.
 */
record CrossFitting(
    TrainingEngine engine,
    TrainingSettings settings,
    InputScaling scaling,
    Folds folds,
    long seed,
    Progress progress) {
  /** Beyond this a logit says nothing, and its exponential would lose the others. */
  private static final double LARGEST_LOGIT = 30;

  record Outcome(Expression logits, List<LossCurve> curves) {}

  /** {@code subject} names the classifier in the progress, and picks its random streams. */
  Outcome train(String subject, Classification task, int members) {
    UniformRandomProvider seeds = RandomSource.SPLIT_MIX_64.create(seed + subject.hashCode());

    // Not the common pool, whose threads cannot be interrupted.
    ExecutorService threads = Executors.newFixedThreadPool(threads());
    try {
      List<Future<EarlyStopping.Outcome>> started = new ArrayList<>();
      for (int i = 0; i < folds.count() * members; i++) {
        int fold = i / members;
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seeds.nextLong());
        started.add(
            threads.submit(
                () ->
                    new EarlyStopping(engine, task.without(fold, random), random)
                        .train(task.sizes(settings.layers()), settings.epochs())));
      }
      List<EarlyStopping.Outcome> done = new ArrayList<>();
      for (Future<EarlyStopping.Outcome> one : started) {
        progress.update("training networks for " + subject, done.size(), started.size());
        done.add(Cancellation.await(one));
      }
      List<Network> networks = done.stream().map(EarlyStopping.Outcome::network).toList();
      List<List<Network>> byFold =
          IntStream.range(0, folds.count())
              .mapToObj(fold -> networks.subList(fold * members, (fold + 1) * members))
              .toList();
      return new Outcome(
          Expression.logits(new Ensemble(scaling, folds, byFold, task.scale()))
              .clamp(LARGEST_LOGIT),
          done.stream().map(EarlyStopping.Outcome::curve).toList());
    } finally {
      threads.shutdownNow();
    }
  }

  /** As many as work on the common pool's tasks, the caller included. */
  private static int threads() {
    return 1
        + Integer.getInteger(
            "java.util.concurrent.ForkJoinPool.common.parallelism",
            Runtime.getRuntime().availableProcessors() - 1);
  }
}
