package hep.asimov.minuit;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Drops what Minuit says on the threads that we have sent into it. JMinuit 1.0.2 logs, and its
 * loggers get a filter. Older releases print straight to System.out and System.err, so for those
 * both streams are filters while any thread is inside.
 */
final class Chatter {
  private static final ThreadLocal<Boolean> MUTED = ThreadLocal.withInitial(() -> false);
  private static final String PACKAGE = "org.freehep.math.minuit.";

  /** A logger's filter is not inherited, so each class that logs must be named. */
  private static final List<String> LOGGING_CLASSES =
      List.of(
          "CombinedMinimumBuilder",
          "MinimumError",
          "MnContours",
          "MnCovarianceSqueeze",
          "MnFunctionCross",
          "MnHesse",
          "MnMinos",
          "MnPosDef",
          "MnSeedGenerator",
          "SimplexBuilder",
          "VariableMetricBuilder");

  /** Empty if Minuit prints. Held here, since a logger that nobody holds is forgotten. */
  private static final List<Logger> LOGGERS = minuitLogs() ? filteredLoggers() : List.of();

  private static int users;

  private Chatter() {}

  static <T> T muted(Supplier<T> work) {
    if (!LOGGERS.isEmpty()) {
      return with(true, work);
    }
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

  static boolean minuitLogs() {
    try {
      return Arrays.stream(Class.forName(PACKAGE + "MnHesse").getDeclaredFields())
          .anyMatch(field -> field.getType() == Logger.class);
    } catch (ClassNotFoundException withoutMinuit) {
      return false;
    }
  }

  private static List<Logger> filteredLoggers() {
    List<Logger> loggers =
        LOGGING_CLASSES.stream().map(name -> Logger.getLogger(PACKAGE + name)).toList();
    for (Logger logger : loggers) {
      var hosts = logger.getFilter();
      logger.setFilter(entry -> !MUTED.get() && (hosts == null || hosts.isLoggable(entry)));
    }
    return loggers;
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
