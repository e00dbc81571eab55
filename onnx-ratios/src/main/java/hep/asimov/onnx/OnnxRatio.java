package hep.asimov.onnx;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.model.Ratio;
import hep.asimov.onnx.internal.EnsembleMember;
import hep.asimov.onnx.internal.Features;
import hep.asimov.onnx.internal.Scaler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * One ONNX network, or an ensemble of them, as a density ratio. Several threads may evaluate it at
 * once; interrupting one ends its evaluation with a CancellationException. It holds native memory
 * until it is closed.
 */
public final class OnnxRatio implements Ratio, AutoCloseable {
  private final Features features;
  private final List<EnsembleMember> members;
  private final Combination combination;
  private final boolean acceptsNaN;

  /** Closing a session while it runs would crash the process. */
  private final ReadWriteLock lifetime;

  private final AtomicBoolean closed;

  private OnnxRatio(
      Features features,
      List<EnsembleMember> members,
      Combination combination,
      ReadWriteLock lifetime,
      AtomicBoolean closed) {
    this.lifetime = lifetime;
    this.closed = closed;
    this.features = features;
    this.members = List.copyOf(members);
    this.combination = combination;
    acceptsNaN = members.stream().allMatch(EnsembleMember::acceptsNaN);
  }

  /**
   * Starts on a ratio.
   *
   * @param files the members of the ensemble
   * @param inputs the features in the network's order: columns, parameters, or formulas of them
   * @param form what the network's number is
   */
  public static Builder builder(List<Path> files, List<String> inputs, Ratio.Form form) {
    return new Builder(files, inputs, form);
  }

  /**
   * The ratio of two other classes of the same networks. These then run once for all such ratios of
   * the same events, and closing any of the ratios closes all.
   */
  public OnnxRatio withClasses(String numerator, String denominator) {
    List<EnsembleMember> shared =
        members.stream().map(member -> new EnsembleMember(member, numerator, denominator)).toList();
    return new OnnxRatio(features, shared, combination, lifetime, closed);
  }

  /** True if every member's output is a float. */
  @Override
  public boolean isSinglePrecision() {
    return members.stream().allMatch(EnsembleMember::isSinglePrecision);
  }

  /** True if every member holds trees, or fills in missing values. */
  @Override
  public boolean acceptsNaN() {
    return acceptsNaN;
  }

  /** The distinct columns and parameters that the features use. */
  @Override
  public List<String> inputs() {
    return features.variables();
  }

  /** The features as they were given. */
  public List<String> features() {
    return features.texts();
  }

  /** Every file that the result depends on: networks, weights, scalers and calibrations. */
  public List<Path> files() {
    return members.stream().flatMap(member -> member.files().stream()).distinct().toList();
  }

  @Override
  public double[] evaluate(Columns events) {
    double[][] ratios = evaluateMembers(events);
    if (ratios.length == 1) {
      return ratios[0];
    }
    double[] combined = new double[events.rows()];
    double[] event = new double[ratios.length];
    for (int row = 0; row < combined.length; row++) {
      for (int member = 0; member < event.length; member++) {
        event[member] = ratios[member][row];
      }
      combined[row] =
          switch (combination) {
            case MEAN -> mean(event);
            case MEDIAN -> mean(middle(event));
            case MEAN_SCORE -> oddsOfMeanScore(event);
            case MEDIAN_SCORE -> oddsOfMeanScore(middle(event));
          };
    }
    return combined;
  }

  /** Each member's calibrated ratios, indexed by member and then by row. */
  @Override
  public double[][] evaluateMembers(Columns events) {
    double[][] values = features.evaluate(events, acceptsNaN());
    lifetime.readLock().lock();
    try {
      if (closed.get()) {
        throw new IllegalStateException("this OnnxRatio is closed");
      }
      return members.stream().map(member -> member.ratios(values, events)).toArray(double[][]::new);
    } finally {
      lifetime.readLock().unlock();
    }
  }

  @Override
  public List<String> warnings() {
    return Notice.texts(notices());
  }

  @Override
  public List<Notice> notices() {
    return members.stream().flatMap(member -> member.notices().stream()).distinct().toList();
  }

  /** Waits for running evaluations, then frees the networks. */
  @Override
  public void close() {
    lifetime.writeLock().lock();
    try {
      if (!closed.getAndSet(true)) {
        members.forEach(EnsembleMember::close);
      }
    } finally {
      lifetime.writeLock().unlock();
    }
  }

  /** How many events the first member has been run on. */
  long eventsRun() {
    return members.get(0).network().events();
  }

  private static double mean(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value / values.length;
    }
    return mean;
  }

  /** The middle two, which are the same one where the count is odd. */
  private static double[] middle(double[] values) {
    Arrays.sort(values);
    return new double[] {values[(values.length - 1) / 2], values[values.length / 2]};
  }

  /** Sums the complements apart, since 1 − score rounds to 0 for a large ratio. */
  private static double oddsOfMeanScore(double[] ratios) {
    double scores = 0;
    double complements = 0;
    for (double ratio : ratios) {
      if (ratio < 0) {
        throw new InputException("a negative ratio has no score; 'combine' must be mean or median");
      }
      scores += ratio / (1 + ratio);
      complements += 1 / (1 + ratio);
    }
    return scores / complements;
  }

  /** How the members' ratios become one, event by event. */
  public enum Combination {
    MEAN,
    /** With an even number of members, the mean of the middle two. */
    MEDIAN,
    /** The ratio that belongs to the mean of the scores r / (1 + r). */
    MEAN_SCORE,
    /** The ratio that belongs to the median of the scores. */
    MEDIAN_SCORE
  }

  /** The optional settings of a ratio. Bad ones end in an {@link InputException}. */
  public static final class Builder {
    private final List<Path> files;
    private final List<String> inputs;
    private final Ratio.Form form;
    private Set<String> knownColumns = Set.of();
    private Combination combination = Combination.MEAN;
    private @Nullable String output;
    private @Nullable String numerator;
    private @Nullable String denominator;
    private @Nullable List<Scaler> scalers;
    private @Nullable List<Path> calibrations;

    private Builder(List<Path> files, List<String> inputs, Ratio.Form form) {
      if (files.isEmpty()) {
        throw new InputException("'onnx' names no file");
      }
      if (inputs.isEmpty()) {
        throw new InputException("'inputs' names no feature");
      }
      this.files = List.copyOf(files);
      this.inputs = List.copyOf(inputs);
      this.form = form;
    }

    /** A feature that is exactly one of these, such as {@code m-jj}, is that column. */
    public Builder knownColumns(Collection<String> columns) {
      knownColumns = Set.copyOf(columns);
      return this;
    }

    /** The output to read, where the network has several that hold real numbers. */
    public Builder output(String name) {
      output = name;
      return this;
    }

    /**
     * Which class is the ratio's numerator: its label, or its column (from 0) where the output has
     * no labels. Of two classes, the default is the second.
     */
    public Builder numerator(String label) {
      numerator = label;
      return this;
    }

    /** Which class is the reference. Three or more classes need both this and the numerator. */
    public Builder denominator(String label) {
      denominator = label;
      return this;
    }

    /** The default is the mean. */
    public Builder combine(Combination combination) {
      this.combination = combination;
      return this;
    }

    /** Gives every member (x − mean) / scale in place of each feature x. */
    public Builder scaler(double[] mean, double[] scale) {
      scalers = List.of(Scaler.Standard.of(mean, scale, inputs.size()));
      return this;
    }

    /**
     * ONNX graphs that turn the features into the network's input: one for each member, or one for
     * all. The default is the converted scaler of nsbi-lhc-toolkit beside a member; an empty list
     * says that the features are to be used as they are.
     */
    public Builder scaler(List<Path> graphs) {
      checkCount("scaler", graphs);
      scalers = graphs.stream().<Scaler>map(Scaler.Graph::new).toList();
      return this;
    }

    /**
     * Piecewise-linear maps of the score, as hnsbi-toolkit writes them: one for each member, or one
     * for all. The default is the one that the toolkit left beside a member; an empty list means
     * none.
     */
    public Builder calibration(List<Path> maps) {
      checkCount("calibration", maps);
      calibrations = List.copyOf(maps);
      return this;
    }

    /** Loads the files and checks them against the features. */
    public OnnxRatio build() {
      Features features = Features.parse(inputs, knownColumns);
      List<EnsembleMember> members = new ArrayList<>();
      try {
        for (int i = 0; i < files.size(); i++) {
          members.add(
              new EnsembleMember(
                  files.get(i),
                  new EnsembleMember.Settings(
                      inputs,
                      form,
                      output,
                      numerator,
                      denominator,
                      ofMember(scalers, i),
                      ofMember(calibrations, i))));
        }
      } catch (RuntimeException e) {
        members.forEach(EnsembleMember::close);
        throw e;
      }
      return new OnnxRatio(
          features, members, combination, new ReentrantReadWriteLock(), new AtomicBoolean());
    }

    private void checkCount(String key, List<Path> given) {
      if (given.size() > 1 && given.size() != files.size()) {
        throw new InputException(
            "'%s' names %s files but 'onnx' names %s; give one for each network, or one for all"
                .formatted(key, given.size(), files.size()));
      }
    }

    private static <T> EnsembleMember.Choice<T> ofMember(@Nullable List<T> all, int member) {
      return new EnsembleMember.Choice<>(
          all != null, all == null || all.isEmpty() ? null : all.get(member % all.size()));
    }
  }
}
