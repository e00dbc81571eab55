package hep.asimov.onnx;

import static hep.asimov.model.Ratio.Form.LOGIT;
import static hep.asimov.model.Ratio.Form.RATIO;
import static hep.asimov.model.Ratio.Form.SCORE;
import static hep.asimov.onnx.Fixtures.assertRefused;
import static hep.asimov.onnx.Fixtures.evaluate;
import static hep.asimov.onnx.Fixtures.network;
import static hep.asimov.onnx.Fixtures.ofX;
import static hep.asimov.onnx.Fixtures.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OnnxRatioTest {
  @Test
  void aParameterIsAFeature() {
    Columns events = x(1, -2).with("alpha", new double[] {0.5, 1});
    assertThat(evaluate(parameterised("x", "alpha"), events))
        .containsExactly(new double[] {Math.exp(0.375), Math.exp(-2.5)}, within(1e-12));
  }

  @Test
  void aFeatureIsAFormulaUnlessAColumnHasThatName() {
    Columns events = x(3).with("a", new double[] {1}).with("x-a", new double[] {5});
    try (OnnxRatio formula = parameterised("x-a", "a").build();
        OnnxRatio column = parameterised("x-a", "a").knownColumns(events.columnNames()).build()) {
      assertThat(formula.features()).containsExactly("x-a", "a");
      assertThat(formula.inputs()).containsExactlyInAnyOrder("x", "a");
      assertThat(formula.evaluate(events)[0]).isCloseTo(Math.exp(1.5), within(1e-12));
      assertThat(column.inputs()).containsExactly("x-a", "a");
      assertThat(column.evaluate(events)[0]).isCloseTo(Math.exp(4.5), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 511, 512, 513, 1024, 20_001})
  void everyRowKeepsItsPlace(int rows) {
    double[] values = new Random(rows).doubles(rows, -1, 1).toArray();
    assertThat(evaluate(ofX("identity", RATIO), x(values))).isEqualTo(values);
  }

  @Test
  void threadsMayShareARatio() {
    try (OnnxRatio ratio = ofX("identity", RATIO).build()) {
      assertThat(
              IntStream.range(0, 16)
                  .parallel()
                  .mapToObj(seed -> new Random(seed).doubles(3000).toArray())
                  .map(values -> Arrays.equals(ratio.evaluate(x(values)), values))
                  .toList())
          .containsOnly(true);
    }
  }

  @Test
  void anEnsembleAveragesRatiosNotLogits() {
    List<Path> members = List.of(network("identity"), network("sigmoid"));
    try (OnnxRatio ratio = OnnxRatio.builder(members, List.of("x"), LOGIT).build()) {
      assertThat(ratio.evaluateMembers(x(0))).isEqualTo(new double[][] {{1}, {Math.exp(0.5)}});
      assertThat(ratio.evaluate(x(0))[0]).isCloseTo((1 + Math.exp(0.5)) / 2, within(1e-15));
    }
  }

  @Test
  void negativeRatiosHaveNoMeanScore() {
    List<Path> members = List.of(network("identity"), network("identity"));
    assertRefused(
        OnnxRatio.builder(members, List.of("x"), RATIO).combine(OnnxRatio.Combination.MEAN_SCORE),
        x(-2),
        "negative ratio");
  }

  @Test
  void saturatedScoresStayFiniteAndAreCounted() {
    try (OnnxRatio ratio = ofX("sigmoid", SCORE).build()) {
      double[] ratios = ratio.evaluate(x(0, 20, 90, -90));
      assertThat(Arrays.stream(ratios)).allMatch(value -> value >= 0 && value < 2e7);
      assertThat(ratios[1]).isGreaterThan(1e7);
      assertThat(ratio.warnings()).singleElement().asString().contains("2 of 4", "export logits");
    }
  }

  @Test
  void aBadNumberIsRefusedWithItsRow() {
    assertRefused(ofX("identity", RATIO), x(1, Double.NaN), "events, row 2", "'x' is NaN");
    assertRefused(ofX("identity", LOGIT), x(1, 2, 800), "events, row 3", "no finite ratio");
    assertRefused(ofX("sigmoid", SCORE), x(1e300), "events, row 1", "cannot hold");
    assertRefused(ofX("whole_numbers", RATIO), x(1, 2.5), "events, row 2", "cannot hold");
    assertThat(evaluate(ofX("whole_numbers", RATIO), x(1, -3))).containsExactly(1, -3);
  }

  @Test
  void anOutputNeedsARowForEachEvent() {
    assertRefused(ofX("one_number_a_batch", RATIO), x(1, 2, 3), "not one row for each");
  }

  @Test
  void anInterruptCancels() {
    try (OnnxRatio ratio = ofX("identity", RATIO).build()) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> ratio.evaluate(x(1))).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aClosedRatioRefusesToRun() {
    OnnxRatio ratio = ofX("identity", RATIO).build();
    ratio.close();
    ratio.close();
    assertThatThrownBy(() -> ratio.evaluate(x(1))).isInstanceOf(IllegalStateException.class);
  }

  private static OnnxRatio.Builder parameterised(String... features) {
    return OnnxRatio.builder(List.of(network("parameterised")), List.of(features), LOGIT);
  }
}
