package hep.asimov.plugin.internal;

import hep.asimov.data.InputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Words a failure for a dialog. */
public final class Failures {
  private Failures() {}

  public static String describe(Throwable failure) {
    if (failure instanceof InputException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof UncheckedIOException) {
      return "A file could not be read or written: " + failure.getCause();
    }
    if (failure instanceof OutOfMemoryError) {
      return "The host ran out of memory. Start it with a larger -Xmx, or use fewer reference"
          + " events.";
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return "Something went wrong in Asimov or its host. Please report this text.\n\n" + trace;
  }
}
