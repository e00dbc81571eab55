package hep.asimov.analysis.internal.compress;

import hep.asimov.analysis.CompressionErrors;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.ChannelSpec;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.compress.CompressionAccuracy;
import hep.asimov.internal.compress.ProfileRegion;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.StudyFindings;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Watches over a run on a compressed reference, which is right only for what it was made for. */
public final class CompressedUse {
  private final Certificate certificate;
  private final Optional<String> difference;

  public CompressedUse(Certificate certificate, Likelihood asimov) {
    this.certificate = certificate;
    this.difference = certificate.difference(asimov);
  }

  /** Present if the analysis names a compressed file as a reference. */
  public static Optional<CompressedUse> of(AnalysisFile analysis, Likelihood asimov) {
    return analysis.channels().stream()
        .filter(ChannelSpec::isCompressed)
        .findFirst()
        .map(
            spec ->
                new CompressedUse(
                    CertificateText.read(
                        spec.annotations().getOrDefault(ChannelSpec.COMPRESSED, ""),
                        spec.channel().reference().name()),
                    asimov));
  }

  static String describe(ProfileRegion.Kind kind) {
    return switch (kind) {
      case SCAN -> "the scan";
      case STAT_ONLY -> "the statistics-only scan";
      case LIMIT -> "the limits";
      case SCAN2D -> "the two-dimensional scan";
    };
  }

  static String describe(ProfileRegion region) {
    return describe(region.kind())
        + " with "
        + region.parameter()
        + " in ["
        + Numbers.show(region.from(), 4)
        + ", "
        + Numbers.show(region.to(), 4)
        + "]";
  }

  /** The chosen events are no random sample, so only the parent's integration error counts. */
  public Plan plan(Plan given, boolean expected) {
    return given.withParent(
        expected && difference.isEmpty()
            ? certificate
            : new Certificate(
                certificate.events(),
                certificate.effectiveSize(),
                certificate.accuracy(),
                List.of(),
                Map.of(),
                Map.of(),
                List.of()));
  }

  /**
   * Data need only the normalisers from the reference, and those are exact while no shape moves.
   */
  public boolean servesData(ModelLayout layout, NoticeLog notes) {
    List<ChannelLayout> compressed =
        layout.channels.stream()
            .filter(
                channel ->
                    channel.referenceKind.isRandom() && channel.channel.observed().isPresent())
            .toList();
    if (compressed.isEmpty()) {
      return true;
    }
    boolean shapesMove =
        compressed.stream()
            .flatMapToInt(channel -> Arrays.stream(channel.shapeParameters))
            .anyMatch(i -> !layout.parameters.get(i).isFixed());
    if (shapesMove || difference.isPresent() || !(certificate.accuracy().normalisers() < 1e-8)) {
      notes.warn(
          "compressed-data-not-fitted",
          "The observed data were not fitted: this compressed reference does not normalise the model wherever a fit to data may go. Run on the parent sample; its key 'compress' then speeds up the expected results only.");
      return false;
    }
    notes.warn(
        "compressed-data-unverified",
        "The data were fitted with the parent's normalisers, which the compressed reference keeps. Their integration error is not known, and the limits and any post-fit sample are not verified; run on the parent sample for those.");
    return true;
  }

  /** Warns of what the expected results drew on that was not verified. */
  public CompressionErrors review(StudyFindings expected, ModelLayout layout, NoticeLog notes) {
    List<String> outside =
        ProfileRegion.usedBy(expected, layout).stream()
            .filter(
                used -> certificate.regions().stream().noneMatch(region -> region.contains(used)))
            .map(CompressedUse::describe)
            .toList();
    if (difference.isPresent()) {
      notes.warn(
          "compressed-other-model",
          "The compressed reference was made for another model ("
              + difference.orElseThrow()
              + "), so these results may be far off. Compress the parent sample again.");
    } else if (!outside.isEmpty()) {
      notes.warn(
          "compressed-outside-region",
          "This run goes outside the region that the compressed reference was made for, so its error is not known for "
              + String.join("; ", outside)
              + ". It was made for "
              + certificate.regions().stream()
                  .map(CompressedUse::describe)
                  .collect(Collectors.joining("; "))
              + ".");
    }
    notes.addAll(certificate.cautions());
    CompressionAccuracy accuracy = certificate.accuracy();
    return new CompressionErrors(
        certificate.events(),
        certificate.effectiveSize(),
        difference.isEmpty() && outside.isEmpty() ? accuracy.profile() : Double.NaN,
        difference.isEmpty() ? accuracy.errors() : Double.NaN,
        difference.isEmpty() ? accuracy.correlations() : Double.NaN);
  }
}
