package hep.asimov.internal.layout;

import hep.asimov.internal.formula.Jet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of Σ_b φ_b(ν_b) over a channel's bins, given φ′ and φ″. A parameter may stand in
 * several factors of a template; each place counts as a variable, and they meet in the sums.
 */
public final class BinSlopes {
  private final BinnedLayout layout;
  private final double[] point;
  private final double[] first;
  private final double @Nullable [][] hessian;

  /** By bin: ∂ν_b in the common parameters and then in the bin's own. */
  private final double[][] slopes;

  private BinSlopes(
      BinnedLayout layout, double[] point, double[] first, double @Nullable [][] hessian) {
    this.layout = layout;
    this.point = point;
    this.first = first;
    this.hessian = hessian;
    slopes = new double[layout.bins][];
    Arrays.setAll(slopes, b -> new double[layout.common.length + layout.own[b].length]);
  }

  /** Adds to the gradient and, if there is one, to the Hessian. */
  public static void add(
      BinnedLayout layout,
      double[] point,
      double[] first,
      double[] second,
      double[] gradient,
      double @Nullable [][] hessian) {
    BinSlopes sums = new BinSlopes(layout, point, first, hessian);
    layout.templates.forEach(sums::addTemplate);
    for (int b = 0; b < layout.bins; b++) {
      int[] parameters = Arrays.copyOf(layout.common, sums.slopes[b].length);
      System.arraycopy(layout.own[b], 0, parameters, layout.common.length, layout.own[b].length);
      double[] ofBin = sums.slopes[b];
      for (int i = 0; i < parameters.length; i++) {
        gradient[parameters[i]] += first[b] * ofBin[i];
        double weighted = second[b] * ofBin[i];
        for (int j = 0; hessian != null && weighted != 0 && j < parameters.length; j++) {
          hessian[parameters[i]][parameters[j]] += weighted * ofBin[j];
        }
      }
    }
  }

  /** Takes one derivative of one bin. */
  @FunctionalInterface
  public interface Sink {
    void add(int bin, int parameter, double slope);
  }

  /** Hands over each ∂ν_b / ∂θ of one process that is not 0. */
  public static void ofProcess(BinnedLayout layout, int process, double[] point, Sink sink) {
    BinSlopes sums = new BinSlopes(layout, point, new double[layout.bins], null);
    sums.addTemplate(layout.templates.get(process));
    int common = layout.common.length;
    for (int b = 0; b < layout.bins; b++) {
      for (int i = 0; i < sums.slopes[b].length; i++) {
        if (sums.slopes[b][i] != 0) {
          sink.add(b, i < common ? layout.common[i] : layout.own[b][i - common], sums.slopes[b][i]);
        }
      }
    }
  }

  /** With ν_b = F · A_b · P_b, where A holds the shifts and P the factors. */
  private void addTemplate(Template template) {
    Jet overall = template.overallJet(point);
    int shifts = template.shifts.size();
    int common = shifts + template.scalings.size();
    int factors = template.scalings.size() + template.binParameters.length;
    int[] parameters =
        Arrays.copyOf(
            template.variations().mapToInt(one -> one.parameter).toArray(), shifts + factors);
    int[] places = commonPlaces(parameters, common);
    int[] overallPlaces = commonPlaces(template.overall, template.overall.length);
    double[] shifted = template.shifted(point);
    double[][] shiftSlopes = shiftDerivatives(template, 1);
    double[][] shiftCurvatures = hessian == null ? shiftSlopes : shiftDerivatives(template, 2);
    double[] relative = new double[factors];
    double[] relativeSecond = new double[factors];
    double[] shapeSlopes = new double[parameters.length];
    double[] slopeSums = new double[common];
    double shapeSum = 0;
    for (int b = 0; b < layout.bins; b++) {
      double product = template.factors(point, b, relative, relativeSecond);
      double shape = shifted[b] * product;
      for (int v = common; v < parameters.length; v++) {
        parameters[v] = template.binParameters[v - common][b];
        places[v] = layout.common.length + Arrays.binarySearch(layout.own[b], parameters[v]);
      }
      for (int i = 0; i < overallPlaces.length; i++) {
        slopes[b][overallPlaces[i]] += overall.slope(i) * shape;
      }
      for (int v = 0; v < parameters.length; v++) {
        shapeSlopes[v] = v < shifts ? shiftSlopes[v][b] * product : shape * relative[v - shifts];
        slopes[b][places[v]] += overall.value() * shapeSlopes[v];
      }
      if (hessian == null) {
        continue;
      }
      shapeSum += first[b] * shape;
      double weight = first[b] * overall.value();
      for (int v = 0; v < parameters.length; v++) {
        hessian[parameters[v]][parameters[v]] +=
            weight
                * (v < shifts
                    ? shiftCurvatures[v][b] * product
                    : shape * relativeSecond[v - shifts]);
        for (int w = 0; v >= shifts && w < v; w++) {
          addPair(
              hessian,
              parameters[v],
              parameters[w],
              weight * shapeSlopes[w] * relative[v - shifts]);
        }
        if (v < common) {
          slopeSums[v] += first[b] * shapeSlopes[v];
        } else {
          addWithOverall(hessian, template, overall, parameters[v], first[b] * shapeSlopes[v]);
        }
      }
    }
    if (hessian != null) {
      for (int v = 0; v < common; v++) {
        addWithOverall(hessian, template, overall, parameters[v], slopeSums[v]);
      }
      for (int i = 0; i < overallPlaces.length; i++) {
        double[] row = hessian[template.overall[i]];
        for (int j = 0; j < overallPlaces.length; j++) {
          row[template.overall[j]] += shapeSum * overall.curvature(i, j);
        }
      }
    }
  }

  private int[] commonPlaces(int[] parameters, int count) {
    int[] places = new int[parameters.length];
    for (int v = 0; v < count; v++) {
      places[v] = Arrays.binarySearch(layout.common, parameters[v]);
    }
    return places;
  }

  private double[][] shiftDerivatives(Template template, int order) {
    double[][] derivatives = new double[template.shifts.size()][layout.bins];
    for (int j = 0; j < derivatives.length; j++) {
      template.shifts.get(j).addShift(point, order, derivatives[j]);
    }
    return derivatives;
  }

  private static void addWithOverall(
      double[][] hessian, Template template, Jet overall, int parameter, double slope) {
    for (int i = 0; i < template.overall.length; i++) {
      addPair(hessian, parameter, template.overall[i], slope * overall.slope(i));
    }
  }

  private static void addPair(double[][] hessian, int one, int other, double value) {
    hessian[one][other] += value;
    hessian[other][one] += value;
  }
}
