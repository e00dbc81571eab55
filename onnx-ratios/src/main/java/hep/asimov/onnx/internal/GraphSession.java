package hep.asimov.onnx.internal;

import ai.onnxruntime.OnnxMap;
import ai.onnxruntime.OnnxSequence;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtException.OrtErrorCode;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.OrtSession.SessionOptions.OptLevel;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.Names;
import hep.asimov.internal.kernel.Parallel;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Runs one graph over columns of features. Each batch runs on one thread and the batches are the
 * same on any machine, so the number of cores does not change a result.
 */
final class GraphSession implements AutoCloseable {
  /** Small enough that a wide layer's activations stay in the processor's cache. */
  private static final int BATCH = 512;

  /** Even one batch is worth handing to another thread. */
  private static final long WORK_PER_BATCH = 1_000_000;

  private final ModelFile model;
  private final GraphPort output;
  private final InputLayout layout;
  private final OrtEnvironment runtime;
  private final OrtSession session;

  /** The output's columns, and their class labels if it has any. */
  static final class Table {
    final double[][] columns;
    final List<String> labels;

    Table(double[][] columns, List<String> labels) {
      this.columns = columns;
      this.labels = labels;
    }
  }

  GraphSession(ModelFile model, List<String> features, @Nullable String outputName) {
    this.model = model;
    List<String> faults = model.weightFaults();
    if (!faults.isEmpty()) {
      throw fault(faults.get(0));
    }
    output = chooseOutput(outputName);
    layout = new InputLayout(model, features);
    runtime = NativeRuntime.environment();
    OlderFormat older = new OlderFormat(model);
    try {
      session = open(OptLevel.ALL_OPT, older);
    } catch (OrtException e) {
      throw new InputException(refusal("load", e).getMessage() + older.advice(), e);
    }
  }

  private OrtSession open(OptLevel level, OlderFormat older) throws OrtException {
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      options.setOptimizationLevel(level);
      options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      Path file = model.path().toAbsolutePath();
      if (!older.isNeeded()) {
        return runtime.createSession(file.toString(), options);
      }
      options.addConfigEntry(
          "session.model_external_initializers_file_folder_path", String.valueOf(file.getParent()));
      return runtime.createSession(older.bytes(), options);
    } catch (OrtException e) {
      if (older.answer(String.valueOf(e.getMessage()))) {
        return open(level, older);
      }
      // The runtime fuses a Swish of doubles into an operator that it has only for floats.
      if (level == OptLevel.ALL_OPT && e.getCode() == OrtErrorCode.ORT_NOT_IMPLEMENTED) {
        return open(OptLevel.BASIC_OPT, older);
      }
      throw e;
    }
  }

  GraphPort output() {
    return output;
  }

  List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(model.path()));
    files.addAll(model.weightFiles());
    return files;
  }

  /** The output for all the events, of which there is at least one. */
  Table run(double[][] values, Columns events) {
    layout.check(values, events);
    int rows = events.rows();
    int batch = layout.fixedBatch() == 0 ? BATCH : layout.fixedBatch();
    Cancellation.check();
    Table first = runBatch(values, 0, Math.min(batch, rows));
    if (rows <= batch) {
      return first;
    }
    double[][] columns = new double[first.columns.length][];
    Arrays.setAll(columns, i -> Arrays.copyOf(first.columns[i], rows));
    Thread caller = Thread.currentThread();
    // It returns only when no batch is running, even after a failure, so that closing is safe.
    Parallel.forEach(
        (rows - 1) / batch,
        WORK_PER_BATCH,
        index -> {
          if (caller.isInterrupted()) {
            throw new CancellationException("cancelled");
          }
          int from = (index + 1) * batch;
          double[][] part = runBatch(values, from, Math.min(batch, rows - from)).columns;
          if (part.length != columns.length) {
            throw fault("output " + output + " changes its width from batch to batch");
          }
          for (int i = 0; i < part.length; i++) {
            System.arraycopy(part[i], 0, columns[i], from, part[i].length);
          }
        });
    return new Table(columns, first.labels);
  }

  @Override
  public void close() {
    try {
      session.close();
    } catch (OrtException e) {
      throw new IllegalStateException(model.path() + ": " + e.getMessage(), e);
    }
  }

  private Table runBatch(double[][] values, int from, int rows) {
    Map<String, OnnxTensor> tensors = new HashMap<>();
    try {
      layout.fill(runtime, values, from, rows, tensors);
      try (OrtSession.Result result = session.run(tensors, Set.of(output.name()))) {
        OnnxValue value = result.get(0);
        return value instanceof OnnxSequence maps
            ? readMaps(maps, rows)
            : readTensor((OnnxTensor) value, rows);
      }
    } catch (OrtException e) {
      throw refusal("run", e);
    } finally {
      tensors.values().forEach(OnnxTensor::close);
    }
  }

  private Table readTensor(OnnxTensor tensor, int rows) {
    int batch = Math.max(rows, layout.fixedBatch());
    long[] shape = tensor.getInfo().getShape();
    long size = tensor.getInfo().getNumElements();
    if (size == 0 || (batch > 1 && size != batch && (shape.length == 0 || shape[0] != batch))) {
      throw fault(
          "output '%s' has shape %s for %s events, not one row for each"
              .formatted(output.name(), Arrays.toString(shape), batch));
    }
    int width = (int) (size / batch);
    double[][] columns = new double[width][rows];
    DoubleBuffer doubles = tensor.getDoubleBuffer();
    FloatBuffer floats = tensor.getFloatBuffer();
    for (int i = 0; i < width; i++) {
      for (int row = 0; row < rows; row++) {
        int cell = row * width + i;
        columns[i][row] = doubles != null ? doubles.get(cell) : floats.get(cell);
      }
    }
    return new Table(columns, List.of());
  }

  private Table readMaps(OnnxSequence sequence, int rows) throws OrtException {
    List<? extends OnnxValue> maps = sequence.getValue();
    try {
      if (maps.size() != Math.max(rows, layout.fixedBatch())) {
        throw fault("output " + output + " does not have one map for each event");
      }
      // Sorted, as scikit-learn sorts its classes.
      List<Object> labels =
          List.copyOf(new TreeMap<Object, Object>(((OnnxMap) maps.get(0)).getValue()).keySet());
      double[][] columns = new double[labels.size()][rows];
      for (int row = 0; row < rows; row++) {
        Map<?, ?> scores = ((OnnxMap) maps.get(row)).getValue();
        for (int i = 0; i < columns.length; i++) {
          columns[i][row] =
              scores.get(labels.get(i)) instanceof Number score ? score.doubleValue() : Double.NaN;
        }
      }
      return new Table(columns, labels.stream().map(String::valueOf).toList());
    } finally {
      maps.forEach(OnnxValue::close);
    }
  }

  private GraphPort chooseOutput(@Nullable String name) {
    List<GraphPort> all = model.outputs();
    List<GraphPort> named =
        all.stream().filter(p -> name == null || p.name().equals(name)).toList();
    if (name != null && named.isEmpty()) {
      List<String> names = all.stream().map(GraphPort::name).toList();
      throw fault("there is no output '" + name + "'" + Names.hint(name, names));
    }
    List<GraphPort> usable = named.stream().filter(GraphPort::holdsReals).toList();
    if (usable.size() == 1) {
      return usable.get(0);
    }
    String listed = Names.list(all.stream().map(GraphPort::toString).toList());
    if (usable.size() > 1) {
      throw fault("it has several outputs; name one with 'output': " + listed);
    }
    throw fault(
        (name == null ? "no output holds" : "output '" + name + "' does not hold")
            + " real numbers; the outputs are "
            + listed);
  }

  private InputException refusal(String action, OrtException e) {
    // The runtime's text starts with its error code and the path, and may name its own sources.
    String cause =
        String.valueOf(e.getMessage())
            .replaceFirst("(?s)^Error code - \\w+ - message: (Load model from .*? failed:)?", "")
            .replaceAll("\\S+\\.(cc|h):\\d+ [^(\\n]*\\([^\\n]*?\\)( const)? ", "")
            .replaceAll("\\s+", " ")
            .strip();
    return new InputException(
        "%s: ONNX Runtime %s cannot %s it: %s"
            .formatted(model.path(), runtime.getVersion(), action, cause),
        e);
  }

  private InputException fault(String cause) {
    return new InputException(model.path() + ": " + cause);
  }
}
