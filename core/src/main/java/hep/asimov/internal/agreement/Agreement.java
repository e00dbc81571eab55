package hep.asimov.internal.agreement;

import hep.asimov.fit.FitSummary;
import hep.asimov.fit.GoodnessOfFit;
import hep.asimov.internal.inference.StudyFindings;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How the model is spread over each channel, and whether the data agree. It makes no fit and no
 * toy, and takes a few passes over the events.
 *
 * @param goodness absent without data, or if their fit has failed
 */
public record Agreement(List<ChannelAgreement> channels, Optional<GoodnessOfFit> goodness) {
  /** The likelihood of the channels that have data, and its fit. */
  public record FittedData(Likelihood likelihood, FitSummary fit) {}

  /**
   * @param asimov on the same reference as the data
   * @param expected the findings on the Asimov sample, which say where q0 is taken
   */
  public static Agreement of(Likelihood asimov, StudyFindings expected, Optional<FittedData> data) {
    boolean hasQ0 =
        expected.nullPoint().length > 0 && expected.q0() > 1e-9 && Double.isFinite(expected.q0());
    return of(
        asimov,
        expected.parameterOfInterest(),
        hasQ0 ? Optional.of(expected.nullPoint()) : Optional.empty(),
        data);
  }

  static Agreement of(
      Likelihood asimov, String poi, Optional<double[]> nullFit, Optional<FittedData> data) {
    ModelLayout layout = asimov.model.layout;
    ComparedPoints points =
        ComparedPoints.of(
            layout,
            layout.indexOf(poi),
            nullFit,
            data.map(FittedData::fit),
            data.map(FittedData::likelihood));
    List<ChannelAgreement> channels = new ArrayList<>();
    GoodnessTests tests = new GoodnessTests();
    for (int c = 0; c < layout.channels.size(); c++) {
      ChannelRows rows =
          new ChannelRows(asimov.channels().get(c), data.map(FittedData::likelihood).orElse(null));
      ChannelComparison comparison = new ChannelComparison(rows, points);
      channels.add(comparison.agreement());
      comparison.addResiduals(tests);
    }
    return new Agreement(
        List.copyOf(channels),
        data.flatMap(
            fitted -> points.after().map(best -> tests.result(fitted.likelihood(), best))));
  }
}
