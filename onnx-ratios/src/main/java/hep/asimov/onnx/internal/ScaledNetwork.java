package hep.asimov.onnx.internal;

import hep.asimov.data.Columns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A graph behind its scaler. The ratios of several classes may share one, and then its runs. */
public final class ScaledNetwork implements AutoCloseable {
  final ModelFile model;
  final GraphSession session;

  private final Scaler.Loaded scaler;
  private final AtomicLong events = new AtomicLong();

  /** The ratios are evaluated one after another on a block, so each thread's last run is enough. */
  private volatile @Nullable ThreadLocal<Run> last;

  private record Run(List<double[]> features, GraphSession.Table output) {}

  ScaledNetwork(ModelFile model, Scaler scaler, List<String> features, @Nullable String output) {
    this.model = model;
    this.scaler = scaler.load(features);
    try {
      session = new GraphSession(model, this.scaler.results(), output);
    } catch (RuntimeException e) {
      this.scaler.close().run();
      throw e;
    }
  }

  synchronized void share() {
    if (last == null) {
      last = new ThreadLocal<>();
    }
  }

  /** {@code features} is indexed by feature and then by row. */
  GraphSession.Table run(double[][] features, Columns rows) {
    ThreadLocal<Run> kept = last;
    Run before = kept == null ? null : kept.get();
    if (before != null && Arrays.deepEquals(before.features.toArray(), features)) {
      return before.output;
    }
    GraphSession.Table output = runAnew(features, rows);
    events.addAndGet(rows.rows());
    if (kept != null) {
      kept.set(new Run(Arrays.stream(features).map(double[]::clone).toList(), output));
    }
    return output;
  }

  GraphSession.Table runAnew(double[][] features, Columns rows) {
    return session.run(scaler.transform().apply(features, rows), rows);
  }

  /** How many events it has been run on. */
  public long events() {
    return events.get();
  }

  List<Path> files() {
    List<Path> files = new ArrayList<>(session.files());
    files.addAll(scaler.files());
    return files;
  }

  @Override
  public void close() {
    session.close();
    scaler.close().run();
  }
}
