package hep.asimov.model;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A region of the analysis: processes on one reference sample, and perhaps data. Immutable. */
public final class Channel {
  /** In a channel of counts, the column that holds a row's bin, counted from 0. */
  public static final String BIN = PhysicsProcess.BIN;

  private final String name;
  private final Ntuple reference;
  private final List<PhysicsProcess> processes;
  private @Nullable String weight;
  private @Nullable Ntuple observed;
  private @Nullable String observedWeight;
  private boolean binned;
  private @Nullable List<String> features;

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
    if (processes.stream().map(Channel::bins).distinct().count() > 1) {
      throw new InputException(
          "channel '"
              + name
              + "': its processes must all have ratios, or all have counts for the same number of bins");
    }
    Channel channel = new Channel(name, reference, processes);
    channel.binned = bins(processes.get(0)) > 0;
    return channel;
  }

  /** A binned channel, whose processes are made by {@link PhysicsProcess#ofCounts}. */
  public static Channel ofCounts(String name, List<PhysicsProcess> processes) {
    if (processes.stream().anyMatch(process -> bins(process) == 0)) {
      throw new InputException("channel '" + name + "': every process needs counts");
    }
    return of(
        name,
        binTable("channel '" + name + "'", processes.isEmpty() ? 0 : bins(processes.get(0))),
        processes);
  }

  /** The data of a channel of counts, bin by bin. */
  public Channel withObservedCounts(double... counts) {
    int bins = bins(processes.get(0));
    if (counts.length != bins || bins == 0) {
      throw new InputException(
          "channel '"
              + name
              + "' has "
              + bins
              + " bins, but "
              + counts.length
              + " observed counts");
    }
    return withObserved(
        binTable("observed counts of channel '" + name + "'", bins).with("n", counts.clone()), "n");
  }

  /**
   * The reference's weights ω, in any unit: a column or a formula. Rows of weight 0 are skipped,
   * and sums over the others are signed.
   */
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

  /** The reference's columns to plot, to validate, and to write with the Asimov sample. */
  public Channel withFeatures(List<String> columns) {
    return changed(copy -> copy.features = List.copyOf(columns));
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

  public Optional<List<String>> features() {
    return Optional.ofNullable(features);
  }

  public boolean isBinned() {
    return binned;
  }

  private static int bins(PhysicsProcess process) {
    return process.counts().map(counts -> counts.length).orElse(0);
  }

  private static Columns binTable(String name, int bins) {
    return Columns.of(
        name,
        bins,
        Map.of(BIN, IntStream.range(0, bins).asDoubleStream().toArray()),
        bin -> name + ", bin " + (bin + 1));
  }

  private Channel changed(Consumer<Channel> change) {
    Channel copy = new Channel(name, reference, processes);
    copy.weight = weight;
    copy.observed = observed;
    copy.observedWeight = observedWeight;
    copy.binned = binned;
    copy.features = features;
    change.accept(copy);
    return copy;
  }
}
