package hep.asimov.data;

import java.util.Optional;

/** Bad input. The message names the file, the place and the cause, and is fit to show as it is. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private String place = "";

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The message is the place, such as a file and a line, then a colon and the cause. */
  public static InputException at(String place, String cause) {
    InputException error = new InputException(place + ": " + cause);
    error.place = place;
    return error;
  }

  /** The place that was given to {@link #at}, if any. */
  public Optional<String> place() {
    return Optional.of(place).filter(given -> !given.isEmpty());
  }
}
