package hep.asimov.examples.offshell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.NtupleFiles;
import hep.asimov.analysis.Result;
import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import hep.asimov.fit.Objective;
import hep.asimov.internal.formula.Formula;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class OffShellExampleTest {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("asimov.root"), "examples/offshell");

  @AutoClose private final Analysis analysis = Analysis.load(EXAMPLE.resolve("analysis.yaml"));

  @Test
  void findsTheGeneratingPointAndTheDataAgree() {
    Result result = analysis.withScan("mu", 0, 2, 3).run();
    assertThat(result.hasFailedFit()).isFalse();
    assertThat(result.expected().best("mu")).isCloseTo(1, within(1e-3));
    // The data were drawn at μ = 1, so it lies within three standard deviations.
    assertThat(result.observed().orElseThrow().scanT()[1]).isBetween(0.0, 9.0);
  }

  @Test
  void theIntensityIsPositiveInEveryCornerOfTheRanges() {
    Objective likelihood = analysis.likelihood();
    List<Parameter> parameters = likelihood.parameters();
    double[] point = new double[parameters.size()];
    for (int corner = 0; corner < 1 << (point.length - 1); corner++) {
      for (int i = 1; i < point.length; i++) {
        Parameter parameter = parameters.get(i);
        point[i] = ((corner >> (i - 1)) & 1) == 0 ? parameter.lower() : parameter.upper();
      }
      for (int step = 0; step <= 20; step++) {
        point[0] = parameters.get(0).upper() * Math.pow(step / 20.0, 2);
        assertThat(likelihood.value(point)).as(Arrays.toString(point)).isFinite();
      }
    }
  }

  @Test
  void theYieldsAreTheSimulators() {
    List<PhysicsProcess> processes = analysis.model().channels().get(0).processes();
    assertThat(processes).hasSameSizeAs(Reaction.values());
    for (PhysicsProcess process : processes) {
      Reaction reaction = Reaction.valueOf(process.name().toUpperCase(Locale.ROOT));
      Formula formula = Formula.parse(process.yieldFormula());
      double events =
          formula.value(DoubleStream.generate(() -> 1).limit(formula.variables().size()).toArray());
      assertIntegral(reaction::rate, events);
      for (Systematic systematic : process.systematics()) {
        Variation variation = Variation.valueOf(systematic.parameter().toUpperCase(Locale.ROOT));
        assertIntegral(variation.rate(reaction, 1), events * systematic.yieldUp());
        assertIntegral(variation.rate(reaction, -1), events * systematic.yieldDown());
      }
    }
  }

  @Test
  void theReferenceIsTheSimulatorsAndNormalisesItsRatios() {
    Ntuple file = NtupleFiles.open(EXAMPLE.resolve("reference.csv.gz"));
    Columns shipped = file.read(file.columnNames());
    Columns fresh = new OffShellSimulator(1).reference(1);
    for (String column : fresh.columnNames()) {
      assertThat(shipped.column(column)[0])
          .isCloseTo(fresh.column(column)[0], withinPercentage(0.05));
    }
    for (Reaction reaction : Reaction.values()) {
      // Four standard errors, since no ratio's spread is above 1.
      assertThat(Arrays.stream(shipped.column("r_" + reaction.key())).average())
          .hasValueCloseTo(1.0, within(0.045));
    }
    assertThat(Arrays.stream(shipped.column("r_interference"))).anyMatch(ratio -> ratio < 0);
  }

  /** The file's numbers have four digits. */
  private static void assertIntegral(DoubleBinaryOperator rate, double events) {
    assertThat(events).isCloseTo(Region.SIGNAL.integral(rate), withinPercentage(0.1));
  }
}
