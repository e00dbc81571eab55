package hep.asimov.ntuples.internal;

import hep.asimov.data.InputException;
import hep.asimov.internal.Cancellation;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/** Words what went wrong with a file. */
public final class Failures {
  private static final int QUOTED_LENGTH = 60;

  private Failures() {}

  public static InputException reading(String place, IOException e) {
    Cancellation.check();
    return new InputException(place + ": " + cause(e), e);
  }

  /** A piece of a file, in quotes and fit for a one-line message. */
  public static String quote(String text) {
    String cut = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return "'" + cut.replaceAll("\\p{Cntrl}", "?") + "'";
  }

  private static String cause(IOException e) {
    if (e instanceof EOFException) {
      return "the file ends too early; it is truncated, or still being written";
    }
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "there is no permission to read the file";
    }
    if (e instanceof ZipException) {
      return "the compressed data are damaged or truncated (" + e.getMessage() + ")";
    }
    return e instanceof FormatException
        ? String.valueOf(e.getMessage())
        : "the file cannot be read (" + e.getMessage() + ")";
  }
}
