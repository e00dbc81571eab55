package hep.asimov.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Something that the user should know before using a result. Programs tell notices apart by their
 * {@link #code}, which stays from release to release; the sentence may be reworded. Immutable.
 */
public final class Notice implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern CODE = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

  private final String code;
  private final Severity severity;
  private final String sentence;
  private final @Nullable DataSet dataSet;
  private final @Nullable String channel;
  private final @Nullable Count count;

  /** How much a notice weighs. More kinds may be added. */
  public enum Severity {
    /** A number may mislead. */
    WARNING,
    /** A number is missing, because a fit failed. */
    FAILURE;

    /** As result.json spells it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What was being fitted. More kinds may be added. */
  public enum DataSet {
    /** The Asimov sample at the parameters' values. */
    EXPECTED("expected", "Expected"),
    OBSERVED("observed", "Observed"),
    /** The Asimov sample at the fit to the data. */
    POST_FIT("postfit", "Post-fit"),
    /** The data, in the fit that gives the post-fit Asimov sample its point. */
    POST_FIT_POINT("postfit-point", "Fit for the post-fit sample"),
    /** The data of the channels that are not blinded. */
    UNBLINDED("unblinded", "Unblinded channels"),
    /** The Asimov sample that a convergence study compares its smaller ones with. */
    WHOLE_REFERENCE("whole-reference", "Whole reference");

    private final String word;
    private final String label;

    DataSet(String word, String label) {
      this.word = word;
      this.label = label;
    }

    /** As result.json spells it. */
    public String word() {
      return word;
    }

    /** What opens the sentence for a reader. */
    public String label() {
      return label;
    }
  }

  /**
   * How many of the events that a ratio has evaluated are concerned.
   *
   * @param source the network or column
   */
  public record Count(String source, long events) implements Serializable {}

  private Notice(
      String code,
      Severity severity,
      String sentence,
      @Nullable DataSet dataSet,
      @Nullable String channel,
      @Nullable Count count) {
    if (!CODE.matcher(code).matches()) {
      throw new IllegalArgumentException(
          "a notice's code is lower-case words joined by hyphens, not '" + code + "'");
    }
    this.code = code;
    this.severity = severity;
    this.sentence = Objects.requireNonNull(sentence);
    this.dataSet = dataSet;
    this.channel = channel;
    this.count = count;
  }

  /** The code is lower-case words joined by hyphens, such as "interval-open". */
  public static Notice warning(String code, String sentence) {
    return new Notice(code, Severity.WARNING, sentence, null, null, null);
  }

  /** A job that has one counts as having a failed fit. */
  public static Notice failure(String code, String sentence) {
    return new Notice(code, Severity.FAILURE, sentence, null, null, null);
  }

  /** The {@link #text} of each, which is what every {@code warnings()} gives. */
  public static List<String> texts(Collection<Notice> notices) {
    return notices.stream().map(Notice::text).toList();
  }

  public Notice withDataSet(DataSet fitted) {
    return new Notice(code, severity, sentence, fitted, channel, count);
  }

  public Notice withChannel(String name) {
    return new Notice(code, severity, sentence, dataSet, name, count);
  }

  public Notice withCount(String source, long events) {
    return new Notice(code, severity, sentence, dataSet, channel, new Count(source, events));
  }

  public String code() {
    return code;
  }

  public Severity severity() {
    return severity;
  }

  /** Without the data set and the channel. */
  public String sentence() {
    return sentence;
  }

  /** Absent if it holds for the whole job, and among the findings of a single data set. */
  public Optional<DataSet> dataSet() {
    return Optional.ofNullable(dataSet);
  }

  /** Present if a job treats several channels in turn, as training does. */
  public Optional<String> channel() {
    return Optional.ofNullable(channel);
  }

  public Optional<Count> count() {
    return Optional.ofNullable(count);
  }

  /** The sentence, opened by its channel and its data set. */
  public String text() {
    return (channel == null ? "" : "Channel " + channel + ": ")
        + (dataSet == null ? "" : dataSet.label + ": ")
        + sentence;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Notice that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "[" + code + "] " + text();
  }

  private List<?> parts() {
    return Arrays.asList(code, severity, sentence, dataSet, channel, count);
  }
}
