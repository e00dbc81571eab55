package hep.asimov.aida.internal.read;

import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.NumberText;
import java.io.Closeable;
import java.io.IOException;

/** The elements of an AIDA document, in text or in binary XML, one after another. */
abstract class Elements implements Closeable {
  private static final int MAX_DEPTH = 200;

  private int depth;

  /** Enters the next child of the current element, or leaves the element and returns false. */
  final boolean enter() throws IOException {
    boolean entered = advance();
    depth += entered ? 1 : -1;
    if (depth > MAX_DEPTH) {
      throw new FormatException("elements are nested deeper than the limit of " + MAX_DEPTH);
    }
    return entered;
  }

  /** Leaves the current element, whatever it still holds. */
  final void leave() throws IOException {
    int outside = depth - 1;
    while (depth > outside) {
      boolean unused = enter();
    }
  }

  /** Moves to the next start (true) or end (false) of an element. */
  abstract boolean advance() throws IOException;

  /** The name of the element just entered. */
  abstract String name();

  /** An attribute of the element just entered; empty if it is absent. */
  abstract String attribute(String name);

  /** The attribute "value" of the element just entered. */
  abstract double number() throws IOException;

  /** The same as text. */
  String text() {
    return attribute("value");
  }

  /** Reads what follows the root element, so that a checksum at the end is tested. */
  abstract void finish() throws IOException;

  static double parse(String text) throws FormatException {
    Double value = NumberText.parse(text);
    if (value == null) {
      throw new FormatException(Failures.quote(text) + " is not a number");
    }
    return value;
  }

  static FormatException noValue() {
    return new FormatException("the entry has no value");
  }
}
