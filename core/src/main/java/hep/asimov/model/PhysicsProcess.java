package hep.asimov.model;

import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One component of the intensity: a yield λ_s(θ) and a ratio r_s(x; θ), or a count for each bin.
 * Immutable.
 */
public final class PhysicsProcess {
  static final String BIN = "bin";

  private final String name;
  private final String yieldFormula;
  private final Ratio ratio;
  private List<Systematic> systematics = List.of();
  private boolean normalised = true;
  private @Nullable Ntuple sample;
  private @Nullable String sampleWeight;
  private double @Nullable [] counts;
  private String factorFormula = "1";
  private List<List<String>> binFactors = List.of();

  private PhysicsProcess(String name, String yieldFormula, Ratio ratio) {
    this.name = name;
    this.yieldFormula = yieldFormula;
    this.ratio = ratio;
  }

  /** {@code yieldFormula} is a number or a formula of parameters, such as {@code "613.3 * mu"}. */
  public static PhysicsProcess of(String name, String yieldFormula, Ratio ratio) {
    PhysicsProcess process = new PhysicsProcess(name, yieldFormula, ratio);
    process.require(
        Formula.parse(yieldFormula).smooth(),
        "a yield needs derivatives, so it cannot use comparisons, abs, min, max or atan2, nor floor, % or bits");
    return process;
  }

  /**
   * For {@link Channel#ofCounts}: the expected count of each bin, of either sign, times a formula
   * of parameters such as {@code "mu"} or {@code "1"}.
   */
  public static PhysicsProcess ofCounts(String name, String factorFormula, double... counts) {
    double[] own = counts.clone();
    double total = Arrays.stream(own).sum();
    if (own.length == 0 || !Double.isFinite(total)) {
      throw new InputException("process '" + name + "' needs a finite count for each bin");
    }
    // Parsed alone first, so that a message quotes the user's own text.
    Formula.parse(factorFormula);
    PhysicsProcess process =
        of(
            name,
            total + " * (" + factorFormula + ")",
            Ratio.of(List.of(BIN), bin -> own[(int) bin[0]]));
    process.counts = own;
    process.factorFormula = factorFormula;
    return process;
  }

  public PhysicsProcess withSystematic(Systematic systematic) {
    if (systematics.stream().anyMatch(other -> other.parameter().equals(systematic.parameter()))) {
      throw new InputException(
          "process '" + name + "' has two systematics of '" + systematic.parameter() + "'");
    }
    require(
        counts == null || systematic.shapeUp().isEmpty(),
        "it has counts, so a systematic gives varied counts and no ratios");
    systematic
        .countsUp()
        .ifPresent(
            varied ->
                requireOneForEachBin(varied.length, "counts of '" + systematic.parameter() + "'"));
    return changed(
        copy ->
            copy.systematics = Stream.concat(systematics.stream(), Stream.of(systematic)).toList());
  }

  /** Multiplies each bin's count by the parameter that is named for that bin. */
  public PhysicsProcess withBinFactors(List<String> parameters) {
    requireOneForEachBin(parameters.size(), "factors");
    return changed(
        copy ->
            copy.binFactors =
                Stream.concat(binFactors.stream(), Stream.of(List.copyOf(parameters))).toList());
  }

  /**
   * Its intensity is the yield times the ratio as given, and its share of the total is the sum of
   * that over the reference. This suits a term that integrates to 0, as interference may.
   */
  public PhysicsProcess withoutNormalising() {
    return changed(copy -> copy.normalised = false);
  }

  /** Simulated events at the generating point, for validation, convergence and simulator toys. */
  public PhysicsProcess withSample(Ntuple events) {
    require(counts == null, "it has counts, so it needs no sample");
    return changed(
        copy -> {
          copy.sample = events;
          copy.sampleWeight = null;
        });
  }

  /** With a column of weights, which may be negative. */
  public PhysicsProcess withSample(Ntuple events, String weightColumn) {
    return withSample(events).changed(copy -> copy.sampleWeight = weightColumn);
  }

  public String name() {
    return name;
  }

  public String yieldFormula() {
    return yieldFormula;
  }

  public Ratio ratio() {
    return ratio;
  }

  public List<Systematic> systematics() {
    return systematics;
  }

  /** As {@link #withSample} gave it. Those that an analysis file names stay with its analysis. */
  public Optional<Ntuple> sample() {
    return Optional.ofNullable(sample);
  }

  public Optional<String> sampleWeight() {
    return Optional.ofNullable(sampleWeight);
  }

  public boolean isNormalised() {
    return normalised;
  }

  /** Present for a process that was given by its counts. */
  public Optional<double[]> counts() {
    return Optional.ofNullable(counts).map(double[]::clone);
  }

  /** What multiplies the counts. */
  public String factorFormula() {
    return factorFormula;
  }

  /** Lists of one parameter for each bin. */
  public List<List<String>> binFactors() {
    return binFactors;
  }

  private PhysicsProcess changed(Consumer<PhysicsProcess> change) {
    PhysicsProcess copy = new PhysicsProcess(name, yieldFormula, ratio);
    copy.systematics = systematics;
    copy.normalised = normalised;
    copy.sample = sample;
    copy.sampleWeight = sampleWeight;
    copy.counts = counts;
    copy.factorFormula = factorFormula;
    copy.binFactors = binFactors;
    change.accept(copy);
    return copy;
  }

  private void requireOneForEachBin(int given, String what) {
    int bins = counts == null ? 0 : counts.length;
    require(given == bins && bins > 0, "it has " + bins + " bins, but " + given + " " + what);
  }

  private void require(boolean holds, String cause) {
    if (!holds) {
      throw new InputException("process '" + name + "': " + cause);
    }
  }
}
