package hep.asimov.internal.layout;

import hep.asimov.internal.formula.Jet;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.model.Interpolation;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One process of a channel of counts. In bin b it expects
 *
 * <pre>ν_b = F(θ) · (count_b + Σ shifts_b) · Π factors_b</pre>
 *
 * F is the formula times the yield factors. The factors are varied counts and the bins' own
 * parameters. Counts of one sign follow a total that is interpolated by itself, as an unbinned
 * process does; signed ones could sum to 0, so each of their bins goes its own way.
 */
final class Template {
  final String name;
  final double[] nominal;
  final YieldFunction yieldFunction;
  final List<CountVariation> shifts;
  final List<CountVariation> scalings;

  /** For each list of bin factors, the parameter of each bin. */
  final int[][] binParameters;

  /** The parameters of G, which is F without its yield factors. */
  final int[] overall;

  private final boolean followsTotal;
  private final double total;
  private final int[] placeInOverall;

  Template(PhysicsProcess process, List<String> names) {
    name = process.name();
    nominal = process.counts().orElseThrow();
    total = Arrays.stream(nominal).sum();
    Map<Systematic, CountVariation> varied = new LinkedHashMap<>();
    process.systematics().stream()
        .filter(one -> one.countsUp().isPresent())
        .forEach(
            one ->
                varied.put(one, new CountVariation(one, nominal, names.indexOf(one.parameter()))));
    shifts = varied.values().stream().filter(CountVariation::isShift).toList();
    varied.values().removeAll(shifts);
    scalings = List.copyOf(varied.values());
    followsTotal = process.isNormalised() && needsTotal(List.copyOf(varied.keySet()));
    List<Systematic> onYield =
        process.systematics().stream()
            .map(one -> followsTotal && varied.containsKey(one) ? withTotals(one) : one)
            .toList();
    yieldFunction = new YieldFunction(process.factorFormula(), onYield, names);

    binParameters =
        process.binFactors().stream()
            .map(ofBins -> ofBins.stream().mapToInt(names::indexOf).toArray())
            .toArray(int[][]::new);
    overall =
        IntStream.concat(
                followsTotal ? scalings.stream().mapToInt(one -> one.parameter) : IntStream.empty(),
                yieldFunction.formulaParameters())
            .distinct()
            .toArray();
    placeInOverall = new int[names.size()];
    for (int i = 0; i < overall.length; i++) {
      placeInOverall[overall[i]] = i;
    }
  }

  private boolean needsTotal(List<Systematic> varied) {
    boolean oneSign =
        total != 0
            && Stream.concat(
                    Stream.of(nominal),
                    varied.stream()
                        .flatMap(
                            one ->
                                Stream.of(
                                    one.countsUp().orElseThrow(), one.countsDown().orElseThrow())))
                .allMatch(counts -> Arrays.stream(counts).allMatch(count -> count / total >= 0));
    // The bins of a lone straight line sum to the interpolated total anyway.
    boolean loneLine =
        varied.size() == 1
            && varied.get(0).interpolation() == Interpolation.LINEAR
            && varied.get(0).yieldUp() == 1
            && varied.get(0).yieldDown() == 1;
    return oneSign && !varied.isEmpty() && !loneLine;
  }

  private Systematic withTotals(Systematic systematic) {
    return systematic.withYield(
        systematic.yieldUp() * Arrays.stream(systematic.countsUp().orElseThrow()).sum() / total,
        systematic.yieldDown()
            * Arrays.stream(systematic.countsDown().orElseThrow()).sum()
            / total);
  }

  /** The parameters that may move every bin. */
  IntStream commonParameters() {
    return IntStream.concat(
        yieldFunction.parameters(), variations().mapToInt(one -> one.parameter));
  }

  Stream<CountVariation> variations() {
    return Stream.concat(shifts.stream(), scalings.stream());
  }

  Stream<Effect> effects() {
    return Stream.<Stream<? extends Effect>>of(
            yieldFunction.effects(),
            variations(),
            Arrays.stream(binParameters).flatMapToInt(Arrays::stream).mapToObj(Effect.OnBin::new))
        .flatMap(some -> some);
  }

  /** ν_b at a point that differs in one parameter from that of {@link #shifted}. */
  double[] expected(double[] point, double[] shifted, double[] moved, int parameter) {
    double[] counts = shifted.clone();
    for (CountVariation shift : shifts) {
      if (shift.parameter == parameter) {
        shift.addShift(point, -1, counts);
        shift.addShift(moved, 1, counts);
      }
    }
    return expected(moved, counts);
  }

  /** ν_b, given {@link #shifted}. */
  double[] expected(double[] point, double[] shifted) {
    double[] counts = shape(point, shifted);
    double factor = yieldFunction.value(point) / (followsTotal ? scaledTotal(point) : 1);
    for (int b = 0; b < counts.length; b++) {
      counts[b] *= factor;
    }
    return counts;
  }

  /** ν_b without F. */
  double[] shape(double[] point, double[] shifted) {
    double[] counts = shifted.clone();
    for (CountVariation scaling : scalings) {
      for (int b = 0; b < counts.length; b++) {
        counts[b] *= scaling.factors[b].value(point[scaling.parameter]);
      }
    }
    for (int[] parameters : binParameters) {
      for (int b = 0; b < counts.length; b++) {
        counts[b] *= point[parameters[b]];
      }
    }
    return counts;
  }

  /** count_b + Σ shifts_b. */
  double[] shifted(double[] point) {
    double[] counts = nominal.clone();
    for (CountVariation shift : shifts) {
      shift.addShift(point, 1, counts);
    }
    return counts;
  }

  /** Returns Π factors_b, and writes each one's relative slope and curvature: scalings first. */
  double factors(double[] point, int bin, double[] slopes, double[] curvatures) {
    double product = scalings(point, bin, slopes, curvatures);
    for (int g = 0; g < binParameters.length; g++) {
      double value = point[binParameters[g][bin]];
      double factor = value == 0 ? Interpolant.ALMOST_ZERO : value;
      product *= factor;
      slopes[scalings.size() + g] = 1 / factor;
      curvatures[scalings.size() + g] = 0;
    }
    return product;
  }

  /** G with its derivatives in {@link #overall}. */
  Jet overallJet(double[] point) {
    Jet jet = yieldFunction.formulaJet(point, placeInOverall, overall.length);
    return followsTotal ? jet.times(inverseTotal(point)) : jet;
  }

  private double scalings(double[] point, int bin, double[] slopes, double[] curvatures) {
    double product = 1;
    for (int k = 0; k < scalings.size(); k++) {
      CountVariation scaling = scalings.get(k);
      product *= scaling.factors[bin].value(point[scaling.parameter], slopes, curvatures, k);
    }
    return product;
  }

  /** The sum of the bins with their scalings, over the nominal sum. */
  private double scaledTotal(double[] point) {
    double sum = 0;
    for (int b = 0; b < nominal.length; b++) {
      double share = nominal[b] / total;
      for (CountVariation scaling : scalings) {
        share *= scaling.factors[b].value(point[scaling.parameter]);
      }
      sum += share;
    }
    return sum;
  }

  private Jet inverseTotal(double[] point) {
    int n = scalings.size();
    double sum = scaledTotal(point);
    double[] slopes = new double[n];
    double[] curvatures = new double[n];
    double[] first = new double[overall.length];
    double[][] second = Parallel.triangle(overall.length);
    for (int b = 0; b < nominal.length; b++) {
      double share = nominal[b] / total * scalings(point, b, slopes, curvatures) / sum;
      for (int k = 0; k < n; k++) {
        first[k] += share * slopes[k];
        for (int l = 0; l <= k; l++) {
          second[k][l] += share * (l == k ? curvatures[k] : slopes[k] * slopes[l]);
        }
      }
    }
    return Jet.of(
        1 / sum,
        overall.length,
        k -> -first[k] / sum,
        (k, l) -> (2 * first[k] * first[l] - second[k][l]) / sum);
  }
}
