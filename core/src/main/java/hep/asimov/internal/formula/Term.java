package hep.asimov.internal.formula;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * A part of a formula whose names are resolved, each to a stored column or to the term of a defined
 * one. Terms are compared by identity, since a defined column's is shared by all that use it.
 */
final class Term {
  final Node node;
  final List<Term> arguments;
  final ColumnKind kind;

  /** A stored column's name, or else the formula that this is a part of. */
  final String label;

  /** Whether this is a whole formula, whose value is worth keeping for its next use. */
  final boolean whole;

  private final int depth;

  private Term(Node node, List<Term> arguments, ColumnKind kind, String label, boolean whole) {
    this.node = node;
    this.arguments = arguments;
    this.kind = kind;
    this.label = label;
    this.whole = whole;
    depth = 1 + arguments.stream().mapToInt(argument -> argument.depth).max().orElse(0);
    if (depth > Parser.MAX_DEPTH) {
      throw error(
          "with its defined columns, more than " + Parser.MAX_DEPTH + " operations in a chain");
    }
  }

  static Term column(String name, ColumnKind kind) {
    return new Term(new Node.Variable(0), List.of(), kind, name, false);
  }

  /** {@code variables} gives the term for each of the formula's variables, by its place. */
  static Term of(Node root, String text, Function<Integer, Term> variables) {
    return bind(root, text, variables, true);
  }

  boolean isColumn() {
    return node instanceof Node.Variable;
  }

  /**
   * This term where the given kind is needed. A text file only guesses what its columns hold, so a
   * stored column is asked for in that kind, and its reader has the last word.
   */
  Term as(ColumnKind needed) {
    return isColumn() && kind != needed ? column(label, needed) : this;
  }

  /** Adds the stored columns that it reads. */
  void collect(Map<String, ColumnKind> columns, Set<Term> seen) {
    if (isColumn()) {
      ColumnKind other = columns.putIfAbsent(label, kind);
      if (other != null && other != kind) {
        throw new InputException(
            "column '%s' is used both as %s and as %s".formatted(label, words(other), words(kind)));
      }
    } else if (seen.add(this)) {
      for (Term argument : arguments) {
        argument.collect(columns, seen);
      }
    }
  }

  InputException error(String cause) {
    return new InputException("formula '" + Parser.shortened(label) + "': " + cause);
  }

  static String words(ColumnKind kind) {
    return switch (kind) {
      case NUMBER -> "one number a row";
      case ARRAY -> "an array";
      case TEXT -> "text";
    };
  }

  private static Term bind(
      Node node, String text, Function<Integer, Term> variables, boolean whole) {
    if (node instanceof Node.Variable variable) {
      return variables.apply(variable.index());
    }
    List<Term> arguments = new ArrayList<>();
    for (Node argument : node.arguments()) {
      arguments.add(bind(argument, text, variables, false));
    }
    boolean comparesText =
        node instanceof Node.Call call
            && (call.operation() == Operation.EQUAL || call.operation() == Operation.NOT_EQUAL)
            && arguments.stream().anyMatch(argument -> argument.kind == ColumnKind.TEXT)
            && arguments.stream().allMatch(one -> one.kind == ColumnKind.TEXT || one.isColumn());
    arguments.replaceAll(
        argument ->
            comparesText
                ? argument.as(ColumnKind.TEXT)
                : argument.kind == ColumnKind.TEXT ? argument.as(ColumnKind.NUMBER) : argument);
    Term term = new Term(node, arguments, kindOf(node, arguments), text, whole);
    if (!comparesText && arguments.stream().anyMatch(one -> one.kind == ColumnKind.TEXT)) {
      throw term.error("text can only be compared with other text, by == and !=");
    }
    return term;
  }

  private static ColumnKind kindOf(Node node, List<Term> arguments) {
    if (node instanceof Node.Text) {
      return ColumnKind.TEXT;
    }
    List<Term> shaping = arguments;
    if (node instanceof Node.RowCall call && call.function() != RowFunction.WHERE) {
      shaping = arguments.subList(1, arguments.size());
    }
    return shaping.stream().anyMatch(argument -> argument.kind == ColumnKind.ARRAY)
        ? ColumnKind.ARRAY
        : ColumnKind.NUMBER;
  }
}
