package hep.asimov.internal.agreement;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.likelihood.RowSlopes;
import java.util.Arrays;
import java.util.List;

/**
 * An unbinned channel after the fit: data less model in the bins of each quantity, and how those
 * residuals and the fit's score vary together.
 *
 * <p>Both are of the form Σ_data u − Σ_reference w u, where u is 1 inside a bin, or ∂ log h for the
 * score. The data give them the covariance Σ w u uᵀ. The reference gives them Σ ψ ψᵀ, where ψ = w u
 * − Σ_s a_s Σ w_s u allows for each row's share a_s of a normaliser.
 */
final class EventResiduals {
  final String channel;
  final List<Quantity> quantities;
  final int[] parameters;

  /** Where each quantity's bins begin, and at the end how many there are. */
  final int[] starts;

  final double[] residuals;

  /** Over the bins and then the parameters, as is {@link #noise}. */
  final double[][] poisson;

  /** From the reference, and from weights of the data. */
  final double[][] noise;

  /** {@code randomness} is 1 if the rows are random draws, and 0 if they are a grid. */
  EventResiduals(
      ChannelRows rows,
      ChannelPrediction fitted,
      List<Coordinates> coordinates,
      List<Binning> binnings,
      double randomness) {
    channel = rows.layout.name();
    quantities = coordinates.stream().map(Coordinates::quantity).toList();
    parameters = fitted.slopes.parameters;
    starts = new int[binnings.size() + 1];
    for (int q = 0; q < binnings.size(); q++) {
      starts[q + 1] = starts[q] + binnings.get(q).count;
    }
    int size = bins() + parameters.length;
    poisson = new double[size][size];
    noise = new double[size][size];
    addRows(fitted.slopes, coordinates, binnings);
    double thinning = randomness * fitted.slopes.rows.length / fitted.expected.length;
    double excess = meanWeight(rows.observed) - 1;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        noise[i][j] = thinning * noise[i][j] + excess * poisson[i][j];
        noise[j][i] = noise[i][j];
        poisson[j][i] = poisson[i][j];
      }
    }
    residuals = new double[bins()];
    Parallel.forEach(
        binnings.size(),
        fitted.expected.length,
        q -> addResiduals(starts[q], binnings.get(q), coordinates.get(q), rows, fitted));
  }

  int bins() {
    return starts[starts.length - 1];
  }

  /** From all rows, in the units of the covariance, which may come from fewer. */
  private void addResiduals(
      int start, Binning bins, Coordinates along, ChannelRows rows, ChannelPrediction fitted) {
    double[] expected = bins.sums(along.reference(), fitted.expected);
    double[] observed = bins.sums(along.data(), rows.observed);
    for (int b = 0; b < bins.count; b++) {
      double excess = observed[b] - expected[b];
      // A lone bin may hold too few events for Pearson's residual.
      double pull =
          bins.count == 1
              ? Math.copySign(Math.sqrt(BinResiduals.deviance(observed[b], expected[b])), excess)
              : excess / Math.sqrt(expected[b]);
      residuals[start + b] = expected[b] > 0 ? pull * Math.sqrt(poisson[start + b][start + b]) : 0;
    }
  }

  /** Fills the lower triangles. */
  private void addRows(RowSlopes sample, List<Coordinates> coordinates, List<Binning> binnings) {
    int processes = sample.parts.length;
    int[] places = new int[binnings.size() + parameters.length];
    double[] u = new double[places.length];
    Arrays.fill(u, 1);
    Arrays.setAll(places, k -> bins() + k - binnings.size());
    double[][] totals = new double[processes][noise.length];
    double[][] crossed = new double[processes][noise.length];
    double[][] shares = new double[processes][processes];
    for (int row = 0; row < sample.rows.length; row++) {
      double w = sample.expected[row];
      if (Math.abs(w) < 1e-100) {
        continue;
      }
      Cancellation.check();
      for (int q = 0; q < binnings.size(); q++) {
        places[q] =
            starts[q] + binnings.get(q).of(coordinates.get(q).reference()[sample.rows[row]]);
      }
      for (int k = 0; k < parameters.length; k++) {
        u[binnings.size() + k] = sample.slopes[row][k] / w;
      }
      addSquares(places, u, w);
      for (int s = 0; s < processes; s++) {
        double share = sample.divisorShares[s][row];
        addScaled(places, u, sample.parts[s][row], totals[s]);
        addScaled(places, u, w * share, crossed[s]);
        for (int t = 0; t < processes; t++) {
          shares[s][t] += share * sample.divisorShares[t][row];
        }
      }
    }
    centre(totals, crossed, shares);
  }

  private void addSquares(int[] places, double[] u, double w) {
    for (int i = 0; i < places.length; i++) {
      double[] once = poisson[places[i]];
      double[] twice = noise[places[i]];
      for (int j = 0; j <= i; j++) {
        double term = w * u[i] * u[j];
        once[places[j]] += term;
        twice[places[j]] += w * term;
      }
    }
  }

  private static void addScaled(int[] places, double[] u, double factor, double[] sums) {
    for (int i = 0; i < places.length; i++) {
      sums[places[i]] += factor * u[i];
    }
  }

  /** Turns Σ w² u uᵀ into Σ ψ ψᵀ. */
  private void centre(double[][] totals, double[][] crossed, double[][] shares) {
    for (int s = 0; s < totals.length; s++) {
      for (int t = 0; t < totals.length; t++) {
        for (int i = 0; i < noise.length; i++) {
          crossed[s][i] -= shares[s][t] * totals[t][i] / 2;
        }
      }
      for (int i = 0; i < noise.length; i++) {
        for (int j = 0; j <= i; j++) {
          noise[i][j] -= totals[s][i] * crossed[s][j] + crossed[s][i] * totals[s][j];
        }
      }
    }
  }

  /** Σ n² / Σ n, by which weights widen the data's scatter. Whole numbers are counts. */
  private static double meanWeight(double[] weights) {
    return Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight))
        ? 1
        : Arrays.stream(weights).map(weight -> weight * weight).sum()
            / Arrays.stream(weights).sum();
  }
}
