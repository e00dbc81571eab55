package hep.asimov.examples.toy;

import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * A process of the toy as the detector sees it, before the selection. The numbers are those of the
 * authors' demonstration, github.com/rafaellopesdesa/nre_asimov_demo.
 */
final class Mixture {
  private static final double[] RESPONSE = {1.2, 1.1, 0.99, 0.96, 1.01};
  private static final double[] RESOLUTION = {1.0, 0.1, 0.9, 1.3, 0.2};

  private static final Component BROAD =
      smeared(0.20, new double[] {2.5, 2.0, 3.0, 1.5, 2.5}, new double[] {2.5, 2.4, 2.5, 2.4, 2.5});

  static final Mixture SIGNAL =
      new Mixture(
          smeared(
              0.50,
              new double[] {4.5, 3.2, 4.3, 2.3, 4.0},
              new double[] {0.9, 0.8, 1.0, 0.8, 0.9},
              new Correlation(1, 3, 0.5),
              new Correlation(2, 5, 0.4)),
          smeared(
              0.30,
              new double[] {4.3, 3.2, 5.0, 2.6, 4.0},
              new double[] {0.8, 0.9, 0.9, 0.8, 1.0},
              new Correlation(1, 2, 0.5),
              new Correlation(3, 5, -0.4)),
          BROAD);

  static final Mixture BACKGROUND =
      new Mixture(
          smeared(
              0.45,
              new double[] {2.0, 1.0, 2.5, 0.8, 2.0},
              new double[] {1.0, 0.9, 1.2, 0.9, 1.0},
              new Correlation(1, 2, 0.6),
              new Correlation(4, 5, 0.5)),
          smeared(
              0.35,
              new double[] {4.2, 3.1, 4.6, 2.6, 3.6},
              new double[] {0.9, 1.0, 1.0, 0.9, 1.1},
              new Correlation(1, 2, -0.5),
              new Correlation(3, 4, 0.5)),
          BROAD);

  private final List<Component> components;

  private record Component(double fraction, Gaussian shape) {}

  /** Between two features, which count from 1. */
  private record Correlation(int first, int second, double value) {}

  private Mixture(Component... components) {
    this.components = List.of(components);
  }

  double density(double[] x) {
    double density = 0;
    for (Component component : components) {
      density += component.fraction * component.shape.density(x);
    }
    return density;
  }

  /** Fills {@code x} from the component that {@code uniform}, in [0, 1), falls in. */
  void draw(double uniform, ContinuousSampler normal, double[] x) {
    int chosen = 0;
    double rest = uniform;
    while (chosen < components.size() - 1 && rest >= components.get(chosen).fraction) {
      rest -= components.get(chosen++).fraction;
    }
    components.get(chosen).shape.draw(normal, x);
  }

  /** A linear response and Gaussian noise leave a Gaussian Gaussian. */
  private static Component smeared(
      double fraction, double[] mean, double[] width, Correlation... correlations) {
    double[] seenMean = new double[mean.length];
    double[][] covariance = new double[mean.length][mean.length];
    for (int i = 0; i < mean.length; i++) {
      seenMean[i] = RESPONSE[i] * mean[i];
      covariance[i][i] = Math.pow(RESPONSE[i] * width[i], 2) + Math.pow(RESOLUTION[i], 2);
    }
    for (Correlation correlation : correlations) {
      int i = correlation.first - 1;
      int j = correlation.second - 1;
      covariance[i][j] = correlation.value * RESPONSE[i] * width[i] * RESPONSE[j] * width[j];
      covariance[j][i] = covariance[i][j];
    }
    return new Component(fraction, new Gaussian(seenMean, covariance));
  }
}
