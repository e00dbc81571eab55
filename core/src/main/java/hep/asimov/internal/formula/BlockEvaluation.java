package hep.asimov.internal.formula;

import hep.asimov.data.ArrayColumn;
import hep.asimov.data.ColumnKind;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Evaluates terms over one block of rows, each defined column once. */
final class BlockEvaluation {
  private final Columns block;
  private final Map<Term, BlockValues> known = new IdentityHashMap<>();

  BlockEvaluation(Columns block) {
    this.block = block;
  }

  double[] numbers(Term term) {
    return complete(term, ColumnKind.NUMBER).numbers;
  }

  ArrayColumn arrays(Term term) {
    BlockValues values = complete(term, ColumnKind.ARRAY);
    return ArrayColumn.of(Objects.requireNonNull(values.offsets), values.numbers);
  }

  String[] texts(Term term) {
    require(term, ColumnKind.TEXT);
    if (term.node instanceof Node.Text text) {
      String[] same = new String[block.rows()];
      Arrays.fill(same, text.value());
      return same;
    }
    return block.texts(term.label);
  }

  private BlockValues complete(Term term, ColumnKind kind) {
    require(term, kind);
    BlockValues values = evaluate(term);
    for (int row = 0; row < block.rows(); row++) {
      BlockValues.Gap gap = values.gap(row);
      if (gap != null) {
        throw new InputException(
            block.place(row)
                + ": "
                + gap.apply(row)
                + "; drop such rows with 'select', or guard it with &&, || or where()");
      }
    }
    return values;
  }

  private static void require(Term term, ColumnKind kind) {
    if (term.kind != kind) {
      throw term.error(
          "it gives %s, where %s is needed%s"
              .formatted(
                  Term.words(term.kind),
                  Term.words(kind),
                  term.kind == ColumnKind.ARRAY ? "; use [0], len, sum, min or max" : ""));
    }
  }

  private BlockValues evaluate(Term term) {
    BlockValues values = known.get(term);
    if (values == null) {
      values = compute(term);
      if (term.whole) {
        known.put(term, values);
      }
    }
    return values;
  }

  private BlockValues compute(Term term) {
    List<Term> arguments = term.arguments;
    if (term.node instanceof Node.Call call) {
      return arguments.get(0).kind == ColumnKind.TEXT
          ? compare(texts(arguments.get(0)), texts(arguments.get(1)), call.operation())
          : BlockValues.apply(
              call.operation(), evaluate(arguments.get(0)), evaluate(arguments.get(1)), term.label);
    }
    if (term.node instanceof Node.RowCall call) {
      return call.function() == RowFunction.WHERE
          ? BlockValues.where(
              evaluate(arguments.get(0)),
              evaluate(arguments.get(1)),
              evaluate(arguments.get(2)),
              term.label)
          : lookInto(term, call);
    }
    if (term.node instanceof Node.Constant constant) {
      return BlockValues.constant(constant.value(), block.rows());
    }
    if (term.kind == ColumnKind.ARRAY) {
      ArrayColumn column = block.arrays(term.label);
      return new BlockValues(column.elements(), column.offsets());
    }
    return new BlockValues(block.column(term.label), null);
  }

  private BlockValues lookInto(Term term, Node.RowCall call) {
    if (term.arguments.get(0).kind != ColumnKind.ARRAY) {
      throw term.error(call.text() + " needs an array, but has one number a row");
    }
    BlockValues array = evaluate(term.arguments.get(0));
    if (call.function() != RowFunction.INDEX) {
      return array.reduce(call.function(), call.text());
    }
    Term index = term.arguments.get(1);
    if (index.kind == ColumnKind.NUMBER) {
      // A stored index of -1 means "none" in most ntuples, so only a written one counts back.
      boolean back = index.node instanceof Node.Constant constant && constant.value() < 0;
      return array.element(
          back ? array.fromEnd(((Node.Constant) index.node).value()) : evaluate(index),
          call.text());
    }
    // An array of 0 and 1 could hold flags or indices.
    if (!index.node.isCondition()) {
      throw term.error(
          "the brackets of " + call.text() + " need one index, or a condition such as [flag == 1]");
    }
    return array.masked(evaluate(index), call.text());
  }

  private static BlockValues compare(String[] left, String[] right, Operation operation) {
    double[] truths = new double[left.length];
    boolean wanted = operation == Operation.EQUAL;
    Arrays.setAll(truths, row -> left[row].equals(right[row]) == wanted ? 1 : 0);
    return new BlockValues(truths, null);
  }
}
