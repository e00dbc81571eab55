package hep.asimov.internal.inference;

import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.multistart.MinimumSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One fit to the data that there are, without scans: to the channels that are not blinded, or for
 * the point of a post-fit Asimov sample.
 */
public final class DataFit {
  private final Likelihood data;
  private final Minimum best;
  public final FitSummary summary;

  /** Parameters that these data cannot feel stay at their values. */
  public DataFit(
      Likelihood data,
      Minimizer minimizer,
      boolean holdsPois,
      Notice.DataSet dataSet,
      NoticeLog notes) {
    this.data = data;
    ModelLayout layout = data.model.layout;
    Set<Integer> felt =
        data.channels().stream()
            .flatMapToInt(term -> Arrays.stream(term.layout().parameters))
            .boxed()
            .collect(Collectors.toSet());
    boolean[] held = holdsPois ? layout.held(layout.pois()) : layout.held();
    for (int i = 0; i < held.length; i++) {
      held[i] |= !felt.contains(i) && !layout.constraints.has(i);
    }
    MinimumSearch search = new MinimumSearch(data, minimizer, held);
    best = GlobalFit.ofData(search);
    NoticeLog own = new NoticeLog();
    best.failure().ifPresent(cause -> own.fail("fit-failed", "The fit failed: " + cause + "."));
    summary =
        best.isConverged()
            ? FitSummaries.of(search, best, new Covariance(search, best, own), List.of(), own)
            : FitSummaries.unknown(search, best);
    notes.addAll(dataSet, own.notices());
  }

  /** The Asimov sample at this fit, unless there is none. */
  public Optional<Likelihood> asimov(NoticeLog notes) {
    if (!best.isConverged()) {
      notes.fail(
          "no-postfit-sample",
          "There is no post-fit Asimov sample, since the fit to the data failed.");
      return Optional.empty();
    }
    try {
      return Optional.of(data.asimovAt(best.point()));
    } catch (InputException e) {
      notes.fail(
          "no-postfit-sample", "There is no post-fit Asimov sample: " + e.getMessage() + ".");
      return Optional.empty();
    }
  }
}
