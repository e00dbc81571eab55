package hep.asimov.fit;

import hep.asimov.data.Notice;
import java.util.List;
import java.util.Optional;

/**
 * What was found on one data set. Methods that name no parameter speak of the main one of interest.
 * A number that could not be found is NaN, and a warning says why. Not for implementing: methods
 * may be added.
 */
public interface Findings {
  String parameterOfInterest();

  /** Whether the global fit converged and determines every floating parameter. */
  boolean isValid();

  double best(String parameter);

  /** From the Hessian; 0 for a fixed parameter. */
  double error(String parameter);

  /** The error that the squared weights of the data imply; {@link #error} if they are counts. */
  double weightedError(String parameter);

  /** t at the null value, or 0 if the best value is not above it. It may be infinite. */
  double q0();

  /** t at the null value, on whichever side the best value lies. */
  double tNull();

  /** The decimal logarithm of the one-sided p-value of q0, which does not underflow. */
  double log10P0();

  /** The Monte Carlo error that the reference sample leaves on q0. */
  double q0Error();

  /** Z = √q0. */
  double significance();

  /** The two ends of the stretch around the best value with t ≤ 1, cut at the range. */
  double[] interval();

  double[] scanValues();

  /** The profile t at each of {@link #scanValues}. */
  double[] scanT();

  /** Five expected 95% CLs upper limits, from −2σ to +2σ. */
  double[] limitBands();

  /** The 95% CLs upper limit of observed data; NaN for an Asimov sample. */
  double observedLimit();

  /** On the main parameter of interest; largest first. */
  List<Impact> impacts();

  /** The sum of the weights, or the number of observed events. */
  double yield();

  /** All parameters' best values, errors, correlations and pulls. */
  FitSummary fit();

  /** One for each parameter that is of interest or scanned; the main one first. */
  List<ParameterFindings> profiles();

  ParameterFindings profile(String parameter);

  /** With its contours, if one was asked for. */
  Optional<Scan2D> scan2d();

  List<Notice> notices();

  /** The notices as sentences. */
  default List<String> warnings() {
    return Notice.texts(notices());
  }
}
