package hep.asimov.training.internal;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.jni.JniUtils;
import hep.asimov.internal.train.network.Examples;
import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.Network;
import hep.asimov.internal.train.network.TrainingEngine;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * PyTorch on the processor. Each network has one thread: networks this small gain little from more,
 * and their sums then come out the same for any number of cores.
 */
public final class TorchEngine implements TrainingEngine {
  /** Few enough for a layer's values to stay in the cache. */
  private static final int ROWS_AT_ONCE = 2048;

  private final Engine torch = OfflineTorch.load();

  @Override
  public Descent start(Network initial, Examples examples) {
    return new TorchDescent(manager(), initial, examples);
  }

  @Override
  public float[] outputs(Network network, float[] inputs) {
    int rows = inputs.length / network.inputs();
    float[] outputs = new float[rows * network.outputs()];
    try (NDManager manager = manager()) {
      NDArray weights = manager.create(network.weights());
      for (int from = 0; from < rows; from += ROWS_AT_ONCE) {
        int count = Math.min(ROWS_AT_ONCE, rows - from);
        try (NDManager scope = manager.newSubManager()) {
          NDArray part =
              scope.create(
                  FloatBuffer.wrap(inputs, from * network.inputs(), count * network.inputs())
                      .slice(),
                  new Shape(count, network.inputs()));
          float[] done = TorchDescent.forward(network, weights, part).toFloatArray();
          System.arraycopy(done, 0, outputs, from * network.outputs(), done.length);
        }
      }
    }
    return outputs;
  }

  @Override
  public byte[] toOnnx(Expression output, List<String> inputs, List<String> columns) {
    return OnnxExport.of(output, inputs, columns);
  }

  @Override
  public Map<String, String> versions() {
    return new TreeMap<>(Map.of("djl", Engine.getDjlVersion(), "pytorch", torch.getVersion()));
  }

  private NDManager manager() {
    // OpenMP and MKL keep this for each thread.
    JniUtils.setNumThreads(1);
    return torch.newBaseManager(Device.cpu());
  }
}
