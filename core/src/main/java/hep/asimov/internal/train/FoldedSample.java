package hep.asimov.internal.train;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.train.network.Ensemble;
import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.InputScaling;
import hep.asimov.internal.train.network.Network;
import hep.asimov.internal.train.network.TrainingEngine;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A sample whose rows have their folds, on which expressions can be computed. */
final class FoldedSample {
  private static final int CHUNK = 4096;

  final SimulatedSample sample;
  final int[] folds;

  /** Row after row. */
  final float[] scaled;

  /** The weights over their sum. */
  final double[] shares;

  private final TrainingEngine engine;
  private final IdentityHashMap<Ensemble, double[][]> logits = new IdentityHashMap<>();

  FoldedSample(SimulatedSample sample, int[] folds, InputScaling scaling, TrainingEngine engine) {
    this.sample = sample;
    this.folds = folds;
    this.engine = engine;
    scaled = scaling.apply(sample.inputs());
    shares = sample.shares();
  }

  int rows() {
    return folds.length;
  }

  /** By column and row. Every row is judged by the networks of its own fold. */
  double[][] evaluate(Expression expression) {
    runNetworks(expression, new IdentityHashMap<>());
    double[][] values = new double[expression.width][rows()];
    IntStream.range(0, (rows() + CHUNK - 1) / CHUNK)
        .parallel()
        .forEach(
            chunk -> {
              int from = chunk * CHUNK;
              int to = Math.min(rows(), from + CHUNK);
              double[][] part = compute(expression, from, to, new IdentityHashMap<>());
              for (int c = 0; c < part.length; c++) {
                System.arraycopy(part[c], 0, values[c], from, to - from);
              }
            });
    Cancellation.check();
    return values;
  }

  private void runNetworks(Expression expression, IdentityHashMap<Expression, Boolean> seen) {
    if (seen.put(expression, true) == null) {
      if (expression.operation == Expression.Operation.LOGITS) {
        logits.computeIfAbsent(expression.ensemble(), this::heldOutLogits);
      }
      expression.operands.forEach(operand -> runNetworks(operand, seen));
    }
  }

  private double[][] heldOutLogits(Ensemble ensemble) {
    int inputs = sample.inputs().length;
    double[][] sums = new double[ensemble.classes()][rows()];
    IntStream.range(0, ensemble.folds().count())
        .parallel()
        .forEach(
            fold -> {
              int[] own = IntStream.range(0, rows()).filter(row -> folds[row] == fold).toArray();
              float[] gathered = new float[own.length * inputs];
              for (int i = 0; i < own.length; i++) {
                System.arraycopy(scaled, own[i] * inputs, gathered, i * inputs, inputs);
              }
              List<Network> members = ensemble.membersByFold().get(fold);
              double factor = (double) ensemble.scale() / members.size();
              for (Network member : members) {
                float[] outputs = engine.outputs(member, gathered);
                for (int i = 0; i < outputs.length; i++) {
                  sums[i % sums.length][own[i / sums.length]] += factor * outputs[i];
                }
              }
            });
    Cancellation.check();
    return sums;
  }

  private double[][] compute(
      Expression expression, int from, int to, IdentityHashMap<Expression, double[][]> known) {
    double[][] result = known.get(expression);
    if (result != null) {
      return result;
    }
    double[][][] in =
        expression.operands.stream()
            .map(operand -> compute(operand, from, to, known))
            .toArray(double[][][]::new);
    double[][] constants = expression.constants;
    result = new double[expression.width][];
    if (expression.operation == Expression.Operation.JOIN) {
      result = Arrays.stream(in).flatMap(Arrays::stream).toArray(double[][]::new);
    }
    for (int c = 0; c < result.length; c++) {
      int column = c;
      result[c] =
          switch (expression.operation) {
            case JOIN -> result[c];
            case LOGITS ->
                Arrays.copyOfRange(
                    Objects.requireNonNull(logits.get(expression.ensemble()))[c], from, to);
            case AFFINE -> affine(in[0], constants, c);
            case CLAMP ->
                map(
                    in[0][c],
                    x -> Math.max(constants[0][column], Math.min(constants[1][column], x)));
            case EXP -> map(in[0][c], Math::exp);
            case LOG -> map(in[0][c], Math::log);
            case ADD -> combine(in, c, Double::sum);
            case MULTIPLY -> combine(in, c, (a, b) -> a * b);
            case DIVIDE -> combine(in, c, (a, b) -> a / b);
            case MAX -> combine(in, c, Math::max);
          };
    }
    known.put(expression, result);
    return result;
  }

  private static double[] affine(double[][] columns, double[][] matrix, int column) {
    double[] sums = new double[columns[0].length];
    Arrays.fill(sums, matrix[columns.length][column]);
    for (int j = 0; j < columns.length; j++) {
      double factor = matrix[j][column];
      for (int row = 0; factor != 0 && row < sums.length; row++) {
        sums[row] += factor * columns[j][row];
      }
    }
    return sums;
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    double[] mapped = new double[values.length];
    for (int row = 0; row < mapped.length; row++) {
      mapped[row] = function.applyAsDouble(values[row]);
    }
    return mapped;
  }

  private static double[] combine(
      double[][][] operands, int column, DoubleBinaryOperator function) {
    double[] left = operands[0][column % operands[0].length];
    double[] right = operands[1][column % operands[1].length];
    double[] combined = new double[left.length];
    for (int row = 0; row < combined.length; row++) {
      combined[row] = function.applyAsDouble(left[row], right[row]);
    }
    return combined;
  }
}
