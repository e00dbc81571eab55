package hep.asimov.internal.layout;

import hep.asimov.internal.formula.Jet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of Σ_b φ_b(ν_b) over a channel's bins, given φ′ and φ″. A template expects N · G
 * · A_b · P_b, where N holds the yield factors, A the shifts and P the factors of a bin. A
 * parameter may stand in several of these; each place counts as a variable, and they meet in the
 * sums.
 */
public final class BinSlopes {
  private final BinnedLayout layout;
  private final double[] point;
  private final double[] first;
  private final int size;

  /** With its transpose, the Hessian in the common parameters. */
  private final double[][] half;

  /** By bin: ∂ν_b in the common parameters, and in the bin's own. */
  private final double[][] slopes;

  private final double[][] ownSlopes;

  /** By bin and own parameter: the Hessian's entries with the common parameters. */
  private final double[][][] crossed;

  private BinSlopes(BinnedLayout layout, double[] point, double[] first) {
    this.layout = layout;
    this.point = point;
    this.first = first;
    size = layout.common.length;
    half = new double[size][size];
    slopes = new double[layout.bins][size];
    ownSlopes = new double[layout.bins][];
    crossed = new double[layout.bins][][];
    for (int b = 0; b < layout.bins; b++) {
      ownSlopes[b] = new double[layout.own[b].length];
      crossed[b] = new double[layout.own[b].length][size];
    }
  }

  public static void addGradient(
      BinnedLayout layout, BinExpectation at, double[] first, double[] gradient) {
    for (int s = 0; s < at.shifted.length; s++) {
      addGradient(layout.templates.get(s), at.point, at.shifted[s], first, gradient);
    }
  }

  public static void addHessian(
      BinnedLayout layout, BinExpectation at, double[] first, double[] second, double[][] hessian) {
    BinSlopes sums = new BinSlopes(layout, at.point, first);
    for (int s = 0; s < at.shifted.length; s++) {
      sums.addTemplate(layout.templates.get(s), at.shifted[s], hessian);
    }
    for (int b = 0; b < layout.bins; b++) {
      sums.addBin(b, second[b], hessian);
    }
    int[] common = layout.common;
    for (int i = 0; i < common.length; i++) {
      double[] row = hessian[common[i]];
      for (int j = 0; j < common.length; j++) {
        row[common[j]] += sums.half[i][j] + sums.half[j][i];
      }
    }
  }

  /** Takes ∂ν_b / ∂θ; one pair of bin and parameter may come twice. */
  @FunctionalInterface
  public interface Sink {
    void add(int bin, int parameter, double slope);
  }

  /** The slopes of one process's counts that are not 0. */
  public static void ofProcess(BinnedLayout layout, int process, double[] point, Sink sink) {
    BinSlopes sums = new BinSlopes(layout, point, new double[layout.bins]);
    Template template = layout.templates.get(process);
    sums.addTemplate(template, template.shifted(point), null);
    for (int b = 0; b < layout.bins; b++) {
      for (int i = 0; i < sums.size + layout.own[b].length; i++) {
        double slope = i < sums.size ? sums.slopes[b][i] : sums.ownSlopes[b][i - sums.size];
        if (slope != 0) {
          sink.add(b, i < sums.size ? layout.common[i] : layout.own[b][i - sums.size], slope);
        }
      }
    }
  }

  private static void addGradient(
      Template template, double[] point, double[] shifted, double[] first, double[] gradient) {
    int[] varied = template.yieldFunction.varied;
    int scalings = template.scalings.size();
    double[] yieldSlopes = new double[varied.length];
    double[] relative = new double[scalings + template.binParameters.length];
    double[] unused = new double[Math.max(varied.length, relative.length)];
    double yieldFactor = template.yieldFunction.factors(point, yieldSlopes, unused);
    Jet formula = template.overallJet(point);
    double overall = yieldFactor * formula.value();
    double[] weights = new double[first.length];
    double sum = 0;
    for (int b = 0; b < first.length; b++) {
      double weight = first[b] * template.factors(point, b, relative, unused);
      sum += weight * shifted[b];
      weights[b] = overall * weight;
      for (int v = 0; v < relative.length; v++) {
        gradient[
                v < scalings
                    ? template.scalings.get(v).parameter
                    : template.binParameters[v - scalings][b]] +=
            weights[b] * shifted[b] * relative[v];
      }
    }
    for (CountVariation shift : template.shifts) {
      gradient[shift.parameter] += shift.slopeAlong(point, weights);
    }
    for (int k = 0; k < varied.length; k++) {
      gradient[varied[k]] += overall * sum * yieldSlopes[k];
    }
    for (int i = 0; i < template.overall.length; i++) {
      gradient[template.overall[i]] += yieldFactor * sum * formula.slope(i);
    }
  }

  /** All that has φ′ in it. Each factor is paired with the slopes of what came before it. */
  private void addTemplate(Template template, double[] shifted, double @Nullable [][] hessian) {
    int[] places = layout.places;
    int[] varied = template.yieldFunction.varied;
    double[] yieldSlopes = new double[varied.length];
    double[] yieldCurvatures = new double[varied.length];
    double yieldFactor = template.yieldFunction.factors(point, yieldSlopes, yieldCurvatures);
    Jet formula = template.overallJet(point);
    double[] overallSlopes = new double[size];
    for (int k = 0; k < varied.length; k++) {
      overallSlopes[places[varied[k]]] += yieldFactor * formula.value() * yieldSlopes[k];
    }
    for (int i = 0; i < template.overall.length; i++) {
      overallSlopes[places[template.overall[i]]] += yieldFactor * formula.slope(i);
    }

    // S = Σ_b φ′ A_b P_b and its slopes, which then grow into those of G S and of N G S.
    double[] sumSlopes = new double[size];
    double sum =
        addBins(
            template, shifted, yieldFactor * formula.value(), overallSlopes, sumSlopes, hessian);
    for (int i = 0; i < template.overall.length; i++) {
      double[] row = half[places[template.overall[i]]];
      addScaled(yieldFactor * formula.slope(i), sumSlopes, row, size);
      for (int j = 0; j < template.overall.length; j++) {
        row[places[template.overall[j]]] += yieldFactor * sum * formula.curvature(i, j) / 2;
      }
    }
    for (int i = 0; i < size; i++) {
      sumSlopes[i] *= formula.value();
    }
    for (int i = 0; i < template.overall.length; i++) {
      sumSlopes[places[template.overall[i]]] += sum * formula.slope(i);
    }
    for (int k = 0; k < varied.length; k++) {
      int place = places[varied[k]];
      addScaled(yieldFactor * yieldSlopes[k], sumSlopes, half[place], size);
      half[place][place] += yieldFactor * formula.value() * sum * yieldCurvatures[k] / 2;
      sumSlopes[place] += formula.value() * sum * yieldSlopes[k];
    }
  }

  /** Returns S, and adds the pairs within each bin. */
  private double addBins(
      Template template,
      double[] shifted,
      double overall,
      double[] overallSlopes,
      double[] sumSlopes,
      double @Nullable [][] hessian) {
    CountVariation[] shifts = template.shifts.toArray(new CountVariation[0]);
    double[] mixes = new double[4 * shifts.length];
    for (int k = 0; k < shifts.length; k++) {
      for (int order = 1; order <= 2; order++) {
        mixes[4 * k + 2 * order - 2] = shifts[k].weightOfUp(point, order);
        mixes[4 * k + 2 * order - 1] = shifts[k].weightOfDown(point, order);
      }
    }
    int scalings = template.scalings.size();
    double[] relative = new double[scalings + template.binParameters.length];
    double[] curvatures = new double[relative.length];
    double[] own = new double[size];
    double sum = 0;
    for (int b = 0; b < layout.bins; b++) {
      double product = template.factors(point, b, relative, curvatures);
      double shape = shifted[b] * product;
      double weight = first[b] * overall;
      Arrays.fill(own, 0);
      for (int k = 0; k < shifts.length; k++) {
        int place = layout.places[shifts[k].parameter];
        double up = product * shifts[k].up[b];
        double down = product * shifts[k].down[b];
        own[place] += mixes[4 * k] * up + mixes[4 * k + 1] * down;
        half[place][place] += weight * (mixes[4 * k + 2] * up + mixes[4 * k + 3] * down) / 2;
      }
      for (int v = 0; v < scalings; v++) {
        int place = layout.places[template.scalings.get(v).parameter];
        addScaled(weight * relative[v], own, half[place], size);
        half[place][place] += weight * shape * curvatures[v] / 2;
        own[place] += shape * relative[v];
      }
      sum += first[b] * shape;
      addScaled(first[b], own, sumSlopes, size);
      for (int i = 0; i < size; i++) {
        own[i] = overall * own[i] + shape * overallSlopes[i];
      }
      addScaled(1, own, slopes[b], size);
      for (int g = 0; g < template.binParameters.length; g++) {
        int parameter = template.binParameters[g][b];
        int place = Arrays.binarySearch(layout.own[b], parameter);
        double inverse = relative[scalings + g];
        ownSlopes[b][place] += overall * shape * inverse;
        addScaled(first[b] * inverse, own, crossed[b][place], size);
        for (int h = 0; hessian != null && h < g; h++) {
          addPair(
              hessian,
              parameter,
              template.binParameters[h][b],
              weight * shape * inverse * relative[scalings + h]);
        }
      }
    }
    return sum;
  }

  /** φ″ ∂ν ∂ν, and the bin's own parameters' rows. */
  private void addBin(int bin, double second, double[][] hessian) {
    double[] common = slopes[bin];
    for (int i = 0; second != 0 && i < size; i++) {
      addScaled(second * common[i], common, half[i], i);
      half[i][i] += second * common[i] * common[i] / 2;
    }
    int[] own = layout.own[bin];
    for (int g = 0; g < own.length; g++) {
      double weight = second * ownSlopes[bin][g];
      for (int i = 0; i < size; i++) {
        addPair(hessian, own[g], layout.common[i], crossed[bin][g][i] + weight * common[i]);
      }
      for (int h = 0; h < own.length; h++) {
        hessian[own[g]][own[h]] += weight * ownSlopes[bin][h];
      }
    }
  }

  private static void addScaled(double factor, double[] values, double[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += factor * values[i];
    }
  }

  private static void addPair(double[][] hessian, int one, int other, double value) {
    hessian[one][other] += value;
    hessian[other][one] += value;
  }
}
