package hep.asimov.internal.formula;

/** What a formula can do to one or two numbers. Comparisons and logic give 1 or 0, and keep NaN. */
enum Operation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  REMAINDER,
  BIT_AND,
  BIT_OR,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  POWER,
  MIN,
  MAX,
  ATAN2,
  LESS,
  LESS_OR_EQUAL,
  EQUAL,
  NOT_EQUAL,
  AND,
  OR,
  NEGATE,
  NOT,
  SQRT,
  EXP,
  LOG,
  LOG10,
  ABS,
  SIN,
  COS,
  TAN,
  SINH,
  COSH,
  TANH,
  FLOOR,
  CEIL,
  ISNAN,
  ISINF,
  ISFINITE;

  /** From here on a double no longer holds every whole number, so its low bits may be lost. */
  private static final double INEXACT = 0x1p53;

  /** Operations on one number ignore {@code b}. */
  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case REMAINDER -> remainder(a, b);
      case BIT_AND -> hasBits(a) && hasBits(b) ? (double) ((long) a & (long) b) : Double.NaN;
      case BIT_OR -> hasBits(a) && hasBits(b) ? (double) ((long) a | (long) b) : Double.NaN;
      case SHIFT_LEFT -> canShift(a, b) ? Math.scalb(a, (int) b) : Double.NaN;
      case SHIFT_RIGHT -> canShift(a, b) ? (double) ((long) a >> (int) b) : Double.NaN;
      case POWER -> Math.pow(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ATAN2 -> Math.atan2(a, b);
      case LESS -> truth(a < b, a, b);
      case LESS_OR_EQUAL -> truth(a <= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case NOT_EQUAL -> truth(a != b, a, b);
      // One side decides where it can, so that "njet > 1 && pt2 > 30" may meet an empty pt2.
      case AND -> a == 0 || b == 0 ? 0 : truth(true, a, b);
      case OR -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : truth(false, a, b);
      case NEGATE -> -a;
      case NOT -> truth(a == 0, a, 0);
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case LOG10 -> Math.log10(a);
      case ABS -> Math.abs(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ISNAN -> Double.isNaN(a) ? 1 : 0;
      case ISINF -> Double.isInfinite(a) ? 1 : 0;
      case ISFINITE -> Double.isFinite(a) ? 1 : 0;
    };
  }

  /** With the divisor's sign, as in NumPy, so that an angle can be wrapped. */
  private static double remainder(double a, double b) {
    double rest = Math.abs(a) < INEXACT ? a % b : Double.NaN;
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest + 0.0;
  }

  private static boolean hasBits(double x) {
    return x == Math.rint(x) && Math.abs(x) < INEXACT;
  }

  private static boolean canShift(double a, double places) {
    return hasBits(a) && hasBits(places) && places >= 0 && places < Long.SIZE;
  }

  /**
   * {@link #apply} for each place of {@code out}; an argument of one number serves all places. What
   * cuts are made of has loops of its own, without a branch on values that no processor can
   * foresee.
   */
  void applyToEach(double[] a, double[] b, double[] out) {
    int inA = a.length == 1 ? 0 : -1;
    int inB = b.length == 1 ? 0 : -1;
    switch (this) {
      case LESS -> {
        for (int i = 0; i < out.length; i++) {
          double x = a[i & inA];
          double y = b[i & inB];
          out[i] = Double.isNaN(x - y) ? apply(x, y) : isNegative(x - y);
        }
      }
      case LESS_OR_EQUAL -> {
        for (int i = 0; i < out.length; i++) {
          double x = a[i & inA];
          double y = b[i & inB];
          out[i] = Double.isNaN(x - y) ? apply(x, y) : 1 - isNegative(y - x);
        }
      }
      case AND, OR -> {
        int needed = this == AND ? 2 : 1;
        for (int i = 0; i < out.length; i++) {
          double x = a[i & inA];
          double y = b[i & inB];
          int truths = isNegative(-Math.abs(x)) + isNegative(-Math.abs(y));
          out[i] = Double.isNaN(x + y) ? apply(x, y) : (needed - 1 - truths) >>> (Integer.SIZE - 1);
        }
      }
      case ABS -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = Math.abs(a[i & inA]);
        }
      }
      default -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = apply(a[i & inA], b[i & inB]);
        }
      }
    }
  }

  /** 1 or 0, by the sign bit. Adding 0 turns −0 into 0. */
  private static int isNegative(double x) {
    return (int) (Double.doubleToRawLongBits(x + 0.0) >>> (Long.SIZE - 1));
  }

  /** Whether the result has two derivatives wherever it is defined. */
  boolean smooth() {
    return switch (this) {
      case MIN, MAX, ATAN2, ABS, FLOOR, CEIL, REMAINDER -> false;
      default -> !givesTruth() && !isOnBits();
    };
  }

  boolean isOnBits() {
    return this == BIT_AND || this == BIT_OR || this == SHIFT_LEFT || this == SHIFT_RIGHT;
  }

  boolean givesTruth() {
    return switch (this) {
      case LESS, LESS_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR, NOT, ISNAN, ISINF, ISFINITE -> true;
      default -> false;
    };
  }

  private static double truth(boolean holds, double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return Double.NaN;
    }
    return holds ? 1 : 0;
  }
}
