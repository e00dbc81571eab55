package hep.asimov.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FormulaTest {
  private static final List<String> WHOLE =
      List.of(
          "613.3 * x - 1e-2 * sqrt(x) / (1 + y^2)",
          "x > 25 && abs(`m-jj`) <= 2.5 || !(y == 0)",
          "atan2(max(x, .5), -y ** -2.) + log10(exp(x))");
  private static final String SIGNS = "()+-*/^<>=!&|`,._ eE019xy\n\u0000\u00b5\u2212";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 + x * y; 7",
        "x\u00a0*\u00a0y; 6",
        "x - y - 1; -2",
        "12 / x / y; 2",
        "-x^2; -4",
        "x^y^2; 512",
        "x ** -1; 0.5",
        "1.5e1 + .5; 15.5",
        "pow(y, x) + min(x, y); 11",
        "x < y || x > y && x > 5; 1",
        "x >= 2 && y != 3; 0",
        "x > 5 && log(-y) > 0; 0",
        "1 + 7 % y * x; 3",
        "-7 % y; 2",
        "7.5 % -x; -0.5",
        "2^53 % x; NaN",
        "floor(-y / x) + 10 * ceil(y / x); 18",
        "!isnan(log(-y)) && log(-y) > 0; 0",
        "isinf(1 / (x - 2)) + isfinite(y) + isfinite(log(-y)); 2",
        "(y & 2) != 0 && (x & 1) == 0; 1",
        "0x14 | y & 0b110; 22",
        "y >> 1 & 1; 1",
        "1 << x + 1 == 8; 1",
        "-1 & 1 << 40; 1099511627776",
        "y / x & 1; NaN",
        "2^53 & 1; NaN",
        "(x > 5) & (log(-y) > 0) | (y == 3); 1",
        "x > 5 and y > 5 or y == 3; 1",
        "not x > 5 and not(y == 2); 1",
        "not not x; 1",
        "and + or + not + nothing + order; 15",
        "not - 1; 2",
        "not != 3 or not and android; 1",
        "log(-y) > 0; NaN"
      })
  void followsTheUsualPrecedence(String text, double expected) {
    assertThat(valueOf(Formula.parse(text))).isEqualTo(Double.valueOf(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "2 x; character 3: unexpected 'x'",
        "152,536; character 4: unexpected ','",
        "1 < x < 2; character 7: unexpected '<'",
        "x = 1; character 3",
        "x & 4 == 4; need brackets",
        "x > 1 | y > 2; need brackets",
        "x andy; unexpected 'a'",
        "(x; expected ')'",
        "x *; expected a number",
        "sqr(x); the nearest is 'sqrt'",
        "pow(x); expected ','",
        "len(x, y); expected ')'",
        "x[0; expected ']'",
        "x == 'a; the quote is not closed"
      })
  void namesThePlaceOfAFault(String text, String cause) {
    assertRefused(text, cause);
  }

  @ParameterizedTest
  @EnumSource(Operation.class)
  void theLoopsOverABlockAgreeWithTheOperationOnEveryEdge(Operation operation) {
    double[] edges = {
      0.0,
      -0.0,
      1,
      -1,
      Double.MIN_VALUE,
      Double.MAX_VALUE,
      -Double.MAX_VALUE,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      Double.NaN
    };
    double[] out = new double[edges.length];
    for (double one : edges) {
      operation.applyToEach(new double[] {one}, edges, out);
      assertThat(out).isEqualTo(Arrays.stream(edges).map(y -> operation.apply(one, y)).toArray());
      operation.applyToEach(edges, new double[] {one}, out);
      assertThat(out).isEqualTo(Arrays.stream(edges).map(x -> operation.apply(x, one)).toArray());
    }
  }

  @ParameterizedTest
  @EnumSource(Operation.class)
  void anOperationThatAYieldMayUseHasItsDerivative(Operation operation) {
    Node call = new Node.Call(operation, new Node.Variable(0), new Node.Constant(3), 2);
    Formula formula = new Formula("", call, List.of("x"));
    if (formula.smooth()) {
      double slope = (operation.apply(0.7 + 1e-6, 3) - operation.apply(0.7 - 1e-6, 3)) / 2e-6;
      assertThat(formula.jet(new double[] {0.7}).slope(0)).isCloseTo(slope, within(1e-8));
    } else {
      assertThatThrownBy(() -> formula.jet(new double[] {0.7})).hasMessageContaining("derivative");
    }
  }

  @Test
  void hasLimitsThatKeepTheStackSmall() {
    assertThat(valueOf(Formula.parse("(".repeat(99) + "x" + ")".repeat(99)))).isEqualTo(2);
    assertThat(valueOf(Formula.parse("x" + "+x".repeat(999)))).isEqualTo(2000);
    assertRefused("(".repeat(10_000), "nested more than 100 deep");
    assertRefused("-".repeat(10_000), "nested more than 100 deep");
    assertRefused("x" + "+x".repeat(10_000), "more than 1000 operations");
    assertRefused("x".repeat(50_001), "limit of 50000 characters");
  }

  /** Brackets around a formula that parses change nothing, so all of its text was understood. */
  @Test
  void aMutantIsRefusedOrEvaluatesAlikeEveryWay() {
    Random random = new Random(1);
    int accepted = 0;
    int tries = 5_000;
    for (int i = 0; i < tries; i++) {
      StringBuilder text = new StringBuilder(WHOLE.get(i % WHOLE.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        String sign = String.valueOf(SIGNS.charAt(random.nextInt(SIGNS.length())));
        text.replace(at, at + random.nextInt(2), random.nextBoolean() ? sign : "");
      }
      Formula formula;
      try {
        formula = Formula.parse(text.toString());
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(", character ");
        continue;
      }
      if (formula.needsArraysOrText()) {
        continue;
      }
      accepted++;
      Map<String, double[]> event =
          formula.variables().stream()
              .collect(Collectors.toMap(name -> name, name -> new double[] {valueOf(name)}));
      assertThat(Formula.parse("(" + text + ")").evaluate(Columns.of("event", 1, event, row -> "")))
          .as("%s", text)
          .isEqualTo(new double[] {valueOf(formula)});
    }
    assertThat(accepted).isStrictlyBetween(tries / 10, tries - tries / 10);
  }

  private static double valueOf(Formula formula) {
    return formula.value(formula.variables().stream().mapToDouble(FormulaTest::valueOf).toArray());
  }

  private static double valueOf(String variable) {
    return variable.equals("x") ? 2 : 3;
  }

  private static void assertRefused(String text, String cause) {
    assertThatThrownBy(() -> Formula.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
