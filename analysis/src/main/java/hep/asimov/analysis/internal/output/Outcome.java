package hep.asimov.analysis.internal.output;

import hep.asimov.analysis.Result;
import hep.asimov.data.Columns;
import hep.asimov.fit.Findings;
import hep.asimov.internal.inference.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a run found; the writers all start from this.
 *
 * @param sections by name: expected, and where there are data, observed and perhaps postfit
 * @param inputs the files that writing must not replace
 */
public record Outcome(
    List<ChannelSample> channels,
    Map<String, Section> sections,
    @Nullable Blinding blinding,
    @Nullable Compression compression,
    List<String> warnings,
    boolean hasFailedFit,
    Provenance provenance,
    List<Path> inputs)
    implements Result {
  public static final String EXPECTED = "expected";
  public static final String OBSERVED = "observed";
  public static final String POST_FIT = "postfit";

  /**
   * One channel's Asimov sample.
   *
   * @param columns the features, then each process's ratio, then the column "weight"
   * @param asTuple whether result.aida holds the events themselves
   */
  public record ChannelSample(
      String name,
      boolean binned,
      double effectiveSize,
      List<String> features,
      Columns columns,
      boolean asTuple) {
    public static final String WEIGHT = "weight";
  }

  /**
   * Of a compressed reference.
   *
   * @param error the largest difference of the profile t from the parent's; NaN if the run differs
   *     from what the sample was made for
   * @param errorOfErrors likewise, the largest relative difference of a parameter's error
   * @param errorOfCorrelations likewise, the largest difference of a correlation
   */
  public record Compression(
      long parentPoints,
      double parentEffectiveSize,
      double error,
      double errorOfErrors,
      double errorOfCorrelations) {}

  /**
   * Where only some channels have data.
   *
   * @param channels those without
   * @param fit to the others alone
   */
  public record Blinding(List<String> channels, Section.Fit fit) {}

  /** M. */
  public long points() {
    return channels.stream().mapToLong(channel -> channel.columns().rows()).sum();
  }

  /** Of the channels that are not binned; for a compressed reference, that of its parent. */
  public double effectiveSize() {
    return compression != null
        ? compression.parentEffectiveSize()
        : channels.stream()
            .filter(channel -> !channel.binned())
            .mapToDouble(ChannelSample::effectiveSize)
            .sum();
  }

  @Override
  public Section expected() {
    return Objects.requireNonNull(sections.get(EXPECTED));
  }

  @Override
  public Optional<Findings> observed() {
    return Optional.ofNullable(sections.get(OBSERVED));
  }

  @Override
  public String summary() {
    return Summary.of(this);
  }

  @Override
  public String toJson() {
    return Json.indented(ResultJson.of(this));
  }

  @Override
  public List<Path> write(Path directory) {
    return ResultFiles.write(this, directory);
  }
}
