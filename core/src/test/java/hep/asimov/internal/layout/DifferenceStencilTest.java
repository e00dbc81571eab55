package hep.asimov.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.model.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferenceStencilTest {
  /** Five nodes differentiate a quartic exactly, wherever they have to stand. */
  @ParameterizedTest
  @CsvSource({
    "0.5, false, -1, 2",
    "-1, false, -1, 2",
    "1.995, false, -1, 2",
    "0.004, true, 0, 2",
    "-0.0, true, -1, 0"
  })
  void staysInTheRangeAndOnOneSideOfAKink(double at, boolean kinked, double least, double most) {
    DifferenceStencil stencil =
        new DifferenceStencil(Parameter.of("a", 0).withRange(-1, 2), 1, at, kinked, 5);
    double slope = 0;
    double curvature = 0;
    for (int node = 0; node < 5; node++) {
      assertThat(stencil.position(node)).isBetween(least, most);
      double value = Math.pow(stencil.position(node) + 2, 4);
      slope += stencil.weight(node, 1) * value;
      curvature += stencil.weight(node, 2) * value;
    }

    assertThat(slope).isCloseTo(4 * Math.pow(at + 2, 3), within(1e-8));
    assertThat(curvature).isCloseTo(12 * Math.pow(at + 2, 2), within(1e-6));
  }
}
