package hep.asimov.internal.likelihood;

import hep.asimov.data.Notice;
import hep.asimov.internal.Names;
import hep.asimov.internal.layout.ModelLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A model's reference events with their ratios evaluated, on which its likelihoods stand. */
public class ReferenceSamples {
  public final ModelLayout layout;

  /** One for each channel, with weights that sum to 1. */
  public final List<BlockedSample> references;

  private final Map<Integer, double[]> peakSteps = new HashMap<>();

  ReferenceSamples(ModelLayout layout, List<BlockedSample> references) {
    this.layout = layout;
    this.references = references.stream().map(BlockedSample::normalised).toList();
  }

  /** Whether a reference has negative weights, so that t is not provably least at θ_A. */
  public boolean isSigned() {
    return references.stream().anyMatch(sample -> sample.negativePart() > 0);
  }

  /** Values across the range in steps of a peak's width; none if the parameter moves no peak. */
  public synchronized double[] peakSteps(int parameter) {
    double[] steps = peakSteps.get(parameter);
    if (steps == null) {
      steps =
          layout.isCurved(parameter) ? PeakSteps.of(layout, references, parameter) : new double[0];
      peakSteps.put(parameter, steps);
    }
    return steps;
  }

  /** M, over all channels. */
  public long points() {
    return references.stream().mapToLong(BlockedSample::rows).sum();
  }

  /** What the user should know of the ratios and the parameters. */
  public List<Notice> notices() {
    List<Notice> notices = new ArrayList<>(layout.model.notices());
    references.forEach(
        sample -> notices.addAll(ClosureChecks.oddNormalisers(sample, layout.generatingPoint())));
    references.forEach(
        sample ->
            notices.addAll(ClosureChecks.vanishingNormalisers(sample, layout.generatingPoint())));
    notices.addAll(layout.ratioNotices());
    List<String> unused =
        IntStream.range(0, layout.names.size())
            .filter(i -> !layout.isUsed(i))
            .mapToObj(layout.names::get)
            .toList();
    if (!unused.isEmpty()) {
      notices.add(
          Notice.warning(
              "unused-parameter",
              "No process depends on "
                  + Names.list(unused)
                  + ", which therefore "
                  + (unused.size() == 1 ? "has" : "have")
                  + " no effect."));
    }
    return notices;
  }
}
