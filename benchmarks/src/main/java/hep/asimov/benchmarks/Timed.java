package hep.asimov.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The last result of some rounds of work, and the seconds that each took. */
record Timed<T>(T result, List<Double> seconds) {
  static <T> Timed<T> of(int rounds, Supplier<T> work) {
    List<Double> seconds = new ArrayList<>();
    while (true) {
      long start = System.nanoTime();
      T result = work.get();
      seconds.add((System.nanoTime() - start) / 1e9);
      if (seconds.size() >= rounds) {
        return new Timed<>(result, seconds);
      }
    }
  }
}
