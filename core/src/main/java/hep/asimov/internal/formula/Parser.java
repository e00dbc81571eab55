package hep.asimov.internal.formula;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Recursive descent over a formula's text. */
final class Parser {
  private static final int MAX_LENGTH = 50_000;
  private static final int MAX_NESTING = 100;
  static final int MAX_DEPTH = 1000;
  private static final int QUOTED_LENGTH = 120;
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.]*+");
  private static final Pattern QUOTED_NAME = Pattern.compile("`([^`]++)`");
  private static final Pattern TEXT = Pattern.compile("\"[^\"]*+\"|'[^']*+'");
  private static final Map<String, RowFunction> OF_ARRAY =
      Map.of(
          "len",
          RowFunction.LEN,
          "sum",
          RowFunction.SUM,
          "min",
          RowFunction.MIN,
          "max",
          RowFunction.MAX);
  private static final Map<String, Operation> UNARY =
      byName(
          Operation.SQRT,
          Operation.EXP,
          Operation.LOG,
          Operation.LOG10,
          Operation.ABS,
          Operation.SIN,
          Operation.COS,
          Operation.TAN,
          Operation.SINH,
          Operation.COSH,
          Operation.TANH);
  private static final Map<String, Operation> BINARY =
      Map.of(
          "min",
          Operation.MIN,
          "max",
          Operation.MAX,
          "atan2",
          Operation.ATAN2,
          "pow",
          Operation.POWER);

  private final String text;
  private final List<String> variables = new ArrayList<>();
  private int position;
  private int nesting;

  private Parser(String text) {
    this.text = text;
  }

  /** Adds the names that it meets to {@code variables}. */
  static Node parse(String text, List<String> variables) {
    Parser parser = new Parser(text);
    if (text.length() > MAX_LENGTH) {
      throw parser.error("longer than the limit of " + MAX_LENGTH + " characters");
    }
    Node root = parser.or();
    parser.skipSpaces();
    if (parser.position < text.length()) {
      throw parser.error(
          "unexpected '"
              + text.charAt(parser.position)
              + "' (a name with spaces or signs goes in `backticks`)");
    }
    variables.addAll(parser.variables);
    return root;
  }

  private Node or() {
    Node node = and();
    while (take("||")) {
      node = call(Operation.OR, node, and());
    }
    return node;
  }

  private Node and() {
    Node node = comparison();
    while (take("&&")) {
      node = call(Operation.AND, node, comparison());
    }
    return node;
  }

  private Node comparison() {
    Node left = sum();
    if (take("<=")) {
      return call(Operation.LESS_OR_EQUAL, left, sum());
    }
    if (take(">=")) {
      return call(Operation.LESS_OR_EQUAL, sum(), left);
    }
    if (take("==")) {
      return call(Operation.EQUAL, left, sum());
    }
    if (take("!=")) {
      return call(Operation.NOT_EQUAL, left, sum());
    }
    if (take("<")) {
      return call(Operation.LESS, left, sum());
    }
    return take(">") ? call(Operation.LESS, sum(), left) : left;
  }

  private Node sum() {
    Node node = product();
    while (true) {
      if (take("+")) {
        node = call(Operation.ADD, node, product());
      } else if (take("-")) {
        node = call(Operation.SUBTRACT, node, product());
      } else {
        return node;
      }
    }
  }

  private Node product() {
    Node node = signed();
    while (true) {
      if (take("*")) {
        node = call(Operation.MULTIPLY, node, signed());
      } else if (take("/")) {
        node = call(Operation.DIVIDE, node, signed());
      } else {
        return node;
      }
    }
  }

  private Node signed() {
    if (++nesting > MAX_NESTING) {
      throw error("nested more than " + MAX_NESTING + " deep");
    }
    Node node;
    if (take("-")) {
      node = call(Operation.NEGATE, signed(), Node.Constant.ZERO);
    } else if (take("!")) {
      node = call(Operation.NOT, signed(), Node.Constant.ZERO);
    } else if (take("+")) {
      node = signed();
    } else {
      node = indexed();
      if (take("^") || take("**")) {
        node = call(Operation.POWER, node, signed());
      }
    }
    nesting--;
    return node;
  }

  private Node indexed() {
    int start = position;
    Node node = atom();
    while (take("[")) {
      Node index = or();
      expect("]");
      node = rowCall(RowFunction.INDEX, start, node, index);
    }
    return node;
  }

  private Node atom() {
    int start = position;
    if (take("(")) {
      Node inner = or();
      expect(")");
      return inner;
    }
    Matcher token = match(NUMBER);
    if (token != null) {
      return new Node.Constant(Double.parseDouble(token.group()));
    }
    token = match(QUOTED_NAME);
    if (token != null) {
      return variable(token.group(1));
    }
    token = match(TEXT);
    if (token != null) {
      return new Node.Text(token.group().substring(1, token.group().length() - 1));
    }
    token = match(NAME);
    if (token == null) {
      throw error(
          take("\"") || take("'") ? "the quote is not closed" : "expected a number, a name or '('");
    }
    return take("(") ? function(token.group(), start) : variable(token.group());
  }

  private Node function(String name, int start) {
    Set<String> known = new TreeSet<>(UNARY.keySet());
    known.addAll(BINARY.keySet());
    known.addAll(OF_ARRAY.keySet());
    known.add("where");
    if (!known.contains(name)) {
      throw error("there is no function '" + name + "'" + Names.hint(name, known));
    }
    Node first = or();
    RowFunction ofArray = OF_ARRAY.get(name);
    if (ofArray != null && take(")")) {
      return rowCall(ofArray, start, first);
    }
    Operation operation = UNARY.containsKey(name) ? UNARY.get(name) : BINARY.get(name);
    if (operation == null && ofArray != null) {
      throw error("expected ')'");
    }
    Node second = UNARY.containsKey(name) ? Node.Constant.ZERO : nextArgument();
    Node third = operation == null ? nextArgument() : Node.Constant.ZERO;
    expect(")");
    return operation == null
        ? rowCall(RowFunction.WHERE, start, first, second, third)
        : call(operation, first, second);
  }

  private Node nextArgument() {
    expect(",");
    return or();
  }

  private Node variable(String name) {
    if (!variables.contains(name)) {
      variables.add(name);
    }
    return new Node.Variable(variables.indexOf(name));
  }

  private Node call(Operation operation, Node left, Node right) {
    if (left instanceof Node.Constant a && right instanceof Node.Constant b) {
      return new Node.Constant(operation.apply(a.value(), b.value()));
    }
    return new Node.Call(operation, left, right, depthAbove(left, right));
  }

  private Node rowCall(RowFunction function, int start, Node... arguments) {
    String written = shortened(text.substring(start, position));
    return new Node.RowCall(function, List.of(arguments), written, depthAbove(arguments));
  }

  private int depthAbove(Node... arguments) {
    int depth = 1 + Arrays.stream(arguments).mapToInt(Node::depth).max().orElse(0);
    if (depth > MAX_DEPTH) {
      throw error("more than " + MAX_DEPTH + " operations in a chain");
    }
    return depth;
  }

  private @Nullable Matcher match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    position = matcher.end();
    return matcher;
  }

  private boolean take(String symbol) {
    skipSpaces();
    boolean found = text.startsWith(symbol, position);
    if (found) {
      position += symbol.length();
    }
    return found;
  }

  private void expect(String symbol) {
    if (!take(symbol)) {
      throw error("expected '" + symbol + "'");
    }
  }

  private void skipSpaces() {
    while (position < text.length() && isSpace(text.charAt(position))) {
      position++;
    }
  }

  /** A formula pasted from a paper may have no-break spaces. */
  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  static String shortened(String text) {
    return text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
  }

  private InputException error(String cause) {
    return new InputException(
        "formula '" + shortened(text) + "', character " + (position + 1) + ": " + cause);
  }

  private static Map<String, Operation> byName(Operation... operations) {
    return Arrays.stream(operations)
        .collect(
            Collectors.toMap(
                operation -> operation.name().toLowerCase(Locale.ROOT), operation -> operation));
  }
}
