package hep.asimov.aida;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.fit.Inference;
import hep.asimov.fit.Objective;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.testing.NeedsFreeHep;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@NeedsFreeHep(NeedsFreeHep.JAIDA)
class AidaFunctionTest {
  /** A count of 10 mu + b events, of which 110 are expected. */
  private final Objective counting =
      Inference.of(
              Model.of(
                  List.of(Parameter.of("b", 100).asFixed(), Parameter.of("mu", 1).asPoi()),
                  List.of(
                      Channel.of(
                          "count",
                          Columns.of("reference", Map.of("r", new double[] {1, 1})),
                          List.of(PhysicsProcess.of("all", "10 * mu + b", Ratio.column("r")))))))
          .likelihood();

  private static double t(double events) {
    return 2 * (events - 110 - 110 * Math.log(events / 110));
  }

  @Test
  void floatingParametersAreVariablesAndTheOthersCanBeSetByName() {
    AidaFunction function = AidaFunction.of(counting);
    assertThat(function.variableNames()).containsExactly("mu");
    assertThat(function.parameterNames()).containsExactly("b");
    assertThat(function.value(new double[] {3})).isCloseTo(t(130), within(1e-9));

    function.setParameter("b", 50);
    assertThat(function.parameter("b")).isEqualTo(50);
    assertThat(function.value(new double[] {3})).isCloseTo(t(80), within(1e-9));
    assertThat(function.gradient(new double[] {3})[0])
        .isCloseTo(20 * (1 - 110 / 80.0), within(1e-9));
  }

  @Test
  void variablesComeInTheOrderAskedFor() {
    assertThat(AidaFunction.of(counting, "mu", "b").value(new double[] {2, 70}))
        .isCloseTo(t(90), within(1e-9));
  }

  @Test
  void whereTheLikelihoodIsNotDefinedTheValueLeadsBack() {
    AidaFunction function = AidaFunction.of(counting);
    assertThat(function.value(new double[] {-11}))
        .isGreaterThanOrEqualTo(AidaFunction.INFEASIBLE)
        .isLessThan(function.value(new double[] {-12}));
    assertThat(function.value(new double[] {Double.NaN})).isEqualTo(AidaFunction.INFEASIBLE);
  }

  @Test
  void wrongNamesAndLengthsAreRefused() {
    assertThatThrownBy(() -> AidaFunction.of(counting, "nu").dimension())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nu");
    assertThatThrownBy(() -> AidaFunction.of(counting).setParameter("mu", 2))
        .hasMessage("t(mu) has no parameter 'mu'; it has [b]");
    assertThatThrownBy(() -> AidaFunction.of(counting).value(new double[2]))
        .hasMessage("t(mu) has 1 variables, not 2");
  }
}
