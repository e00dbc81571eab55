package hep.asimov.internal.train.network;

import java.util.List;
import java.util.Map;

/**
 * Differentiates, runs and exports networks. The module "training" provides it. Several threads use
 * it at once, and the same calls must give the same bits on any of them.
 */
public interface TrainingEngine {
  /** Gets ready to lower the cross-entropy of the examples, starting from the given weights. */
  Descent start(Network initial, Examples examples);

  /** The outputs for some rows of scaled inputs; both are stored row after row. */
  float[] outputs(Network network, float[] inputs);

  /** An ONNX file that computes the expression, whose columns have the given meanings. */
  byte[] toOnnx(Expression output, List<String> inputs, List<String> columns);

  /** Of its libraries, by name. */
  Map<String, String> versions();

  /** One network in training, for the thread that started it. */
  interface Descent extends AutoCloseable {
    /** One step of AdamW on the examples {@code from} up to, but without, {@code to}. */
    void step(int from, int to, double rate, double decay);

    /** A copy, laid out as {@link Network#weights}. */
    float[] weights();

    @Override
    void close();
  }
}
