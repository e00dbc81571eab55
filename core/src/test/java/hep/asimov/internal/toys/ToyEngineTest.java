package hep.asimov.internal.toys;

import static hep.asimov.Models.deviance;
import static hep.asimov.Models.model;
import static hep.asimov.Models.mu;
import static hep.asimov.Models.nuisance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.data.Columns;
import hep.asimov.data.Progress;
import hep.asimov.fit.Strategy;
import hep.asimov.internal.Shortcuts;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Correlation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Toys against Poisson statistics and error propagation. Sampling errors are allowed 4 sigma. */
class ToyEngineTest {
  private static final long SEED = 7;
  private static final double MERGING = 1e-3;
  private static final Ratio FLAT = shape(x -> 1);

  /** With equal shapes only the number of events counts, however many rows they are drawn from. */
  @ParameterizedTest
  @CsvSource({"FAST, 0", "EXACT, 0", "FAST, 10", "FAST, 200", "EXACT, 200"})
  void aCountIsPoissonAndItsStatisticIsTheDeviance(Strategy strategy, int rows) {
    Channel channel =
        rows == 0
            ? count("5 * mu", "15")
            : events(rows, PhysicsProcess.of("s", "5 * mu", FLAT), flat("15"));
    int toys = 1500;
    double[][] fits = toys(engine(model(channel, mu(1, -2.9, 20)), strategy, 0), toys, 0);

    double[] counts = Arrays.stream(fits[0]).map(mu -> 15 + 5 * mu).toArray();
    for (int toy = 0; toy < toys; toy++) {
      assertThat(counts[toy]).isCloseTo(Math.rint(counts[toy]), within(0.01));
      assertThat(fits[1][toy]).isCloseTo(deviance(Math.rint(counts[toy]), 15), within(1e-5));
    }
    for (int most : new int[] {12, 16, 20, 24, 28}) {
      double p = PoissonDistribution.of(20).cumulativeProbability(most);
      assertThat(1 - fractionAbove(counts, most + 0.5))
          .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / toys)));
    }
  }

  /** A logistic measurement has the variance π² / 3, which its stated width does not give away. */
  @Test
  void aUsersOwnConstraintIsDrawnFromItsDensity() {
    Constraint logistic =
        new Constraint() {
          @Override
          public double penalty(double alpha, double observation) {
            return 4 * Math.log(Math.cosh((alpha - observation) / 2));
          }

          @Override
          public double width(double observation) {
            return Math.sqrt(2);
          }
        };
    Model model =
        model(
            count("100 * mu", "10000 + 300 * a"),
            mu(1, -80, 80),
            Parameter.of("a", 0).withRange(-25, 25).withConstraint(logistic));

    double[] best = toys(engine(model, Strategy.FAST, 0), 2000)[0];

    double spread = Math.sqrt(10_100 + 300 * 300 * Math.PI * Math.PI / 3) / 100;
    assertMoments(best, 1, spread);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, -0.7})
  void correlatedMeasurementsSpreadTheBestValueAsErrorsPropagate(double rho) {
    Model model =
        model(
                count("100 * mu", "1000 + 60 * a + 80 * b"),
                mu(1, -9, 11),
                nuisance("a"),
                nuisance("b"))
            .withCorrelation(
                Correlation.of(List.of("a", "b"), new double[][] {{1, rho}, {rho, 1}}));

    double[][] fits = toys(engine(model, Strategy.FAST, 0), 2000, 1);

    assertMoments(fits[0], 1, Math.sqrt(1100 + 60 * 60 + 80 * 80 + 2 * rho * 60 * 80) / 100);
    // The fits must know the correlation too, or t would be no χ².
    assertThat(mean(fits[1])).isCloseTo(1, within(4 * Math.sqrt(2.0 / 2000)));
  }

  @ParameterizedTest
  @EnumSource
  void onlyTheFastStrategyMergesRowsAndBothKeepTheFisherInformation(Strategy strategy) {
    int rows = 1200;
    Model model =
        model(
            events(
                rows,
                PhysicsProcess.of("s", "200 * mu", shape(x -> 5 * Math.pow(x, 4))),
                flat("2000")),
            mu(1, -1, 5));
    ToyEngine engine = engine(model, strategy, MERGING);

    assertThat(engine.cells()).isLessThanOrEqualTo(rows);
    assertThat(engine.cells() == rows).isEqualTo(strategy == Strategy.EXACT);
    double information =
        mean(
            Arrays.stream(midpoints(rows))
                .map(x -> 1000 * Math.pow(x, 4))
                .map(signal -> signal * signal / (signal + 2000))
                .toArray());
    assertMoments(toys(engine, 800)[0], 1, 1 / Math.sqrt(information));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "yield", "shape"})
  void withoutCellsBothStrategiesGiveTheSameToys(String varied) {
    Systematic scale = Systematic.of("a").withYield(1.1, 0.92);
    PhysicsProcess background =
        switch (varied) {
          case "nothing" -> flat("300");
          case "yield" -> flat("300").withSystematic(scale);
          default ->
              flat("300")
                  .withSystematic(
                      scale.withShape(shape(x -> 0.9 + 0.2 * x), shape(x -> 1.1 - 0.2 * x)));
        };
    Parameter a = varied.equals("nothing") ? nuisance("a").asFixed() : nuisance("a");
    Model model =
        model(
            events(3000, PhysicsProcess.of("s", "30 * mu", shape(x -> 3 * x * x)), background),
            mu(1, 0, 10),
            a);

    double[][] fast = toys(engine(model, Strategy.FAST, 0), 30, 0, 1, 3);
    double[][] exact = toys(engine(model, Strategy.EXACT, 0), 30, 0, 1, 3);

    for (int column = 1; column < fast.length; column++) {
      assertThat(mean(exact[column])).isGreaterThan(0.3);
      assertThat(fast[column]).containsExactly(exact[column], within(1e-4));
    }
  }

  @Test
  void aToyDependsOnItsSeedAndIndexAndNotOnTheRangeAskedFor() {
    ToyEngine engine =
        engine(
            model(count("50 * mu", "400 + 20 * a"), mu(1, -5, 9), nuisance("a")), Strategy.FAST, 0);
    ToySeries series = series(engine, 0);
    ToyBatch whole = engine.run(series, SEED, 0, 40);

    assertThat(engine.run(series, SEED, 13, 29).columns())
        .isDeepEqualTo(whole.slice(13, 29).columns());
    assertThat(engine.run(series, SEED + 1, 0, 40).columns()[0]).doesNotContain(whole.columns()[0]);
  }

  /**
   * Gross and Vitells: the global p is the local one plus the mean number of upcrossings, which for
   * a Gaussian peak of width w in a range L is L exp(−q / 2) / (2π √2 w), by Rice's formula.
   */
  @Test
  void aFloatingMassRaisesTheLocalPValueToTheGlobalOne() {
    double width = 0.04;
    double q = 4;
    int toys = 200;
    Ratio peak =
        Ratio.of(
            List.of("x", "mass"),
            in -> Math.exp(-Math.pow((in[0] - in[1]) / width, 2) / 2) / (width * 2.5066));
    Channel channel = events(100, PhysicsProcess.of("s", "30 * mu", peak), flat("2000"));
    Parameter mass = Parameter.of("mass", 0.5).withRange(0.1, 0.9);

    double local = NormalDistribution.of(0, 1).survivalProbability(Math.sqrt(q));
    double global = local + 0.8 * Math.exp(-q / 2) / (2 * Math.PI * Math.sqrt(2) * width);
    for (boolean floats : new boolean[] {false, true}) {
      ToyEngine engine =
          engine(model(channel, mu(1, 0, 20), floats ? mass : mass.asFixed()), Strategy.FAST, 0);
      ToyBatch background =
          engine.run(new ToySeries("background", List.of(0.0, 0.5), List.of(0.0)), SEED, 0, toys);

      assertThat(background.failures()).isEmpty();
      // Two upcrossings in one toy count once.
      double p = floats ? 1 - Math.exp(-global) : local;
      assertThat(fractionAbove(background.columns()[1], q))
          .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / toys)));
    }
  }

  private static ToyEngine engine(Model model, Strategy strategy, double tolerance) {
    ModelLayout layout = new ModelLayout(model, Shortcuts.of(strategy));
    List<Events> chunks = new ArrayList<>();
    EventReader.ofReference(layout.channels.get(0), List.of())
        .read(model.channels().get(0).reference(), Progress.NONE, chunks::add);
    return new ToyEngine(
        new ToyModel(layout, List.of(Events.concatenate(chunks)), 0, new NewtonMinimizer()),
        List.of(Map.of()),
        tolerance);
  }

  private static ToySeries series(ToyEngine engine, double... tested) {
    return new ToySeries(
        "toys",
        Arrays.stream(engine.model.layout.generatingPoint()).boxed().toList(),
        Arrays.stream(tested).boxed().toList());
  }

  /** The best values, and then t at each tested value. */
  private static double[][] toys(ToyEngine engine, int count, double... tested) {
    ToyBatch batch = engine.run(series(engine, tested), SEED, 0, count);
    assertThat(batch.failures()).isEmpty();
    return batch.columns();
  }

  private static void assertMoments(double[] values, double mean, double spread) {
    assertThat(mean(values)).isCloseTo(mean, within(4 * spread / Math.sqrt(values.length)));
    assertThat(Math.sqrt(mean(Arrays.stream(values).map(x -> Math.pow(x - mean, 2)).toArray())))
        .isCloseTo(spread, withinPercentage(400 / Math.sqrt(2.0 * values.length)));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double fractionAbove(double[] values, double threshold) {
    return mean(Arrays.stream(values).map(value -> value > threshold ? 1 : 0).toArray());
  }

  private static Channel count(String signal, String background) {
    return Channel.ofCounts(
        "main",
        List.of(
            PhysicsProcess.ofCounts("s", signal, 1), PhysicsProcess.ofCounts("b", background, 1)));
  }

  /** The reference is uniform in x from 0 to 1. */
  private static Channel events(int rows, PhysicsProcess... processes) {
    return Channel.of(
        "main", Columns.of("reference", Map.of("x", midpoints(rows))), List.of(processes));
  }

  private static double[] midpoints(int rows) {
    return IntStream.range(0, rows).mapToDouble(row -> (row + 0.5) / rows).toArray();
  }

  private static PhysicsProcess flat(String yield) {
    return PhysicsProcess.of("b", yield, FLAT);
  }

  private static Ratio shape(DoubleUnaryOperator density) {
    return Ratio.of(List.of("x"), in -> density.applyAsDouble(in[0]));
  }
}
