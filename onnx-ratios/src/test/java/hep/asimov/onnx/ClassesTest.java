package hep.asimov.onnx;

import static hep.asimov.model.Ratio.Form.LOGIT;
import static hep.asimov.model.Ratio.Form.RATIO;
import static hep.asimov.model.Ratio.Form.SCORE;
import static hep.asimov.onnx.Fixtures.assertGives;
import static hep.asimov.onnx.Fixtures.assertRefused;
import static hep.asimov.onnx.Fixtures.evaluate;
import static hep.asimov.onnx.Fixtures.ofExport;
import static hep.asimov.onnx.Fixtures.ofX;
import static hep.asimov.onnx.Fixtures.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.data.Columns;
import hep.asimov.model.Ratio;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several classes, missing inputs and files newer than the runtime. */
class ClassesTest {
  @ParameterizedTest
  @CsvSource({
    "three_logits, LOGIT, 2, 0", "three_logits, LOGIT, 0, 1", "three_logits, LOGIT, 1, 1",
    "three_scores, SCORE, 2, 0", "three_scores, SCORE, 0, 1", "three_scores, SCORE, 1, 1"
  })
  void dividesOneClassByAnother(String name, Ratio.Form form, int top, int bottom) {
    double[] x = {-1, 0.5, 30};
    try (OnnxRatio ratio = ofX(name, form).numerator("" + top).denominator("" + bottom).build()) {
      double[] ratios = ratio.evaluate(x(x));
      for (int row = 0; row < x.length; row++) {
        assertThat(ratios[row])
            .isCloseTo(Math.exp((top - bottom) * x[row]), withinPercentage(1e-9));
      }
      assertThat(ratio.warnings()).isEmpty();
    }
  }

  @Test
  void warnsOfADenominatorOfZero() {
    try (OnnxRatio ratio = ofX("three_scores", SCORE).numerator("2").denominator("0").build()) {
      assertThat(ratio.evaluate(x(1000))[0]).isFinite();
      assertThat(ratio.warnings()).singleElement().asString().contains("capped");
      OnnxRatio other = ratio.withClasses("1", "0");
      assertThat(other.evaluate(x(1000))).containsExactly(0);
      assertThat(other.warnings()).singleElement().asString().contains("the score 0 for 1");
    }
  }

  @Test
  void needsBothClassesAndTheRightForm() {
    assertRefused(ofX("three_logits", LOGIT).numerator("1"), x(1), "'denominator': 0, 1, 2");
    assertRefused(ofX("three_logits", LOGIT).numerator("3").denominator("0"), x(1), "no class '3'");
    assertRefused(
        ofX("three_logits", SCORE).numerator("1").denominator("0"), x(1), "probably be logit");
    assertRefused(ofX("identity", LOGIT).denominator("0"), x(1), "'denominator' has no classes");
    assertGives(ofExport("scikit-learn/text_labels_matrix", SCORE).denominator("1"), "logistic");
  }

  @Test
  void runsOnceForAllClassesButAgainForOtherValues() {
    Columns events = x(1, 2);
    OnnxRatio second;
    try (OnnxRatio first = ofX("three_logits", LOGIT).numerator("1").denominator("0").build()) {
      second = first.withClasses("2", "0");
      assertThat(first.evaluate(events)).containsExactly(Math.exp(1), Math.exp(2));
      assertThat(second.evaluate(events)).containsExactly(Math.exp(2), Math.exp(4));
      assertThat(first.eventsRun()).isEqualTo(2);
      events.column("x")[0] = 0;
      assertThat(second.evaluate(events)).containsExactly(1, Math.exp(4));
    }
    assertThatThrownBy(() -> second.evaluate(events)).hasMessageContaining("closed");
  }

  @ParameterizedTest
  @CsvSource({"tree_with_missing, 2, 0", "tree_without_missing, 3, 1"})
  void treesTakeNaNButNotInfinity(String name, double ofNaN, int warnings) {
    try (OnnxRatio ratio = ofX(name, RATIO).build()) {
      assertThat(ratio.evaluate(x(-1, Double.NaN, 1))).containsExactly(2, ofNaN, 3);
      assertThat(ratio.warnings()).hasSize(warnings);
    }
    assertRefused(ofX(name, RATIO), x(1, Double.POSITIVE_INFINITY), "row 2");
  }

  @Test
  void readsANewerFileIfItsOperatorsAllow() {
    assertThat(evaluate(ofX("newest", SCORE), x(0))).containsExactly(1);
    assertRefused(ofX("newest_operator", RATIO), x(0), "Log1p", "export it for opset");
  }

  @Test
  void findsTheWeightsOfANewerFile(@TempDir Path folder) throws IOException {
    Path file = Fixtures.copy(folder, "pytorch/default.onnx", "pytorch/default.onnx.data");
    byte[] bytes = Files.readAllBytes(file);
    bytes[1] = 20;
    Files.write(file, bytes);
    assertGives(OnnxRatio.builder(List.of(file), Fixtures.FEATURES, LOGIT), "one_logit");
  }
}
