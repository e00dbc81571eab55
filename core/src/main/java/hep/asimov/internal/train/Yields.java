package hep.asimov.internal.train;

import hep.asimov.internal.formula.Formula;
import hep.asimov.model.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The processes' yields λ_s, with one parameter at a time away from the generating point. */
final class Yields {
  private final List<Formula> formulas;
  private final Map<String, Double> generating = new HashMap<>();

  Yields(List<SimulatedProcess> processes, List<Parameter> parameters) {
    formulas = processes.stream().map(SimulatedProcess::yield).toList();
    parameters.forEach(parameter -> generating.put(parameter.name(), parameter.value()));
  }

  double[] generating() {
    return at(generating);
  }

  double[] at(Parameter parameter, double value) {
    Map<String, Double> point = new HashMap<>(generating);
    point.put(parameter.name(), value);
    return at(point);
  }

  /** A difference within the range, which stays finite for √μ at 0. */
  double[] slopes(Parameter parameter, double value) {
    double size = Math.max(Math.abs(parameter.value()), Math.abs(value));
    double step = 1e-5 * (size > 0 ? size : Math.min(1, parameter.upper() - parameter.lower()));
    double low = Math.max(parameter.lower(), value - step);
    double high = Math.min(parameter.upper(), value + step);
    double[] below = at(parameter, low);
    double[] above = at(parameter, high);
    return IntStream.range(0, below.length)
        .mapToDouble(s -> (above[s] - below[s]) / (high - low))
        .map(slope -> Double.isFinite(slope) ? slope : 0)
        .toArray();
  }

  private double[] at(Map<String, Double> point) {
    return formulas.stream()
        .mapToDouble(
            formula ->
                formula.value(
                    formula.variables().stream()
                        .mapToDouble(name -> Objects.requireNonNull(point.get(name)))
                        .toArray()))
        .toArray();
  }
}
