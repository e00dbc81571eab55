package hep.asimov.onnx;

import static hep.asimov.model.Ratio.Form.LOGIT;
import static hep.asimov.model.Ratio.Form.SCORE;
import static hep.asimov.onnx.Fixtures.assertGives;
import static hep.asimov.onnx.Fixtures.assertRefused;
import static hep.asimov.onnx.Fixtures.network;
import static hep.asimov.onnx.Fixtures.ofExport;
import static hep.asimov.onnx.Fixtures.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.model.Ratio;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real exports give the ratios that the library which trained them gives. */
class ExportsTest {
  @ParameterizedTest
  @CsvSource({
    "pytorch/default, LOGIT, one_logit",
    "pytorch/score_vector, SCORE, one_logit",
    "pytorch/ratio, RATIO, one_logit",
    "pytorch/double, LOGIT, one_logit",
    "pytorch/batch_of_7, LOGIT, one_logit",
    "pytorch/batch_of_1, LOGIT, one_logit",
    "pytorch/no_batch_axis, LOGIT, one_logit",
    "pytorch/named_inputs, LOGIT, one_logit",
    "pytorch/two_inputs, LOGIT, one_logit",
    "pytorch/two_logits, LOGIT, two_logits",
    "pytorch/softmax, SCORE, two_logits",
    "pytorch/log_softmax, LOGIT, two_logits",
    "scikit-learn/logistic, SCORE, logistic",
    "scikit-learn/logistic_matrix, SCORE, logistic",
    "scikit-learn/logistic_raw, LOGIT, logistic",
    "scikit-learn/boosted, SCORE, boosted",
    "scikit-learn/boosted_raw, LOGIT, boosted",
    "scikit-learn/forest, SCORE, forest",
    "scikit-learn/mlp, SCORE, mlp",
    "scikit-learn/mlp_double, SCORE, mlp",
    "scikit-learn/data_frame, SCORE, data_frame",
    "scikit-learn/regressor, RATIO, regressor"
  })
  void givesTheRatiosOfItsLibrary(String name, Ratio.Form form, String column) {
    assertGives(ofExport(name, form), column);
  }

  @Test
  void oneOfSeveralOutputsMustBeNamed() {
    assertGives(ofExport("pytorch/two_outputs", LOGIT).output("logit"), "one_logit");
    assertGives(ofExport("pytorch/two_outputs", SCORE).output("score"), "one_logit");
    assertRefused(ofExport("pytorch/two_outputs", LOGIT), "several outputs", "'logit'", "'score'");
    assertRefused(ofExport("pytorch/two_outputs", LOGIT).output("logti"), "'logti'", "'logit'");
    assertRefused(ofExport("scikit-learn/logistic", SCORE).output("output_label"), "real numbers");
  }

  @Test
  void textLabelsNeedANumerator() {
    assertRefused(ofExport("scikit-learn/text_labels", SCORE), "'numerator': higgs or reference");
    assertGives(ofExport("scikit-learn/text_labels", SCORE).numerator("higgs"), "logistic");
    assertRefused(ofExport("scikit-learn/text_labels", SCORE).numerator("higs"), "'higgs'");
    assertRefused(ofExport("scikit-learn/text_labels_matrix", SCORE), "alphabetical");
    assertGives(ofExport("scikit-learn/text_labels_matrix", SCORE).numerator("0"), "logistic");
  }

  @ParameterizedTest
  @CsvSource({
    "pytorch/two_logits, SCORE, should probably be logit",
    "pytorch/default, SCORE, should probably be logit or ratio",
    "scikit-learn/logistic, LOGIT, should probably be score",
    "pytorch/softmax, RATIO, must be score or logit",
    "pytorch/three_classes, LOGIT, has 3 numbers for each event"
  })
  void refusesNumbersThatAreNoRatio(String name, Ratio.Form form, String cause) {
    assertRefused(ofExport(name, form), name.substring(name.indexOf('/') + 1) + ".onnx", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "pytorch/score_vector, LOGIT, ends in a Sigmoid",
    "pytorch/softmax, LOGIT, ends in a Softmax",
    "pytorch/dropout_on, LOGIT, call eval()"
  })
  void warnsOfPlausibleButWrongNumbers(String name, Ratio.Form form, String cause) {
    assertThat(warnings(ofExport(name, form))).singleElement().asString().contains(cause);
  }

  @Test
  void refusesTheWrongFeatures() {
    assertRefused(
        OnnxRatio.builder(List.of(network("pytorch/default")), List.of("x1", "x2"), LOGIT),
        "takes 3 features",
        "given 2");
    assertRefused(
        OnnxRatio.builder(
            List.of(network("pytorch/named_inputs")), List.of("x1", "x2", "2 * x3"), LOGIT),
        "input 'x1' would get the feature 'x2'");
  }
}
