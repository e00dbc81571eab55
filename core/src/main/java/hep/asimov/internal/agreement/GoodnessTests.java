package hep.asimov.internal.agreement;

import hep.asimov.fit.GoodnessOfFit;
import hep.asimov.fit.GoodnessTest;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Collects the channels' residuals, and makes one p-value of their tests. */
final class GoodnessTests {
  final List<BinResiduals> binned = new ArrayList<>();
  final List<EventResiduals> unbinned = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  GoodnessOfFit result(Likelihood data, ParameterPoint best) {
    Information information =
        new Information(data.model.layout.constraints, best, binned, unbinned);
    FitAllowance allowance = new FitAllowance(information, best.values.length, unbinned);
    List<HistogramTest> histograms =
        unbinned.stream()
            .flatMap(
                channel ->
                    IntStream.range(0, channel.quantities.size())
                        .mapToObj(q -> new HistogramTest(channel, q, allowance)))
            .filter(test -> test.degreesOfFreedom > 0)
            .toList();
    SaturatedTest saturated = new SaturatedTest(data, best, binned, information, allowance);

    List<GoodnessTest> tests = new ArrayList<>();
    int count = histograms.size();
    double[][] correlations = Parallel.triangle(count + (saturated.testsAnything() ? 1 : 0));
    for (int i = 0; i < count; i++) {
      tests.add(histograms.get(i).result());
      for (int j = 0; j < i; j++) {
        correlations[i][j] = histograms.get(i).correlation(histograms.get(j));
      }
    }
    if (saturated.testsAnything()) {
      tests.add(saturated.result());
      DMatrixRMaj fromBins = allowance.covarianceFromBins();
      for (int j = 0; j < count; j++) {
        correlations[count][j] =
            histograms.get(j).correlationWithBins(fromBins, saturated.variance);
      }
      if (saturated.isSparse()) {
        notes.add(
            "The bins expect too few events for a chi-square, so the saturated model's p-value comes from the Poisson mean and variance of its statistic, and is rough.");
      }
    }
    double smallest = tests.stream().mapToDouble(GoodnessTest::p).min().orElse(Double.NaN);
    return new GoodnessOfFit(
        Double.isNaN(smallest) ? smallest : SmallestP.chance(smallest, correlations), tests, notes);
  }
}
