package hep.asimov.examples.freehep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.Analysis;
import hep.asimov.fit.Findings;
import hep.asimov.testing.NeedsFreeHep;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainProgramsTest {
  private static final Path CASES = Path.of(System.getProperty("asimov.root"), "test-data/cases");

  private final PrintStream terminal = System.out;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  @BeforeEach
  void listen() {
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
  }

  @AfterEach
  void stopListening() {
    System.setOut(terminal);
  }

  /** HESSE's differences have no meaning across the kinks that "shapes" has. */
  @ParameterizedTest
  @CsvSource({"toy-256, true", "two-bins, true", "shapes, false"})
  @NeedsFreeHep(NeedsFreeHep.MINUIT)
  void plainMinuitAgreesWithOurOwnFit(String name, boolean smooth) {
    Path file = CASES.resolve(name).resolve("analysis.yaml");
    PlainJMinuit.main(new String[] {file.toString()});
    double[] numbers =
        Pattern.compile("[-+]?\\d+\\.\\d+")
            .matcher(printed.toString(StandardCharsets.UTF_8))
            .results()
            .mapToDouble(number -> Double.parseDouble(number.group()))
            .toArray();

    Findings ours = Analysis.load(file).run().expected();
    double best = ours.best("mu");
    double[] interval = ours.interval();
    // Minuit's default tolerance leaves about 0.01 of an error.
    assertThat(new double[] {numbers[0], numbers[2], numbers[3], numbers[4]})
        .containsExactly(
            new double[] {best, interval[0] - best, interval[1] - best, ours.q0()}, within(0.005));
    if (smooth) {
      assertThat(numbers[1]).isCloseTo(ours.error("mu"), within(0.005));
    }
  }

  @Test
  @NeedsFreeHep(NeedsFreeHep.JAIDA)
  void aJaidaTupleGoesThroughAFitAndBackIntoAJaidaFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("peak.aida");
    PlainJaida.main(new String[] {file.toString()});

    JaidaTree saved = new JaidaTree(file);
    double[] scan = saved.heights("/results/expected/scan");
    double q0 = q0(saved.column("/events", "r_peak"), saved.column("/events", "r_slope"));
    assertThat(scan).hasSize(21);
    assertThat(scan[0]).isCloseTo(q0, within(1e-6));
    assertThat(scan[10]).isCloseTo(0, within(1e-6));
  }

  /** Without signal, a free background takes up all 5,060 events. */
  private static double q0(double[] peak, double[] slope) {
    double peakSum = Arrays.stream(peak).sum();
    double slopeSum = Arrays.stream(slope).sum();
    double q0 = 0;
    for (int i = 0; i < peak.length; i++) {
      double weight = 60 * peak[i] / peakSum + 5000 * slope[i] / slopeSum;
      q0 += 2 * weight * Math.log(weight / (5060 * slope[i] / slopeSum));
    }
    return q0;
  }
}
