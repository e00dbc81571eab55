package hep.asimov.internal.train.network;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some columns of numbers for each event, as a formula of the networks' logits. The calibration is
 * written once in these terms, then computed on the simulation and exported with the networks.
 */
public final class Expression {
  /** Of two operands, one with a single column stands for all columns. */
  public enum Operation {
    LOGITS,
    /** The operand times a matrix, by its column and then the result's, and a last row added. */
    AFFINE,
    /** Between the first and the second row of the constants. */
    CLAMP,
    EXP,
    LOG,
    ADD,
    MULTIPLY,
    DIVIDE,
    MAX,
    JOIN
  }

  private static final double[][] NONE = {};

  public final Operation operation;
  public final List<Expression> operands;
  public final double[][] constants;
  public final int width;

  private final @Nullable Ensemble ensemble;

  private Expression(
      Operation operation,
      List<Expression> operands,
      double[][] constants,
      int width,
      @Nullable Ensemble ensemble) {
    this.operation = operation;
    this.operands = operands;
    this.constants = constants;
    this.width = width;
    this.ensemble = ensemble;
  }

  public static Expression logits(Ensemble ensemble) {
    return new Expression(Operation.LOGITS, List.of(), NONE, ensemble.classes(), ensemble);
  }

  public static Expression join(List<Expression> parts) {
    int width = parts.stream().mapToInt(part -> part.width).sum();
    return parts.size() == 1
        ? parts.get(0)
        : new Expression(Operation.JOIN, List.copyOf(parts), NONE, width, null);
  }

  /** Only of {@link Operation#LOGITS}. */
  public Ensemble ensemble() {
    return Objects.requireNonNull(ensemble);
  }

  /** One column: Σ_j factor_j column_j + offset. */
  public Expression dot(double[] factors, double offset) {
    double[][] matrix = new double[width + 1][];
    Arrays.setAll(matrix, j -> new double[] {j < width ? factors[j] : offset});
    return new Expression(Operation.AFFINE, List.of(this), matrix, 1, null);
  }

  public Expression column(int index) {
    double[] factors = new double[width];
    factors[index] = 1;
    return dot(factors, 0);
  }

  public Expression constant(double value) {
    return dot(new double[width], value);
  }

  /** Of a single column. */
  public Expression scaled(double factor, double offset) {
    return dot(new double[] {factor}, offset);
  }

  public Expression clamp(double[] lowest, double[] highest) {
    return new Expression(
        Operation.CLAMP, List.of(this), new double[][] {lowest, highest}, width, null);
  }

  public Expression clamp(double limit) {
    double[] highest = new double[width];
    Arrays.fill(highest, limit);
    return clamp(Arrays.stream(highest).map(value -> -value).toArray(), highest);
  }

  public Expression exp() {
    return new Expression(Operation.EXP, List.of(this), NONE, width, null);
  }

  public Expression log() {
    return new Expression(Operation.LOG, List.of(this), NONE, width, null);
  }

  public Expression plus(Expression other) {
    return with(Operation.ADD, other);
  }

  public Expression times(Expression other) {
    return with(Operation.MULTIPLY, other);
  }

  public Expression over(Expression other) {
    return with(Operation.DIVIDE, other);
  }

  public Expression max(Expression other) {
    return with(Operation.MAX, other);
  }

  private Expression with(Operation binary, Expression other) {
    return new Expression(binary, List.of(this, other), NONE, Math.max(width, other.width), null);
  }
}
