package hep.asimov.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import hep.asimov.model.Ratio;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnsembleCaseTest {
  private static final Path CASE = Fixtures.ROOT.resolve("cases/onnx-ensemble");
  private static final List<String> INPUTS = List.of("x1", "x2", "x3", "x4", "x5");

  @Test
  void ratiosGiveTheKnownQ0() {
    Columns events = Fixtures.csv(CASE.resolve("reference.csv"));
    List<Path> ensemble = List.of(CASE.resolve("sig0.onnx"), CASE.resolve("sig1.onnx"));
    try (OnnxRatio signal = OnnxRatio.builder(ensemble, INPUTS, Ratio.Form.SCORE).build();
        OnnxRatio background =
            OnnxRatio.builder(List.of(CASE.resolve("bkg.onnx")), INPUTS, Ratio.Form.LOGIT)
                .build()) {
      double[] s = shares(signal.evaluate(events), 613.3);
      double[] b = shares(background.evaluate(events), 152536);
      double q0 = 0;
      for (int row = 0; row < s.length; row++) {
        q0 += 2 * ((s[row] + b[row]) * Math.log1p(s[row] / b[row]) - s[row]);
      }
      assertThat(q0).isCloseTo(2.60218833, within(1e-6));
      assertThat(signal.files()).isEqualTo(ensemble);
      assertThat(signal.warnings()).isEmpty();
      assertThat(background.warnings()).isEmpty();
    }
  }

  private static double[] shares(double[] ratios, double total) {
    double sum = Arrays.stream(ratios).sum();
    return Arrays.stream(ratios).map(ratio -> total * ratio / sum).toArray();
  }
}
