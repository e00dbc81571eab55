package hep.asimov.internal.layout;

import static hep.asimov.Models.model;
import static hep.asimov.Models.mu;
import static hep.asimov.Models.nuisance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import hep.asimov.data.Progress;
import hep.asimov.model.Channel;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The density exp(slope · x) · I(α), block by block against event by event. */
class ProcessDensityTest {
  private static final double SLOPE = 0.7;

  /** They fill one block and part of another. */
  private final double[] x = new SplittableRandom(1).doubles(EventBlock.CAPACITY + 37).toArray();

  @ParameterizedTest
  @CsvSource({"POLYEXP, 0.4", "POLYEXP, -1.6", "EXPONENTIAL, 0.4", "LINEAR, -0.4", "LINEAR, 1.6"})
  void valuesAndSlopesAreThoseOfEachEvent(Interpolation kind, double alpha) {
    ChannelLayout channel = layout(kind);
    List<Events> chunks = new ArrayList<>();
    EventReader.ofReference(channel, List.of())
        .read(channel.channel.reference(), Progress.NONE, chunks::add);
    ProcessDensity density = ProcessDensity.at(channel, new double[] {1, alpha, SLOPE})[0];

    int event = 0;
    for (EventBlock block : EventBlock.split(channel, Events.concatenate(chunks))) {
      double[] values = density.densities(block, new double[block.size], new double[block.size]);
      double[][] first = new double[2][block.size];
      double[][] second = new double[2][block.size];
      double[][][] ofSlope = density.relativeSlopes(block, first, second);
      for (int row = 0; row < block.rows; row++) {
        double at = x[event++];
        DoubleUnaryOperator factor = new InterpolatedFactor(kind, up(at), down(at))::value;
        double centre = factor.applyAsDouble(alpha);
        double above = factor.applyAsDouble(alpha + 1e-4) / centre;
        double below = factor.applyAsDouble(alpha - 1e-4) / centre;
        assertThat(values[row]).isCloseTo(Math.exp(SLOPE * at) * centre, within(1e-12));
        assertThat(first[0][row]).isCloseTo((above - below) / 2e-4, within(1e-7));
        assertThat(second[0][row]).isCloseTo((above - 2 + below) / 1e-8, within(1e-6));
        assertThat(first[1][row]).isCloseTo(at, within(1e-6));
        assertThat(ofSlope[0][0][row]).isCloseTo(at * at, within(1e-6));
      }
    }
    assertThat(event).isEqualTo(x.length);
  }

  private ChannelLayout layout(Interpolation kind) {
    PhysicsProcess process =
        PhysicsProcess.of("s", "mu", Ratio.of(List.of("x", "slope"), in -> Math.exp(in[1] * in[0])))
            .withSystematic(
                Systematic.of("a", kind)
                    .withShape(
                        Ratio.of(List.of("x"), in -> up(in[0])),
                        Ratio.of(List.of("x"), in -> down(in[0]))));
    Channel channel = Channel.of("main", Columns.of("reference", Map.of("x", x)), List.of(process));
    Parameter slope = Parameter.of("slope", 1).withRange(0, 2);
    return new ModelLayout(model(channel, mu(1, 0, 5), nuisance("a"), slope)).channels.get(0);
  }

  private static double up(double x) {
    return 0.8 + 0.5 * x;
  }

  private static double down(double x) {
    return 1.1 - 0.3 * x * x;
  }
}
