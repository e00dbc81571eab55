package hep.asimov.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import hep.asimov.model.Ratio;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OnnxRatioTest {
  @Test
  void aParameterIsAFeature() {
    try (OnnxRatio ratio =
        OnnxRatio.builder(
                List.of(Fixtures.ROOT.resolve("networks/parameterised.onnx")),
                List.of("x", "alpha"),
                Ratio.Form.LOGIT)
            .build()) {
      Columns events =
          Columns.of("events", Map.of("x", new double[] {1, -2}, "alpha", new double[] {0.5, 1}));
      assertThat(ratio.evaluate(events))
          .containsExactly(new double[] {Math.exp(0.375), Math.exp(-2.5)}, within(1e-12));
    }
  }
}
