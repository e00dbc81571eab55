package hep.asimov.ntuples.internal;

import java.io.IOException;

/** A fault in a file's content, found by code that does not know the file's name. */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  public FormatException(String cause) {
    super(cause);
  }

  public static FormatException damaged(String detail) {
    return new FormatException("the file is damaged: " + detail);
  }

  public static FormatException unsupported(String feature) {
    return new FormatException(feature + " is not supported");
  }

  /** Fails as {@link #damaged} unless the condition holds. */
  public static void check(boolean condition, String detail) throws FormatException {
    if (!condition) {
      throw damaged(detail);
    }
  }
}
