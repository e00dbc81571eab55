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
  private static final Pattern HEX_OR_BINARY =
      Pattern.compile("0[xX](\\p{XDigit}{1,13}+)|0[bB]([01]{1,53}+)");

  /** What can follow the word "not" only if that is no column's name. */
  private static final Pattern NOT =
      Pattern.compile(
          "not(?![\\p{L}\\p{N}_.])(?=[\\s\\h]*+(?!(and|or)[\\s\\h(])([\\p{L}\\p{N}_.(`'\"]|!(?!=)))");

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
          Operation.TANH,
          Operation.FLOOR,
          Operation.CEIL,
          Operation.ISNAN,
          Operation.ISINF,
          Operation.ISFINITE);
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

  /** Where the latest operand of a single ampersand or bar ended. */
  private int endOfBits = -1;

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
    while (take("||") || takeWord("or")) {
      node = call(Operation.OR, node, and());
    }
    return node;
  }

  private Node and() {
    Node node = negation();
    while (take("&&") || takeWord("and")) {
      node = call(Operation.AND, node, negation());
    }
    return node;
  }

  /** Unlike "!", the word takes in a whole comparison, as in Python. */
  private Node negation() {
    int count = 0;
    for (skipSpaces(); match(NOT) != null; skipSpaces()) {
      count++;
    }
    Node node = comparison();
    for (int i = 0; i < count; i++) {
      node = call(Operation.NOT, node, Node.Constant.ZERO);
    }
    return node;
  }

  private Node comparison() {
    Node left = bitOr();
    boolean bareBits = position == endOfBits;
    for (String sign : List.of("<=", ">=", "==", "!=", "<", ">")) {
      if (take(sign)) {
        Node right = bitOr();
        // C++ and Python read "flags & 4 == 4" differently, and neither as "x > 1 & y > 2" is
        // meant.
        if (bareBits || position == endOfBits) {
          throw error(
              "& and | need brackets beside a comparison, as in (flags & 4) != 0;"
                  + " conditions are joined by && and ||");
        }
        return switch (sign) {
          case "<=" -> call(Operation.LESS_OR_EQUAL, left, right);
          case ">=" -> call(Operation.LESS_OR_EQUAL, right, left);
          case "==" -> call(Operation.EQUAL, left, right);
          case "!=" -> call(Operation.NOT_EQUAL, left, right);
          case "<" -> call(Operation.LESS, left, right);
          default -> call(Operation.LESS, right, left);
        };
      }
    }
    return left;
  }

  private Node bitOr() {
    Node node = bitAnd();
    while (takeSingle("|")) {
      node = onBits(Operation.BIT_OR, Operation.OR, node, bitAnd());
    }
    return node;
  }

  private Node bitAnd() {
    Node node = shift();
    while (takeSingle("&")) {
      node = onBits(Operation.BIT_AND, Operation.AND, node, shift());
    }
    return node;
  }

  /** Between conditions, as in NumPy's (x > 1) & (y > 2), the result is a condition too. */
  private Node onBits(Operation bitwise, Operation logical, Node left, Node right) {
    endOfBits = position;
    return call(left.isCondition() && right.isCondition() ? logical : bitwise, left, right);
  }

  private Node shift() {
    Node node = sum();
    while (true) {
      if (take("<<")) {
        node = call(Operation.SHIFT_LEFT, node, sum());
      } else if (take(">>")) {
        node = call(Operation.SHIFT_RIGHT, node, sum());
      } else {
        return node;
      }
    }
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
      } else if (take("%")) {
        node = call(Operation.REMAINDER, node, signed());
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
    Matcher token = match(HEX_OR_BINARY);
    if (token != null) {
      int radix = token.group(1) != null ? 16 : 2;
      return new Node.Constant((double) Long.parseLong(token.group().substring(2), radix));
    }
    token = match(NUMBER);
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

  private boolean takeWord(String word) {
    skipSpaces();
    int start = position;
    Matcher name = match(NAME);
    if (name != null && name.group().equals(word)) {
      return true;
    }
    position = start;
    return false;
  }

  /** The sign, unless it is the first of two. */
  private boolean takeSingle(String sign) {
    skipSpaces();
    return !text.startsWith(sign + sign, position) && take(sign);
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
