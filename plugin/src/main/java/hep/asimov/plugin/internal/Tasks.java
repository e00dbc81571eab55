package hep.asimov.plugin.internal;

import hep.asimov.data.Progress;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.JProgressBar;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/**
 * Runs one task at a time off the UI thread. Unlike a SwingWorker, a cancelled task counts as
 * running until its thread has ended, so two never read the same tuple at once.
 */
public final class Tasks {
  private static final int STEPS = 1000;

  private final JProgressBar bar = new JProgressBar(0, STEPS);
  private final AtomicReference<@Nullable Update> pending = new AtomicReference<>();
  private final Runnable onChange;
  private @Nullable Thread running;
  private volatile boolean cancelled;

  private record Update(String stage, long done, long total) {}

  /** {@code onChange} hears of each start and end. */
  public Tasks(Runnable onChange) {
    this.onChange = onChange;
    bar.setStringPainted(true);
    bar.setString("");
  }

  public JProgressBar bar() {
    return bar;
  }

  public boolean isBusy() {
    return running != null;
  }

  /** One of the two listeners is called on the UI thread. A cancelled task fails. */
  public <T> void start(
      Function<Progress, T> work, Consumer<T> onSuccess, Consumer<Throwable> onFailure) {
    cancelled = false;
    Thread thread =
        new Thread(
            () -> {
              try {
                T outcome = work.apply(this::report);
                end(() -> onSuccess.accept(outcome));
              } catch (RuntimeException | Error e) {
                // An interrupt may also surface as a failure to read.
                end(() -> onFailure.accept(cancelled ? new CancellationException() : e));
              }
            },
            "asimov");
    thread.setDaemon(true);
    running = thread;
    show(new Update("Starting", 0, 0));
    onChange.run();
    thread.start();
  }

  public void cancel() {
    if (running != null) {
      show(new Update("Cancelling", 0, 0));
      cancelled = true;
      running.interrupt();
    }
  }

  /** Only the newest update waits for the UI thread, however fast they come. */
  private void report(String stage, long done, long total) {
    if (pending.getAndSet(new Update(stage, done, total)) == null) {
      SwingUtilities.invokeLater(
          () -> {
            Update newest = pending.getAndSet(null);
            if (newest != null && isBusy() && !cancelled) {
              show(newest);
            }
          });
    }
  }

  private void show(Update update) {
    bar.setIndeterminate(update.total() <= 0);
    bar.setValue(update.total() <= 0 ? 0 : (int) (STEPS * (double) update.done() / update.total()));
    bar.setString(update.stage());
  }

  private void end(Runnable listener) {
    SwingUtilities.invokeLater(
        () -> {
          running = null;
          show(new Update("", 0, 1));
          onChange.run();
          listener.run();
        });
  }
}
