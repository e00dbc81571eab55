package hep.asimov.internal.layout;

/**
 * One way in which a parameter acts on a process. Each kind computes its own factor or shift; this
 * is what the fits and their warnings ask of all of them.
 */
public interface Effect {

  int parameter();

  /** What it acts on, as in "the shape". */
  String target();

  /** Whether it is known at −1, 0 and 1 only, and interpolated. */
  default boolean isInterpolated() {
    return false;
  }

  /** Whether its slope jumps at 0. */
  default boolean hasKink() {
    return false;
  }

  /** Whether it may turn round, so that two values of the parameter give the same counts. */
  default boolean isCurved() {
    return false;
  }

  /** Whether each move of the parameter runs a network or a function on all events. */
  default boolean runsRatio() {
    return false;
  }

  /** A variable of the yield's formula. */
  record InFormula(int parameter, boolean isCurved) implements Effect {
    @Override
    public String target() {
      return "the yield";
    }
  }

  /** The factor on one bin. */
  record OnBin(int parameter) implements Effect {
    @Override
    public String target() {
      return "a bin";
    }
  }

  /** An input of a network or a function, which may do anything with it. */
  record RatioInput(int parameter) implements Effect {
    @Override
    public String target() {
      return "the ratio";
    }

    @Override
    public boolean runsRatio() {
      return true;
    }

    @Override
    public boolean isCurved() {
      return true;
    }
  }
}
