package hep.asimov.model;

import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.Names;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A region of the analysis: processes on one reference sample, and perhaps data. Immutable. */
public final class Channel {
  private final String name;
  private final Ntuple reference;
  private final List<PhysicsProcess> processes;
  private @Nullable String weight;
  private @Nullable Ntuple observed;
  private @Nullable String observedWeight;
  private boolean binned;

  private Channel(String name, Ntuple reference, List<PhysicsProcess> processes) {
    this.name = name;
    this.reference = reference;
    this.processes = List.copyOf(processes);
  }

  /** The reference events have equal weights. */
  public static Channel of(String name, Ntuple reference, List<PhysicsProcess> processes) {
    if (processes.isEmpty()) {
      throw new InputException("channel '" + name + "' has no process");
    }
    Names.requireDistinct("process", processes.stream().map(PhysicsProcess::name).toList());
    return new Channel(name, reference, processes);
  }

  /** The reference's column of weights ω, in any unit. Rows of weight 0 are skipped. */
  public Channel withWeight(String column) {
    return changed(copy -> copy.weight = column);
  }

  /** Observed events, with the columns that the ratios read. */
  public Channel withObserved(Ntuple events) {
    return changed(
        copy -> {
          copy.observed = events;
          copy.observedWeight = null;
        });
  }

  /** Observed events, with a column that says how many times each counts. */
  public Channel withObserved(Ntuple events, String weightColumn) {
    return changed(
        copy -> {
          copy.observed = events;
          copy.observedWeight = weightColumn;
        });
  }

  /** The reference rows are bins, not random draws: they carry no integration error. */
  public Channel asBinned() {
    return changed(copy -> copy.binned = true);
  }

  public String name() {
    return name;
  }

  public Ntuple reference() {
    return reference;
  }

  public Optional<String> weight() {
    return Optional.ofNullable(weight);
  }

  public List<PhysicsProcess> processes() {
    return processes;
  }

  public Optional<Ntuple> observed() {
    return Optional.ofNullable(observed);
  }

  public Optional<String> observedWeight() {
    return Optional.ofNullable(observedWeight);
  }

  public boolean isBinned() {
    return binned;
  }

  private Channel changed(Consumer<Channel> change) {
    Channel copy = new Channel(name, reference, processes);
    copy.weight = weight;
    copy.observed = observed;
    copy.observedWeight = observedWeight;
    copy.binned = binned;
    change.accept(copy);
    return copy;
  }
}
