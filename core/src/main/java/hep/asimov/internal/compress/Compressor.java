package hep.asimov.internal.compress;

import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.BlockedSample;
import hep.asimov.internal.likelihood.LoadedModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Chooses a few events and positive weights that give the profile scans of the whole reference.
 * Each round measures the whole sample at new points on the paths of the latest choice. That first
 * tests the choice, and then, if it falls short, joins the equations for the next one.
 */
public final class Compressor {
  private static final int LEAST_POOL = 4096;
  private static final int MOST_POOL = 32_768;
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_DESIGNS = 4;
  private static final double FINEST = 1e-11;

  private final ModelLayout layout;
  private final List<ParentSample> parents;
  private final CompressionGoal goal;
  private final Progress progress;
  private final int[] drawn;

  /** There is a parent for each channel. */
  public Compressor(
      ModelLayout layout, List<ParentSample> parents, CompressionGoal goal, Progress progress) {
    this.layout = layout;
    this.parents = parents;
    this.goal = goal;
    this.progress = progress;
    drawn =
        IntStream.range(0, parents.size())
            .filter(c -> layout.channels.get(c).referenceKind.isRandom())
            .toArray();
    if (drawn.length == 0) {
      throw new InputException("every channel is binned, so there is nothing to compress");
    }
  }

  /** The sample serves what the plan asks of the Asimov sample. */
  public ChosenEvents run(Plan plan) {
    List<CandidatePool> pilots = IntStream.range(0, parents.size()).mapToObj(this::pilot).toList();
    List<Events> pilot = pilots.stream().map(CandidatePool::toEvents).toList();
    progress.update("finding the profile paths", 0, 0);
    List<ProfileRegion> regions = ProbePaths.regions(LoadedModel.of(layout, pilot), plan);
    Deque<List<ProbeMeasurement>> design =
        new ArrayDeque<>(
            List.of(measure(ProbePaths.probes(LoadedModel.of(layout, pilot), regions, 0), 0)));
    double accuracy =
        goal.points() > 0
            ? 1e-4
            : Math.max(FINEST, Math.min(goal.tolerance(), 0.1) / (2 * drawn.length));
    ChosenEvents best = null;
    int stalls = 0;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      progress.update("choosing events, round " + round, 0, 0);
      List<Events> chosen = choose(pilot, design, accuracy);
      LoadedModel small = LoadedModel.of(layout, chosen);
      List<Probe> probes = ProbePaths.probes(small, regions, round);
      List<ProbeMeasurement> whole = measure(probes, round);
      List<ProbeMeasurement> own =
          Arrays.stream(drawn)
              .mapToObj(
                  c ->
                      ProbeMeasurement.of(
                          layout,
                          c,
                          ParentSample.of(layout.channels.get(c), List.of(chosen.get(c))),
                          probes,
                          1))
              .toList();
      CompressionAccuracy reached = CompressionAccuracy.of(small, own, whole);
      stalls =
          best != null && !(reached.profile() < best.accuracy().profile() / 2) ? stalls + 1 : 0;
      if (best == null || reached.profile() < best.accuracy().profile()) {
        best = describe(chosen, reached, regions, own, whole);
      }
      if (reached.profile() <= Math.max(FINEST, goal.tolerance())
          || stalls == (goal.points() > 0 ? 1 : 3)) {
        break;
      }
      accuracy =
          goal.points() > 0
              ? Math.min(1e-2, reached.profile() / 3)
              : Math.max(FINEST, round == 1 ? accuracy : accuracy / 4);
      // The oldest probes lie furthest from the true paths, but a stall calls for more of them.
      if (round == 1 || design.size() >= (stalls > 0 ? MOST_DESIGNS : 2)) {
        design.removeFirst();
      }
      design.addLast(whole);
    }
    return Objects.requireNonNull(best);
  }

  private CandidatePool pilot(int channel) {
    ChannelLayout own = layout.channels.get(channel);
    CandidatePool pool =
        parents
            .get(channel)
            .sweep(
                new PilotPass(
                    !own.referenceKind.isRandom()
                        ? Integer.MAX_VALUE - 1
                        : Math.max(LEAST_POOL, goal.points())));
    if (pool.events() == 0) {
      throw BlockedSample.noRows(own.channel.reference().name());
    }
    BlockedSample.requirePositiveSum(own.channel.reference().name(), pool.totalWeight());
    return pool;
  }

  private List<ProbeMeasurement> measure(List<Probe> probes, int round) {
    progress.update("measuring the whole sample, round " + round, 0, 0);
    return Arrays.stream(drawn)
        .mapToObj(
            c ->
                ProbeMeasurement.of(
                    layout, c, parents.get(c), probes, poolSize(layout.channels.get(c))))
        .toList();
  }

  private int poolSize(ChannelLayout channel) {
    int likelyPoints =
        goal.points() > 0
            ? goal.points()
            : 2 * channel.processes.stream().mapToInt(process -> process.shapeCount).sum()
                + 4 * layout.names.size();
    return Math.max(LEAST_POOL, Math.min(MOST_POOL, 8 * likelyPoints));
  }

  private List<Events> choose(
      List<Events> pilot, Collection<List<ProbeMeasurement>> design, double accuracy) {
    List<Events> chosen = new ArrayList<>(pilot);
    for (int i = 0; i < drawn.length; i++) {
      int place = i;
      List<ProbeMeasurement> measurements = design.stream().map(round -> round.get(place)).toList();
      if (measurements.get(0).pool().events() > Math.max(1, goal.points())
          || pilot.get(drawn[i]).hasNegativeWeights()) {
        chosen.set(
            drawn[i],
            EventChooser.choose(
                layout,
                measurements,
                goal.points() > 0 ? goal.points() : CompressionGoal.MOST_POINTS,
                accuracy,
                goal.points() > 0 ? 0 : accuracy));
      }
    }
    return chosen;
  }

  private ChosenEvents describe(
      List<Events> chosen,
      CompressionAccuracy accuracy,
      List<ProfileRegion> regions,
      List<ProbeMeasurement> own,
      List<ProbeMeasurement> whole) {
    List<Probe> probes = whole.get(0).probes();
    Map<String, NavigableMap<Double, Double>> errors = new LinkedHashMap<>();
    List<ProfileRegion> verified = new ArrayList<>();
    for (ProfileRegion region : regions) {
      int index = layout.indexOf(region.parameter());
      int[] feasible =
          IntStream.range(0, probes.size())
              .filter(
                  p ->
                      isOn(probes.get(p), region)
                          && whole.stream().allMatch(channel -> channel.isFeasible(p)))
              .toArray();
      var span =
          Arrays.stream(feasible)
              .mapToDouble(p -> probes.get(p).point()[index])
              .summaryStatistics();
      if (feasible.length > 0) {
        verified.add(
            new ProfileRegion(region.kind(), region.parameter(), span.getMin(), span.getMax()));
      }
      if (region.kind() == ProfileRegion.Kind.SCAN) {
        NavigableMap<Double, Double> byValue =
            new TreeMap<>(Map.of(layout.parameters.get(index).value(), 0.0));
        Arrays.stream(feasible)
            .forEach(p -> byValue.put(probes.get(p).point()[index], integrationError(whole, p)));
        errors.put(region.parameter(), byValue);
      }
    }
    return new ChosenEvents(
        chosen,
        accuracy,
        CompressionAccuracy.checks(layout, own, whole),
        verified,
        whole.stream().mapToLong(channel -> channel.pool().events()).sum(),
        whole.stream().mapToDouble(channel -> channel.pool().effectiveSize()).sum(),
        errors);
  }

  private static boolean isOn(Probe probe, ProfileRegion region) {
    ProfileRegion path = probe.path();
    return path != null
        && (path.equals(region)
            || (path.kind() == ProfileRegion.Kind.SCAN2D && region.kind() == path.kind()));
  }

  private double integrationError(List<ProbeMeasurement> whole, int probe) {
    double variance = 0;
    for (ProbeMeasurement measured : whole) {
      ChannelLayout channel = layout.channels.get(measured.channel());
      double events = (double) measured.pool().events();
      variance +=
          events
              / (events - 1)
              * measured.sums()[probe].variance(
                  channel,
                  channel.yields(measured.probes().get(probe).point()),
                  channel.yields(layout.generatingPoint()));
    }
    return Math.sqrt(variance);
  }
}
