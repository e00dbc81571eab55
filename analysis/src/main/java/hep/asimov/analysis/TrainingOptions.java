package hep.asimov.analysis;

import hep.asimov.checks.ValidationOptions;
import hep.asimov.data.Progress;
import java.util.List;

/**
 * How {@link Analysis#train} runs; what it trains is in the file. Immutable: each {@code with}
 * method gives a changed copy.
 */
public final class TrainingOptions {
  private final long seed;
  private final List<String> overrides;
  private final ValidationOptions validation;
  private final Progress progress;

  private TrainingOptions(
      long seed, List<String> overrides, ValidationOptions validation, Progress progress) {
    this.seed = seed;
    this.overrides = overrides;
    this.validation = validation;
    this.progress = progress;
  }

  /** Seed 1, and a validation without toys, which can take longer than the training. */
  public static TrainingOptions defaults() {
    return new TrainingOptions(
        1, List.of(), ValidationOptions.defaults().withToys(0), Progress.NONE);
  }

  /** Of the folds and the networks. The same seed gives the same files. */
  public TrainingOptions withSeed(long seed) {
    return new TrainingOptions(seed, overrides, validation, progress);
  }

  /** Changes to the file, each like "train.members=8". */
  public TrainingOptions withOverrides(String... overrides) {
    return new TrainingOptions(seed, List.of(overrides), validation, progress);
  }

  /** Of the validation at the end. */
  public TrainingOptions withValidation(ValidationOptions validation) {
    return new TrainingOptions(seed, overrides, validation, progress);
  }

  public TrainingOptions withProgress(Progress progress) {
    return new TrainingOptions(seed, overrides, validation, progress);
  }

  public long seed() {
    return seed;
  }

  public List<String> overrides() {
    return overrides;
  }

  public ValidationOptions validation() {
    return validation;
  }

  public Progress progress() {
    return progress;
  }
}
