package hep.asimov.internal.formula;

/** A formula's syntax tree. */
sealed interface Node {
  default int depth() {
    return 1;
  }

  record Constant(double value) implements Node {
    static final Node ZERO = new Constant(0);
  }

  /** {@code index} is its place among the formula's variables. */
  record Variable(int index) implements Node {}

  /** An operation on one number has {@link Constant#ZERO} on its right. */
  record Call(Operation operation, Node left, Node right, int depth) implements Node {}
}
