package hep.asimov.internal.validate;

import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An analysis's events in memory, with their ratios evaluated.
 *
 * @param references one for each channel
 * @param samples for each channel, the simulated events of the processes that have some
 */
public record EventSets(
    ModelLayout layout, List<Events> references, List<Map<String, Events>> samples) {
  /** The channels whose rows are random events, not bins. */
  public IntStream unbinned() {
    return IntStream.range(0, references.size())
        .filter(c -> layout.channels.get(c).referenceKind.isRandom());
  }

  /** A process's name, with its channel's where there are several. */
  public String label(int channel, String process) {
    return references.size() == 1 ? process : layout.channels.get(channel).name() + "/" + process;
  }

  /** The labels of the processes of unbinned channels that have no sample. */
  public List<String> unsimulated() {
    return unbinned()
        .boxed()
        .flatMap(
            c ->
                layout.channels.get(c).processes.stream()
                    .filter(process -> !samples.get(c).containsKey(process.name))
                    .map(process -> label(c, process.name)))
        .toList();
  }

  /** Whether any unbinned channel has a sample. */
  public boolean hasSamples() {
    return unbinned().anyMatch(c -> !samples.get(c).isEmpty());
  }

  /**
   * Whether every process of the unbinned channels has a sample, and a yield that is not negative.
   */
  public boolean isSimulated() {
    return unsimulated().isEmpty()
        && unbinned()
            .allMatch(
                c ->
                    layout.channels.get(c).isNormalised()
                        && Arrays.stream(layout.channels.get(c).yields(layout.generatingPoint()))
                            .allMatch(yield -> yield >= 0));
  }

  /**
   * The conventional Asimov sample: each process's simulated events, weighted to its yield at θ_A
   * and fitted as data with the given model's normalisers. A binned channel gives its expected
   * counts.
   */
  public Likelihood weightedSimulation(LoadedModel model) {
    double[] origin = layout.generatingPoint();
    List<Events> data = new ArrayList<>();
    for (int c = 0; c < references.size(); c++) {
      ChannelLayout channel = layout.channels.get(c);
      if (!channel.referenceKind.isRandom()) {
        data.add(new Events(references.get(c).columns, model.asimov().counts(c)));
      } else {
        double[] yields = channel.yields(origin);
        Map<String, Events> own = samples.get(c);
        data.add(
            Events.concatenate(
                IntStream.range(0, yields.length)
                    .mapToObj(
                        s ->
                            weightedTo(
                                yields[s],
                                Objects.requireNonNull(own.get(channel.processes.get(s).name))))
                    .toList()));
      }
    }
    return model.observed(data, origin);
  }

  private static Events weightedTo(double yield, Events sample) {
    double factor = yield / Arrays.stream(sample.weights).sum();
    return new Events(
        sample.columns, Arrays.stream(sample.weights).map(weight -> weight * factor).toArray());
  }
}
