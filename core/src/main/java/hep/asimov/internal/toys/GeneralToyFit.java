package hep.asimov.internal.toys;

import hep.asimov.internal.layout.Events;
import hep.asimov.internal.likelihood.BlockedSample;
import hep.asimov.internal.likelihood.LoadedModel;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The fits of a toy of any model. Where shapes move, most of their work would be Z_s(θ), so a few
 * rows stand in for the reference while the minima are sought. The whole reference then gives the
 * values there, which leaves an error of second order, or takes over if the two disagree.
 */
final class GeneralToyFit {
  private final ToyModel model;
  private final LoadedModel exact;
  private final Optional<LoadedModel> surrogate;
  private final double tolerance;

  /** {@code exact} is the model on the {@code outlines}. */
  GeneralToyFit(ToyModel model, List<Events> outlines, LoadedModel exact, double tolerance) {
    this.model = model;
    this.exact = exact;
    this.tolerance = tolerance;
    List<Events> few =
        IntStream.range(0, outlines.size())
            .mapToObj(
                c ->
                    tolerance == 0
                        ? outlines.get(c)
                        : SurrogateRows.of(model, c, tolerance).orElse(outlines.get(c)))
            .toList();
    surrogate =
        few.equals(outlines) ? Optional.empty() : Optional.of(LoadedModel.of(model.layout, few));
  }

  /** How many rows stand in for the references; 0 if the references themselves serve. */
  long surrogateRows() {
    return surrogate.map(LoadedModel::points).orElse(0L);
  }

  HypothesisFits fit(List<Events> events, double[] observations, double[] tested) {
    List<BlockedSample> samples = LoadedModel.samples(model.layout, events);
    return surrogate
        .map(few -> model.fit(few.onSamples(samples, observations), tested))
        .flatMap(fits -> fits.confirmedBy(exact.onSamples(samples, observations), 10 * tolerance))
        .orElseGet(() -> model.fit(exact.onSamples(samples, observations), tested));
  }

  HypothesisFits fitExactly(List<Events> events, double[] observations, double[] tested) {
    return model.fit(exact.observed(events, observations), tested);
  }
}
