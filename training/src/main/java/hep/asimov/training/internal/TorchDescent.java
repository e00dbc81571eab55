package hep.asimov.training.internal;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import hep.asimov.internal.train.network.Examples;
import hep.asimov.internal.train.network.Network;
import hep.asimov.internal.train.network.TrainingEngine;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * AdamW on one network, whose weights are one tensor so that a step is one update. It calls PyTorch
 * directly, because DJL's GradientCollector allows only one thread at a time, and its Optimizer
 * never frees its state.
 */
final class TorchDescent implements TrainingEngine.Descent {

  private static final float BETA_1 = 0.9f;
  private static final float BETA_2 = 0.999f;
  private static final float EPSILON = 1e-8f;

  private final NDManager manager;
  private final Network layout;
  private final PtNDArray weights;
  private final PtNDArray inputs;
  private final PtNDArray targets;
  private final PtNDArray minusOne;

  /**
   * Not a plain number: DJL would free that one's memory while the backward pass still needs it.
   */
  private final NDArray scale;

  private final PtNDArray mean;
  private final PtNDArray variance;
  private int steps;

  TorchDescent(NDManager manager, Network initial, Examples examples) {
    this.manager = manager;
    layout = initial;
    scale = manager.create(examples.scale());
    weights = (PtNDArray) manager.create(initial.weights());
    weights.setRequiresGradient(true);
    inputs =
        (PtNDArray) manager.create(examples.inputs(), new Shape(examples.rows(), initial.inputs()));
    targets =
        (PtNDArray)
            manager.create(examples.targets(), new Shape(examples.rows(), initial.outputs()));
    minusOne = (PtNDArray) manager.create(-1f);
    mean = (PtNDArray) manager.zeros(weights.getShape());
    variance = (PtNDArray) manager.zeros(weights.getShape());
  }

  /** Every tensor made on the way belongs to the manager of {@code rows}. */
  static NDArray forward(Network layout, NDArray weights, NDArray rows) {
    long[] cuts =
        IntStream.range(0, layout.layers())
            .boxed()
            .flatMapToLong(
                layer -> LongStream.of(layout.matrixStart(layer), layout.biasStart(layer)))
            .skip(1)
            .toArray();
    NDList parts = weights.split(cuts);
    parts.attach(rows.getManager());
    NDArray values = rows;
    for (int layer = 0; layer < layout.layers(); layer++) {
      NDArray matrix = parts.get(2 * layer).reshape(-1, layout.sizes().get(layer));
      values =
          Linear.linear(
                  layer == 0 ? values : values.mul(Activation.sigmoid(values)),
                  matrix,
                  parts.get(2 * layer + 1))
              .singletonOrThrow();
    }
    return values;
  }

  @Override
  public void step(int from, int to, double rate, double decay) {
    try (NDManager scope = manager.newSubManager()) {
      NDArray rows = JniUtils.slice(inputs, 0, from, to, 1);
      NDArray wanted = JniUtils.slice(targets, 0, from, to, 1);
      scope.attachAll(rows, wanted);
      JniUtils.setGradMode(true);
      try {
        NDArray likelihood =
            forward(layout, weights, rows).mul(scale).logSoftmax(1).mul(wanted).mean();
        JniUtils.backward((PtNDArray) likelihood, minusOne, false, false);
      } finally {
        JniUtils.setGradMode(false);
      }
    }
    steps++;
    double unbiased = rate * Math.sqrt(1 - Math.pow(BETA_2, steps)) / (1 - Math.pow(BETA_1, steps));
    try (PtNDArray gradient = weights.getGradient()) {
      JniUtils.adamUpdate(
          weights,
          gradient,
          mean,
          variance,
          (float) rate,
          (float) unbiased,
          (float) decay,
          /* rescaleGrad= */ 1,
          /* clipGrad= */ -1,
          BETA_1,
          BETA_2,
          EPSILON,
          /* adamw= */ true);
    }
    JniUtils.zeroGrad(weights);
  }

  @Override
  public float[] weights() {
    return weights.toFloatArray();
  }

  @Override
  public void close() {
    manager.close();
  }
}
