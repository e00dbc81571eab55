package hep.asimov.internal.train;

import hep.asimov.internal.train.network.Examples;
import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.Network;
import hep.asimov.internal.train.network.TrainingEngine;
import java.util.List;
import java.util.Map;

/** Adam on networks without hidden layers, which are all that shifted Gaussians need. */
class LinearEngine implements TrainingEngine {
  @Override
  public Descent start(Network initial, Examples examples) {
    Network network = new Network(initial.sizes(), initial.weights().clone());
    return new Descent() {
      private final double[] mean = new double[network.weights().length];
      private final double[] square = new double[mean.length];
      private int steps;

      @Override
      public void step(int from, int to, double rate, double decay) {
        double[] gradient = gradient(network, examples.slice(from, to));
        steps++;
        for (int i = 0; i < mean.length; i++) {
          mean[i] += (gradient[i] - mean[i]) / Math.min(steps, 10);
          square[i] += (gradient[i] * gradient[i] - square[i]) / steps;
          network.weights()[i] -= (float) (rate * mean[i] / (Math.sqrt(square[i]) + 1e-8));
        }
      }

      @Override
      public float[] weights() {
        return network.weights().clone();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public float[] outputs(Network network, float[] inputs) {
    return linear(network, inputs);
  }

  @Override
  public byte[] toOnnx(Expression output, List<String> inputs, List<String> columns) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Map<String, String> versions() {
    return Map.of();
  }

  private static float[] linear(Network network, float[] inputs) {
    int width = network.inputs();
    int classes = network.outputs();
    float[] outputs = new float[inputs.length / width * classes];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = network.weights()[network.biasStart(0) + i % classes];
      for (int j = 0; j < width; j++) {
        outputs[i] += network.weights()[i % classes * width + j] * inputs[i / classes * width + j];
      }
    }
    return outputs;
  }

  private static double[] gradient(Network network, Examples batch) {
    int width = network.inputs();
    int classes = network.outputs();
    float[] outputs = linear(network, batch.inputs());
    double[] gradient = new double[network.weights().length];
    double[] odds = new double[classes];
    for (int row = 0; row < batch.rows(); row++) {
      double sum = 0;
      double weight = 0;
      for (int c = 0; c < classes; c++) {
        odds[c] = Math.exp(batch.scale() * outputs[row * classes + c]);
        sum += odds[c];
        weight += batch.targets()[row * classes + c];
      }
      for (int c = 0; c < classes; c++) {
        double slope = weight * odds[c] / sum - batch.targets()[row * classes + c];
        gradient[network.biasStart(0) + c] += slope;
        for (int j = 0; j < width; j++) {
          gradient[c * width + j] += slope * batch.inputs()[row * width + j];
        }
      }
    }
    return gradient;
  }
}
