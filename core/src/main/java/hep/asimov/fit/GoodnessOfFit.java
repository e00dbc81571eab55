package hep.asimov.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Whether the fitted model describes the data.
 *
 * @param p the chance, if it does, that some test has a p-value as small as the smallest here; NaN
 *     if the fit leaves nothing to test
 * @param notes what could not be tested, or only roughly, as sentences
 */
public record GoodnessOfFit(double p, List<GoodnessTest> tests, List<String> notes) {
  public GoodnessOfFit {
    tests = List.copyOf(tests);
    notes = List.copyOf(notes);
  }

  /** The test with the smallest p-value. */
  public Optional<GoodnessTest> worst() {
    return tests.stream()
        .min(
            Comparator.comparingDouble(GoodnessTest::p)
                .thenComparingDouble(test -> test.degreesOfFreedom() - test.statistic()));
  }
}
