package hep.asimov.internal.agreement;

import hep.asimov.fit.FitSummary;
import hep.asimov.internal.Scales;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The points at which the model is looked at.
 *
 * @param released the fit after, with errors for what it has left at the end of a range
 * @param withSignal the generating point; if that has no signal, one unit more
 * @param withoutSignal the generating point with the null value
 * @param nullFit the fit to the Asimov sample at the null value, if there is a q0
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
record ComparedPoints(
    ParameterPoint before,
    Optional<ParameterPoint> after,
    Optional<ParameterPoint> released,
    double[] withSignal,
    double[] withoutSignal,
    Optional<double[]> nullFit) {
  static ComparedPoints of(
      ModelLayout layout,
      int poi,
      Optional<double[]> nullFit,
      Optional<FitSummary> fit,
      Optional<Likelihood> data) {
    Parameter parameter = layout.parameters.get(poi);
    double[] with = layout.generatingPoint();
    double[] without = with.clone();
    without[poi] = Scales.clamp(parameter, parameter.nullValue());
    if (with[poi] == without[poi]) {
      with[poi] = Scales.clamp(parameter, with[poi] + 1);
    }
    Optional<ParameterPoint> after =
        fit.filter(found -> found.best().values().stream().allMatch(Double::isFinite))
            .map(found -> ParameterPoint.afterFit(layout, found));
    return new ComparedPoints(
        ParameterPoint.beforeFit(layout),
        after,
        after.flatMap(point -> data.flatMap(point::released)),
        with,
        without,
        nullFit);
  }

  /** Before the fit and, if there is one, after it. */
  List<double[]> values() {
    return Stream.concat(Stream.of(before), after.stream()).map(point -> point.values).toList();
  }
}
