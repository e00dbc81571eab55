package hep.asimov.internal.toys;

import hep.asimov.data.Columns;
import hep.asimov.internal.Scales;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A channel whose shapes never move, so that h = Σ c_s r_s with fixed r_s and c_s = λ_s / Z_s. */
final class FixedShapeChannel {

  private static final int GUARD_STEPS = 32;

  /** Enough to count as a row, and too little to show in any sum. */
  private static final double GUARD_WEIGHT = 1e-200;

  private final ChannelLayout layout;
  private final Events reference;
  private final List<String> names;

  /** Z_s. */
  private final double[] normalisers;

  FixedShapeChannel(ChannelLayout layout, Events reference) {
    this.layout = layout;
    this.reference = reference;
    names =
        layout.processes.stream()
            .map(process -> Objects.requireNonNull(process.stored).column())
            .toList();
    normalisers =
        Arrays.stream(columns(reference))
            .mapToDouble(ratios -> mean(ratios, reference.weights))
            .toArray();
  }

  /** r_s, by process and row. */
  double[][] columns(Events events) {
    return names.stream().map(events.columns::column).toArray(double[][]::new);
  }

  Events events(double[][] columns, double[] weights) {
    Map<String, double[]> named = new LinkedHashMap<>();
    for (int s = 0; s < columns.length; s++) {
      named.put(names.get(s), columns[s]);
    }
    return new Events(Columns.of("channel '" + layout.name() + "'", named), weights);
  }

  double[] coefficients(double[] point) {
    double[] coefficients = layout.yields(point);
    Arrays.setAll(
        coefficients,
        s -> coefficients[s] / (layout.processes.get(s).normalised ? normalisers[s] : 1));
    return coefficients;
  }

  /** The expected number of events. */
  double total(double[] point) {
    double[] yields = layout.yields(point);
    return IntStream.range(0, yields.length)
        .mapToDouble(s -> yields[s] * (layout.processes.get(s).normalised ? 1 : normalisers[s]))
        .sum();
  }

  /** h at one point over h at another, for each row. */
  double[] ratios(Events events, double[] point, double[] origin) {
    double[][] columns = columns(events);
    double[] above = coefficients(point);
    double[] below = coefficients(origin);
    double[] ratios = new double[events.rows()];
    for (int row = 0; row < ratios.length; row++) {
      ratios[row] = dot(above, columns, row) / dot(below, columns, row);
    }
    return ratios;
  }

  static double dot(double[] coefficients, double[][] columns, int row) {
    double sum = 0;
    for (int s = 0; s < coefficients.length; s++) {
      sum += coefficients[s] * columns[s][row];
    }
    return sum;
  }

  /**
   * All that a fit needs of the reference: one row that has its Z_s, and the rows whose intensity
   * is the first to turn negative as each parameter crosses its range.
   */
  Events outline(ModelLayout model) {

    double[][] columns = columns(reference);
    int[] guards = guards(model, columns);
    double[][] kept = new double[columns.length][1 + guards.length];
    for (int s = 0; s < kept.length; s++) {
      kept[s][0] = normalisers[s];
      for (int i = 0; i < guards.length; i++) {
        kept[s][i + 1] = columns[s][guards[i]];
      }
    }
    double[] weights = new double[1 + guards.length];
    Arrays.setAll(weights, i -> i == 0 ? 1 : GUARD_WEIGHT);
    return events(kept, weights);
  }

  private int[] guards(ModelLayout model, double[][] columns) {
    boolean signed = Arrays.stream(columns).anyMatch(ratios -> ratios[lowest(ratios)] < 0);
    double[] origin = model.generatingPoint();
    Set<Integer> guards = new TreeSet<>();
    for (int i = 0; i < origin.length; i++) {
      for (double value : probes(model.parameters.get(i), model.scales.of(i), model.isCurved(i))) {
        double[] point = origin.clone();
        point[i] = value;
        if (signed || Arrays.stream(coefficients(point)).anyMatch(c -> c < 0)) {
          guards.add(lowest(ratios(reference, point, origin)));
        }
      }
    }
    return guards.stream().mapToInt(Integer::intValue).toArray();
  }

  private static double[] probes(Parameter parameter, double scale, boolean curved) {
    double reach = 1000 * scale;
    double low = Scales.clamp(parameter, parameter.value() - reach);
    double high = Scales.clamp(parameter, parameter.value() + reach);
    int steps = curved ? GUARD_STEPS : 1;
    return IntStream.rangeClosed(0, parameter.isFixed() ? -1 : steps)
        .mapToDouble(step -> low + (high - low) * Math.pow((double) step / steps, 2))
        .toArray();
  }

  private static int lowest(double[] values) {
    int lowest = 0;
    for (int row = 1; row < values.length; row++) {
      lowest = values[row] < values[lowest] || Double.isNaN(values[lowest]) ? row : lowest;
    }
    return lowest;
  }

  private static double mean(double[] values, double[] weights) {
    double sum = 0;
    double total = 0;
    for (int row = 0; row < values.length; row++) {
      sum += weights[row] * values[row];
      total += weights[row];
    }
    return sum / total;
  }
}
