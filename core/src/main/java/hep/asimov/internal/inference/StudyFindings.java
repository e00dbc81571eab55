package hep.asimov.internal.inference;

import hep.asimov.data.Notice;
import hep.asimov.fit.Discovery;
import hep.asimov.fit.Findings;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.Impact;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.Scan2D;
import hep.asimov.fit.UpperLimit;
import hep.asimov.internal.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * All that was found on one data set. A number that is not known is NaN.
 *
 * @param yield Σ w, or the number of observed events
 * @param profiles one for each parameter of interest or scanned parameter; the main one first
 * @param nullPoint the fit with the main parameter at its null value; empty if there is none
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares findings.
public record StudyFindings(
    double yield,
    FitSummary fit,
    List<ParameterFindings> profiles,
    Optional<Scan2D> scan2d,
    double[] nullPoint,
    List<Notice> notices)
    implements Findings {
  public StudyFindings withNotices(List<Notice> others) {
    return new StudyFindings(this.yield(), fit, profiles, scan2d, nullPoint, others);
  }

  public ParameterFindings main() {
    return profiles.get(0);
  }

  public Discovery discovery() {
    return main().discovery().orElseThrow();
  }

  @Override
  public String parameterOfInterest() {
    return main().parameter();
  }

  @Override
  public boolean isValid() {
    return fit.valid();
  }

  @Override
  public double best(String parameter) {
    Names.parameterIndex("", parameter, List.copyOf(fit.best().keySet()));
    return Objects.requireNonNull(fit.best().get(parameter));
  }

  @Override
  public double error(String parameter) {
    Names.parameterIndex("", parameter, List.copyOf(fit.best().keySet()));
    return fit.errors().getOrDefault(parameter, 0.0);
  }

  @Override
  public double q0() {
    return discovery().q0();
  }

  @Override
  public double q0Error() {
    return discovery().q0Error();
  }

  @Override
  public double significance() {
    return discovery().significance();
  }

  @Override
  public double tNull() {
    return discovery().tNull();
  }

  @Override
  public double log10P0() {
    return discovery().log10P0();
  }

  @Override
  public double weightedError(String parameter) {
    return fit.weightedErrors().getOrDefault(parameter, error(parameter));
  }

  @Override
  public double[] interval() {
    return new double[] {main().interval().low(), main().interval().high()};
  }

  @Override
  public double[] scanValues() {
    return main().scan().values();
  }

  @Override
  public double[] scanT() {
    return main().scan().t();
  }

  @Override
  public double[] limitBands() {
    return main().limit().map(UpperLimit::bands).orElse(unknown(5));
  }

  @Override
  public double observedLimit() {
    return main().limit().map(UpperLimit::value).orElse(Double.NaN);
  }

  @Override
  public ParameterFindings profile(String parameter) {
    return profiles.get(
        Names.parameterIndex(
            "among those of interest or scanned, ",
            parameter,
            profiles.stream().map(ParameterFindings::parameter).toList()));
  }

  @Override
  public List<Impact> impacts() {
    return main().impacts();
  }

  static double[] unknown(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
