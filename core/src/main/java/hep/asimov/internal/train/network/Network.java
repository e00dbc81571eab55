package hep.asimov.internal.train.network;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Dense layers with Swish, x / (1 + e⁻ˣ), between them.
 *
 * @param sizes of the input, the hidden layers and the output
 * @param weights for each layer its matrix, output after output, and then its biases
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record Network(List<Integer> sizes, float[] weights) {
  /** The last layer is 0, so that an untrained network tells no class from another. */
  static Network initial(List<Integer> sizes, UniformRandomProvider random) {
    Network network = new Network(sizes, new float[start(sizes, sizes.size() - 1)]);
    for (int layer = 0; layer < network.layers() - 1; layer++) {
      float reach = (float) Math.sqrt(3. / sizes.get(layer));
      for (int i = network.matrixStart(layer); i < network.matrixStart(layer + 1); i++) {
        network.weights[i] = random.nextFloat(-reach, reach);
      }
    }
    return network;
  }

  public int layers() {
    return sizes.size() - 1;
  }

  public int inputs() {
    return sizes.get(0);
  }

  public int outputs() {
    return sizes.get(layers());
  }

  /** The index in {@link #weights}; past the last layer, their number. */
  public int matrixStart(int layer) {
    return start(sizes, layer);
  }

  public int biasStart(int layer) {
    return matrixStart(layer + 1) - sizes.get(layer + 1);
  }

  private static int start(List<Integer> sizes, int layer) {
    int start = 0;
    for (int before = 0; before < layer; before++) {
      start += (sizes.get(before) + 1) * sizes.get(before + 1);
    }
    return start;
  }
}
