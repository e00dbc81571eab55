package hep.asimov.minuit;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Minuit prints straight to System.out and System.err. While any thread is inside it, both are
 * filters that drop what such threads print and pass on the rest.
 */
final class Chatter {
  private static final ThreadLocal<Boolean> MUTED = ThreadLocal.withInitial(() -> false);
  private static int users;

  private Chatter() {}

  static <T> T muted(Supplier<T> work) {
    enter();
    try {
      return with(true, work);
    } finally {
      leave();
    }
  }

  /** For the user's own code, called back from Minuit. */
  static <T> T aloud(Supplier<T> work) {
    return with(false, work);
  }

  private static <T> T with(boolean muted, Supplier<T> work) {
    boolean before = MUTED.get();
    MUTED.set(muted);
    try {
      return work.get();
    } finally {
      MUTED.set(before);
    }
  }

  private static synchronized void enter() {
    users++;
    if (!(System.out instanceof Filter)) {
      System.setOut(new Filter(System.out));
    }
    if (!(System.err instanceof Filter)) {
      System.setErr(new Filter(System.err));
    }
  }

  /** A stream that the host has set in the meantime stays. */
  private static synchronized void leave() {
    if (--users == 0) {
      if (System.out instanceof Filter filter) {
        System.setOut(filter.target);
      }
      if (System.err instanceof Filter filter) {
        System.setErr(filter.target);
      }
    }
  }

  /** Hands text on as text, so that the target's own encoding applies. */
  private static final class Filter extends PrintStream {
    private static final PrintStream NOWHERE = new PrintStream(OutputStream.nullOutputStream());
    private final PrintStream target;

    Filter(PrintStream target) {
      super(target);
      this.target = target;
    }

    private PrintStream sink() {
      return MUTED.get() ? NOWHERE : target;
    }

    @Override
    public void write(int b) {
      sink().write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      sink().write(bytes, offset, length);
    }

    @Override
    public void print(char c) {
      sink().print(c);
    }

    @Override
    public void print(char[] text) {
      sink().print(text);
    }

    @Override
    public void print(@Nullable String text) {
      sink().print(text);
    }

    @Override
    public void print(@Nullable Object object) {
      sink().print(object);
    }

    @Override
    public void println(@Nullable String text) {
      sink().println(text);
    }

    @Override
    public void println(@Nullable Object object) {
      sink().println(object);
    }
  }
}
