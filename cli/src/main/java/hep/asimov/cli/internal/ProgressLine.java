package hep.asimov.cli.internal;

import hep.asimov.data.Progress;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** Progress of long work: one line that is rewritten on a terminal, and a few lines in a log. */
final class ProgressLine implements Progress, AutoCloseable {
  /** The launcher sets this, since Java cannot tell whether its error stream is a terminal. */
  private final boolean terminal = Boolean.getBoolean("asimov.terminal");

  private final long pause = TimeUnit.MILLISECONDS.toNanos(terminal ? 100 : 10_000);
  private final PrintWriter err;
  private long nextTime = System.nanoTime() + Math.max(pause, TimeUnit.SECONDS.toNanos(1));
  private boolean showing;

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  @Override
  public synchronized void update(String stage, long done, long total) {
    if (System.nanoTime() - nextTime < 0) {
      return;
    }
    nextTime = System.nanoTime() + pause;
    String line = stage + (total > 0 ? ": " + done + " of " + total : done > 0 ? ": " + done : "");
    err.print(
        terminal
            ? "\r\033[K" + line.substring(Math.max(0, line.length() - 79))
            : line + System.lineSeparator());
    err.flush();
    showing = terminal;
  }

  @Override
  public synchronized void close() {
    if (showing) {
      err.print("\r\033[K");
      err.flush();
    }
  }
}
