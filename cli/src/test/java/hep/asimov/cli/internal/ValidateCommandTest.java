package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidateCommandTest {
  private static final int EVENTS = 20_000;

  @TempDir Path folder;

  /** At tolerances that suit these small samples. */
  private static int validate(SlopeStudy study) {
    return study.execute("validate", "--tolerance", "0.08", "--toys", "500");
  }

  private static Object verdict(SlopeStudy study, String check) throws IOException {
    return study.json("validation", "verdicts", check);
  }

  private static Map<?, ?> check(SlopeStudy study, String kind, String subject) throws IOException {
    return ((List<?>) study.json("validation", "checks"))
        .stream()
            .map(check -> (Map<?, ?>) check)
            .filter(
                check -> kind.equals(check.get("check")) && subject.equals(check.get("subject")))
            .findFirst()
            .orElseThrow();
  }

  @Test
  void exactRatiosPass() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, EVENTS);

    assertThat(validate(study)).isZero();

    assertThat(study.printed).contains("Verdict: pass");
    for (String check :
        List.of(
            "normalisation",
            "calibration",
            "features",
            "tails",
            "coverage",
            "outputs",
            "bias",
            "toys")) {
      assertThat(verdict(study, check)).as(check).isEqualTo("pass");
    }
    assertThat(verdict(study, "ensemble")).isEqualTo("skipped");
    assertThat(study.read("report.html"))
        .contains("&lt;b&gt;&amp;", "plots/bias.svg", "plots/toys-q0.svg", "plots/feature-y.svg")
        .doesNotContain("<b>", "could not be drawn");
    assertThat(study.read("result.aida")).contains("/validation/calibration", "/validation/toys");
  }

  @Test
  void aSlopeInTheBackgroundIsCaughtAndItsBiasMeasured() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, EVENTS);
    // A quarter of the background now looks like signal: the density is 0.75 + 0.5x.
    study.write("background", EVENTS, u -> Math.sqrt(2.25 + 4 * u) - 1.5);

    assertThat(study.execute("validate", "--max-bias", "0.1")).isEqualTo(ExitStatus.CHECK_FAILED);

    assertThat(check(study, "features", "background, x").get("verdict")).isEqualTo("fail");
    assertThat(check(study, "features", "background, y").get("verdict")).isNotEqualTo("fail");
    // The root mean square of 0.5x − 0.25.
    assertThat((Double) check(study, "features", "background, x").get("value"))
        .isCloseTo(0.5 / Math.sqrt(12), within(0.03));
    assertThat(verdict(study, "bias")).isEqualTo("fail");
    assertThat(verdict(study, "toys")).isEqualTo("fail");
    // ∫ (50x − 25) f dx / √(∫ 40x f dx), with f = 40x / (40x + 100), is 0.58.
    assertThat((Double) check(study, "bias", "").get("value")).isCloseTo(0.58, within(0.1));
  }

  @Test
  void aBiasBelowTheRangeIsNotHiddenByItsLimit() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, EVENTS);
    study.edit("value: 1", "value: 0");
    study.write("background", EVENTS, u -> 2.5 - Math.sqrt(6.25 - 4 * u));

    assertThat(validate(study)).isEqualTo(ExitStatus.CHECK_FAILED);

    // ∫ (25 − 50x) 0.4x dx / √(∫ 16x² dx).
    assertThat((Double) check(study, "bias", "").get("value"))
        .isCloseTo(-5 / 3.0 / Math.sqrt(16 / 3.0), within(0.1));
  }

  @Test
  void aFloatingBackgroundTakesUpPartOfTheShift() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, EVENTS);
    study.edit("yield: 100,", "yield: 100 * b,");
    study.edit("parameters:", "parameters:\n  b: {value: 1, range: [0.1, 3]}");
    study.write("background", EVENTS, u -> Math.sqrt(2.25 + 4 * u) - 1.5);

    study.execute("validate", "--toys", "0");
    double fitted = (Double) check(study, "bias", "").get("value");
    assertThat(study.printed).containsPattern("best mu = 2\\.[123]");
    study.edit(", sample: signal.csv", "");
    study.execute("validate", "--toys", "0");

    assertThat(study.printed).contains("to first order");
    assertThat((Double) check(study, "bias", "").get("value")).isCloseTo(fitted, within(0.05));
  }

  @Test
  void smallSamplesSettleNothing() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 400);
    study.edit("yield: 100,", "yield: 10000,");

    assertThat(study.execute("validate", "--toys", "200")).isZero();

    for (String check : List.of("calibration", "features", "tails", "bias", "toys")) {
      assertThat(verdict(study, check)).as(check).isEqualTo("undecided");
    }
    assertThat(study.printed).contains("times the events");
  }

  @Test
  void oneEventShowsNoSpreadAndStillCondemnsNothing() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 1000);
    study.write("background", 1, u -> 0.9);

    assertThat(study.execute("validate", "--toys", "50")).isZero();

    assertThat(verdict(study, "bias")).isEqualTo("undecided");
  }

  @Test
  void aParameterisedEnsembleIsCheckedAtTheGeneratingPoint() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 1000);
    // Its logit is α (x − α / 2), which at α = 0 is the flat background's.
    Files.copy(
        Path.of(System.getProperty("asimov.root"), "test-data/networks/parameterised.onnx"),
        folder.resolve("net.onnx"));
    study.edit("{column: r_bkg}", "{onnx: [net.onnx, net.onnx], inputs: [x, alpha], as: logit}");
    study.edit(
        "parameters:",
        "parameters:\n  alpha: {value: 0, range: [-1, 1], constraint: {gaussian: {sigma: 0.1}}}");

    assertThat(study.execute("validate", "--toys", "0")).isZero();

    assertThat(verdict(study, "ensemble")).isEqualTo("pass");
    assertThat((Double) check(study, "normalisation", "background").get("value"))
        .isCloseTo(0, within(1e-9));
  }

  @Test
  void aProcessWithoutASampleCannotPass() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, EVENTS);
    study.edit(", sample: background.csv", "");

    assertThat(validate(study)).isZero();

    assertThat(study.json("validation", "verdict")).isEqualTo("undecided");
    assertThat(study.printed).contains("background is taken to be right");
  }

  @Test
  void saturatedScoresAndAThinReferenceAreCaught() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 1000);
    study.edit("{column: r_sig}", "{column: x, as: score}");
    Files.writeString(folder.resolve("reference.csv"), "1,0.5,2,1\n", StandardOpenOption.APPEND);

    assertThat(study.execute("validate", "--toys", "0")).isEqualTo(ExitStatus.CHECK_FAILED);

    assertThat(verdict(study, "outputs")).isEqualTo("fail");
    assertThat(verdict(study, "coverage")).isEqualTo("fail");
    assertThat(study.printed).contains("is exactly 1");
  }

  @ParameterizedTest
  @CsvSource({
    "--tolerance=0, between 0 and 1",
    "--max-bias=NaN, positive number",
    "--toys=-1, negative",
    "--set=processes.background.sample=none.csv, none.csv"
  })
  void refusesBadInput(String option, String cause) throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 100);

    assertThat(study.execute("validate", option)).isEqualTo(ExitStatus.BAD_INPUT);

    assertThat(study.printed).contains(cause).hasLineCount(1);
    assertThat(study.results).doesNotExist();
  }
}
