package hep.asimov.internal.formula;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** An arithmetic formula of named variables: a yield, a network input or a row selection. */
public final class Formula {
  private final String text;
  private final Node root;
  private final List<String> variables;

  Formula(String text, Node root, List<String> variables) {
    this.text = text;
    this.root = root;
    this.variables = List.copyOf(variables);
  }

  /** Parses the text, or throws an InputException that gives the character and the cause. */
  public static Formula parse(String text) {
    List<String> variables = new ArrayList<>();
    return new Formula(text, Parser.parse(text, variables), variables);
  }

  /** The names it uses, in order of first use. */
  public List<String> variables() {
    return variables;
  }

  /** Its value for each row. A bare name gives that column's own array. */
  public double[] evaluate(Columns columns) {
    Map<String, ColumnKind> kinds = columns.columnKinds();
    return new BlockEvaluation(columns)
        .numbers(bind(name -> Term.column(name, kinds.getOrDefault(name, ColumnKind.NUMBER))));
  }

  /** Whether it looks into arrays or compares text, which only an ntuple's own rows allow. */
  public boolean needsArraysOrText() {
    return needsArraysOrText(root);
  }

  /** Its value, given those of {@link #variables}. */
  public double value(double[] values) {
    return value(root, values);
  }

  /**
   * Its value and two derivatives, given those of {@link #variables}. It must be {@link #smooth}.
   */
  public Jet jet(double[] values) {
    return jet(root, values);
  }

  /** False where it uses comparisons, bits, arrays, text, or a function with a step or a kink. */
  public boolean smooth() {
    return smooth(root);
  }

  /** Whether it is a straight line in the variable when the others are held. */
  public boolean linearIn(String variable) {
    return degree(root, variables.indexOf(variable)) <= 1;
  }

  @Override
  public String toString() {
    return text;
  }

  Term bind(Function<String, Term> scope) {
    return Term.of(root, text, index -> scope.apply(variables.get(index)));
  }

  private static boolean needsArraysOrText(Node node) {
    boolean needs =
        node instanceof Node.Text
            || (node instanceof Node.RowCall call && call.function() != RowFunction.WHERE);
    for (Node argument : node.arguments()) {
      needs = needs || needsArraysOrText(argument);
    }
    return needs;
  }

  private static double value(Node node, double[] values) {
    if (node instanceof Node.Call call) {
      return call.operation().apply(value(call.left(), values), value(call.right(), values));
    }
    return node instanceof Node.Variable variable
        ? values[variable.index()]
        : ((Node.Constant) node).value();
  }

  private static Jet jet(Node node, double[] values) {
    if (node instanceof Node.Constant constant) {
      return Jet.constant(constant.value(), values.length);
    }
    if (node instanceof Node.Variable variable) {
      return Jet.variable(values[variable.index()], variable.index(), values.length);
    }
    Node.Call call = (Node.Call) node;
    Jet a = jet(call.left(), values);
    double x = a.value();
    return switch (call.operation()) {
      case ADD -> a.plus(jet(call.right(), values));
      case SUBTRACT -> a.plus(jet(call.right(), values).scaled(-1));
      case MULTIPLY -> a.times(jet(call.right(), values));
      case DIVIDE -> a.times(jet(call.right(), values).power(-1));
      case POWER ->
          call.right() instanceof Node.Constant exponent
              ? a.power(exponent.value())
              : a.log().times(jet(call.right(), values)).exp();
      case NEGATE -> a.scaled(-1);
      case SQRT -> a.power(0.5);
      case EXP -> a.exp();
      case LOG -> a.log();
      case LOG10 -> a.log().scaled(1 / Math.log(10));
      case SIN -> a.through(Math.sin(x), Math.cos(x), -Math.sin(x));
      case COS -> a.through(Math.cos(x), -Math.sin(x), -Math.cos(x));
      case SINH -> a.through(Math.sinh(x), Math.cosh(x), Math.sinh(x));
      case COSH -> a.through(Math.cosh(x), Math.sinh(x), Math.cosh(x));
      case TAN -> tangent(a, Math.tan(x), 1);
      case TANH -> tangent(a, Math.tanh(x), -1);
      default -> throw new IllegalStateException(call.operation() + " has no derivative");
    };
  }

  private static Jet tangent(Jet argument, double value, int sign) {
    double slope = 1 + sign * value * value;
    return argument.through(value, slope, 2 * sign * value * slope);
  }

  private static boolean smooth(Node node) {
    return node instanceof Node.Call call
        ? call.operation().smooth() && smooth(call.left()) && smooth(call.right())
        : node instanceof Node.Constant || node instanceof Node.Variable;
  }

  /** 0 for constant, 1 for linear, 2 for anything else. */
  private static int degree(Node node, int variable) {
    if (!(node instanceof Node.Call call)) {
      return node instanceof Node.Variable named && named.index() == variable ? 1 : 0;
    }
    int left = degree(call.left(), variable);
    int right = degree(call.right(), variable);
    return switch (call.operation()) {
      case ADD, SUBTRACT, NEGATE -> Math.max(left, right);
      case MULTIPLY -> Math.min(2, left + right);
      case DIVIDE -> right == 0 ? left : 2;
      default -> left + right == 0 ? 0 : 2;
    };
  }
}
