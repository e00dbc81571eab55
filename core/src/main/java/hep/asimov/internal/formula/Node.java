package hep.asimov.internal.formula;

import java.util.List;

/** A formula's syntax tree. */
sealed interface Node {
  default int depth() {
    return 1;
  }

  default List<Node> arguments() {
    return List.of();
  }

  /** Whether it gives nothing but true and false. */
  default boolean isCondition() {
    return this instanceof Call call && call.operation().givesTruth();
  }

  record Text(String value) implements Node {}

  /** {@code text} is the call as it was written, for messages. */
  record RowCall(RowFunction function, List<Node> arguments, String text, int depth)
      implements Node {}

  record Constant(double value) implements Node {
    static final Node ZERO = new Constant(0);
  }

  /** {@code index} is its place among the formula's variables. */
  record Variable(int index) implements Node {}

  /** An operation on one number has {@link Constant#ZERO} on its right. */
  record Call(Operation operation, Node left, Node right, int depth) implements Node {
    @Override
    public List<Node> arguments() {
      return List.of(left, right);
    }
  }
}
