package hep.asimov.checks;

import hep.asimov.data.InputException;
import java.util.Collections;
import java.util.List;

/**
 * Which samples a convergence study fits.
 *
 * @param sizes reference events of each channel; if empty, they double up to the largest possible
 * @param repetitions which share no event
 * @param scans how many of the repetitions get a scan
 * @param seed deals the rows to the repetitions
 */
public record ConvergenceOptions(List<Integer> sizes, int repetitions, int scans, long seed) {
  public ConvergenceOptions {
    if (repetitions < 2) {
      throw new InputException(
          "--repetitions must be at least 2 to show a spread, not " + repetitions);
    }
    if (sizes.stream().anyMatch(size -> size < 1)) {
      throw new InputException("--sizes must be at least 1, not " + Collections.min(sizes));
    }
    sizes = List.copyOf(sizes);
  }

  public static ConvergenceOptions defaults() {
    return new ConvergenceOptions(List.of(), 8, 1, 1);
  }

  public ConvergenceOptions withSizes(List<Integer> sizes) {
    return new ConvergenceOptions(sizes, repetitions, scans, seed);
  }

  public ConvergenceOptions withRepetitions(int repetitions) {
    return new ConvergenceOptions(sizes, repetitions, scans, seed);
  }

  public ConvergenceOptions withScans(int scans) {
    return new ConvergenceOptions(sizes, repetitions, scans, seed);
  }

  public ConvergenceOptions withSeed(long seed) {
    return new ConvergenceOptions(sizes, repetitions, scans, seed);
  }
}
