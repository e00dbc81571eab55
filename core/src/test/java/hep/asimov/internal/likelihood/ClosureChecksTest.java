package hep.asimov.internal.likelihood;

import static hep.asimov.Models.bins;
import static hep.asimov.Models.model;
import static hep.asimov.Models.mu;
import static hep.asimov.Models.process;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.Models;
import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.model.Model;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import org.junit.jupiter.api.Test;

class ClosureChecksTest {
  @Test
  void namesAProcessThatCannotBeNormalised() {
    Model model =
        model(bins("main", 2, process("s", "mu", 1, -1), process("b", "50", 1, 1)), mu(1, 0, 5));

    assertThatThrownBy(() -> LoadedModel.read(model).asimov())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("process 's'", "Z = 0");
  }

  @Test
  void namesTheRowWhoseIntensityIsNotPositive() {
    Model model =
        model(
            bins("main", 3, process("s", "-30 * mu", 0, 1, 0), process("b", "60", 1, 1, 1)),
            mu(1, 0, 5));

    assertThatThrownBy(() -> LoadedModel.read(model).asimov())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("row 2", "is -30", "s gives -90");
  }

  @Test
  void anInfeasiblePointIsInfiniteAndNeverNaN() {
    Likelihood t =
        LoadedModel.read(
                model(
                    bins("main", 1, process("s", "10 * mu", 1), process("b", "5", 1)),
                    mu(1, -5, 5)))
            .asimov();

    assertThat(new double[] {t.value(new double[] {-1}), t.value(new double[] {Double.NaN})})
        .containsOnly(Double.POSITIVE_INFINITY);
  }

  @Test
  void warnsOfAShapeThatDrivesASignedNormaliserThroughZero() {
    PhysicsProcess signed =
        process("s", "mu", 50, -49)
            .withSystematic(
                Systematic.of("a")
                    .withShape(Models.perBin(1.008, 0.992), Models.perBin(0.992, 1.008)));
    Model model =
        model(
            bins("main", 2, signed, process("b", "2000", 1, 1)), mu(1, 0, 5), Models.nuisance("a"));

    assertThat(Notice.texts(LoadedModel.read(model).notices()))
        .anyMatch(warning -> warning.contains("'normalise: false'"));
  }
}
