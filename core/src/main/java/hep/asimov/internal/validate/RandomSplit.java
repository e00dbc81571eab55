package hep.asimov.internal.validate;

import hep.asimov.internal.layout.Events;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Deals the rows of every sample into parts at random, since a file's rows are often sorted. */
final class RandomSplit {
  private final EventSets all;
  private final int parts;
  private final UniformRandomProvider random;
  private final IdentityHashMap<Events, int[]> orders = new IdentityHashMap<>();

  RandomSplit(EventSets all, int parts, long seed) {
    this.all = all;
    this.parts = parts;
    random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    // The references first, so that naming samples does not change their parts.
    all.references().forEach(this::shuffle);
    all.samples().forEach(samples -> samples.values().forEach(this::shuffle));
  }

  /** No two parts share a row. Bins are kept whole. */
  EventSets part(int index) {
    return mapped(
        all,
        (events, sharers) -> {
          int size = events.rows() / parts;
          return events.select(
              Arrays.copyOfRange(
                  Objects.requireNonNull(orders.get(events)), index * size, (index + 1) * size));
        });
  }

  /** At most that many rows of each reference, and as many shared among a channel's processes. */
  static EventSets first(EventSets sets, int size) {
    return mapped(
        sets,
        (events, sharers) ->
            events.select(
                IntStream.range(0, Math.min(events.rows(), share(size, sharers))).toArray()));
  }

  /** Whether the samples hold enough events for a conventional sample of that size. */
  static boolean samplesReach(EventSets sets, int size) {
    return sets.unbinned()
        .mapToObj(sets.samples()::get)
        .allMatch(
            samples ->
                samples.values().stream()
                    .allMatch(sample -> sample.rows() >= share(size, samples.size())));
  }

  private static int share(int size, int sharers) {
    return Math.max(1, size / sharers);
  }

  private static EventSets mapped(EventSets sets, BiFunction<Events, Integer, Events> cut) {
    List<Events> references = new ArrayList<>(sets.references());
    List<Map<String, Events>> samples = new ArrayList<>(sets.samples());
    sets.unbinned()
        .forEach(
            c -> {
              references.set(c, cut.apply(references.get(c), 1));
              Map<String, Events> own = new LinkedHashMap<>(samples.get(c));
              own.replaceAll((process, events) -> cut.apply(events, own.size()));
              samples.set(c, own);
            });
    return new EventSets(sets.layout(), references, samples);
  }

  private void shuffle(Events events) {
    int[] order = PermutationSampler.natural(events.rows());
    PermutationSampler.shuffle(random, order);
    orders.put(events, order);
  }
}
