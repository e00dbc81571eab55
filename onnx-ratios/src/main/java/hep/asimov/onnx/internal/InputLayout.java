package hep.asimov.onnx.internal;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which features go into which of a graph's inputs, and how many events it takes at once. */
final class InputLayout {
  private static final Set<String> TYPES = Set.of("float", "double", "int64", "int32");
  private static final long MAX_TENSOR_SIZE = 1 << 26;

  private final ModelFile model;
  private final List<String> features;
  private final List<Slot> slots = new ArrayList<>();
  private int fixedBatch;

  /** An input that takes {@code width} features from {@code first} on. */
  private record Slot(GraphPort port, boolean batched, int first, int width) {}

  InputLayout(ModelFile model, List<String> features) {
    this.model = model;
    this.features = features;
    int taken = 0;
    for (GraphPort port : model.inputs()) {
      Slot slot = slot(port, taken);
      slots.add(slot);
      taken += slot.width;
      long batch = slot.batched ? port.shape().get(0) : 1;
      if (batch != GraphPort.FREE) {
        if (batch > MAX_TENSOR_SIZE / slot.width || (fixedBatch != 0 && fixedBatch != batch)) {
          throw fault("input " + port + " does not have one row for each event");
        }
        fixedBatch = (int) batch;
      }
    }
    if (taken != features.size()) {
      throw fault(
          "it takes %s features, in %s, but is given %s (%s)"
              .formatted(
                  taken,
                  Names.list(model.inputs().stream().map(GraphPort::toString).toList()),
                  features.size(),
                  Names.list(features)));
    }
    if (slots.size() > 1) {
      matchNames();
    }
  }

  /** The number of events that each run must have, or 0 for any. */
  int fixedBatch() {
    return fixedBatch;
  }

  /** Refuses values that an input's type cannot hold. */
  void check(double[][] values, Columns events) {
    for (Slot slot : slots) {
      String type = slot.port.type();
      boolean whole = type.startsWith("int");
      double largest =
          switch (type) {
            case "float" -> Float.MAX_VALUE;
            case "int32" -> Integer.MAX_VALUE;
            case "int64" -> 0x1p63;
            default -> Double.MAX_VALUE;
          };
      for (int feature = slot.first; feature < slot.first + slot.width; feature++) {
        double[] column = values[feature];
        for (int row = 0; row < column.length; row++) {
          double value = column[row];
          boolean fits = Double.isNaN(value) ? model.acceptsNaN() : Math.abs(value) <= largest;
          if (!fits || (whole && value != Math.rint(value))) {
            throw new InputException(
                "%s: '%s' is %s, which input %s of %s cannot hold"
                    .formatted(
                        events.place(row),
                        features.get(feature),
                        Numbers.show(value),
                        slot.port,
                        model.path()));
          }
        }
      }
    }
  }

  /** Adds the tensors for {@code rows} events; the last event fills up a fixed batch. */
  void fill(
      OrtEnvironment runtime, double[][] values, int from, int rows, Map<String, OnnxTensor> into)
      throws OrtException {
    int batch = fixedBatch == 0 ? rows : fixedBatch;
    for (Slot slot : slots) {
      double[] cells = new double[batch * slot.width];
      for (int i = 0; i < slot.width; i++) {
        double[] column = values[slot.first + i];
        for (int row = 0; row < batch; row++) {
          cells[row * slot.width + i] = column[from + Math.min(row, rows - 1)];
        }
      }
      long[] shape = new long[slot.port.shape().size()];
      for (int axis = 0; axis < shape.length; axis++) {
        long size = slot.port.shape().get(axis);
        shape[axis] = size != GraphPort.FREE ? size : axis == 0 ? batch : slot.width;
      }
      into.put(slot.port.name(), tensor(runtime, slot.port.type(), cells, shape));
    }
  }

  private static OnnxTensor tensor(
      OrtEnvironment runtime, String type, double[] cells, long[] shape) throws OrtException {
    return switch (type) {
      case "double" -> OnnxTensor.createTensor(runtime, DoubleBuffer.wrap(cells), shape);
      case "int64" ->
          OnnxTensor.createTensor(
              runtime,
              LongBuffer.wrap(Arrays.stream(cells).mapToLong(x -> (long) x).toArray()),
              shape);
      case "int32" ->
          OnnxTensor.createTensor(
              runtime,
              IntBuffer.wrap(Arrays.stream(cells).mapToInt(x -> (int) x).toArray()),
              shape);
      default -> {
        float[] floats = new float[cells.length];
        for (int i = 0; i < floats.length; i++) {
          floats[i] = (float) cells[i];
        }
        yield OnnxTensor.createTensor(runtime, FloatBuffer.wrap(floats), shape);
      }
    };
  }

  private Slot slot(GraphPort port, int first) {
    if (!TYPES.contains(port.type())) {
      throw fault("input " + port + " is not of type float, double, int32 or int64");
    }
    List<Long> shape = port.shape();
    boolean only = model.inputs().size() == 1;
    if (shape.isEmpty()) {
      return new Slot(port, false, first, 1);
    }
    if (only && shape.size() == 2 && shape.get(1) == GraphPort.FREE) {
      return new Slot(port, true, first, features.size());
    }
    // A network traced with one event's vector has no axis of events.
    boolean batched = !(only && shape.size() == 1 && shape.get(0) > 0 && features.size() > 1);
    long width = 1;
    for (long size : shape.subList(batched ? 1 : 0, shape.size())) {
      if (size == GraphPort.FREE || size > MAX_TENSOR_SIZE / width) {
        throw fault("input " + port + " does not take a fixed number of features for each event");
      }
      width *= size;
    }
    return new Slot(port, batched, first, (int) width);
  }

  /** Inputs that all bear the features' names take them by name; others take them in order. */
  private void matchNames() {
    // skl2onnx writes an underscore for each sign in a column's name.
    List<String> names = features.stream().map(InputLayout::plain).toList();
    int[] named = slots.stream().mapToInt(slot -> names.indexOf(plain(slot.port.name()))).toArray();
    if (Arrays.stream(named).filter(index -> index >= 0).distinct().count() == names.size()) {
      for (int i = 0; i < named.length; i++) {
        slots.set(i, new Slot(slots.get(i).port, slots.get(i).batched, named[i], 1));
      }
      return;
    }
    for (int i = 0; i < named.length; i++) {
      Slot slot = slots.get(i);
      if (slot.width == 1 && named[i] >= 0 && !names.get(slot.first).equals(names.get(named[i]))) {
        throw fault(
            "its input '%s' would get the feature '%s'; list 'inputs' in the network's order: %s"
                .formatted(
                    slot.port.name(),
                    features.get(slot.first),
                    Names.list(model.inputs().stream().map(GraphPort::name).toList())));
      }
    }
  }

  private static String plain(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}]", "_");
  }

  private InputException fault(String cause) {
    return new InputException(model.path() + ": " + cause);
  }
}
