package hep.asimov.analysis.internal.run;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.analysis.AsimovSample;
import hep.asimov.analysis.Blinding;
import hep.asimov.analysis.CompressionErrors;
import hep.asimov.analysis.Provenance;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.internal.output.JobOutput;
import hep.asimov.analysis.internal.output.ResultObjects;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.fit.ChannelYields;
import hep.asimov.fit.Findings;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.GoodnessOfFit;
import hep.asimov.internal.agreement.Agreement;
import hep.asimov.internal.agreement.ChannelAgreement;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.report.Report;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Everything that a run found, and its files. */
final class RunOutput extends JobOutput implements Result {
  private final List<AsimovSample> channels;
  private final Findings expected;
  private final Observations data;
  private final Agreement agreement;
  private final Optional<CompressionErrors> compression;

  /** What came of the data, if there are any. */
  record Observations(
      Optional<Findings> observed, Optional<Blinding> blinding, Optional<Findings> postFit) {
    static final Observations NONE =
        new Observations(Optional.empty(), Optional.empty(), Optional.empty());

    Optional<FitSummary> fit() {
      return observed.map(Findings::fit).or(() -> blinding.map(Blinding::fit));
    }
  }

  RunOutput(
      AnalysisFile analysis,
      Provenance provenance,
      List<AsimovSample> channels,
      Findings expected,
      Observations data,
      Agreement agreement,
      Optional<CompressionErrors> compression,
      NoticeLog notes) {
    super(analysis, provenance, notes);
    this.channels = channels;
    this.expected = expected;
    this.data = data;
    this.agreement = agreement;
    this.compression = compression;
  }

  @Override
  public Findings expected() {
    return expected;
  }

  @Override
  public Optional<Findings> observed() {
    return data.observed;
  }

  @Override
  public Optional<Findings> postFit() {
    return data.postFit;
  }

  @Override
  public Optional<Blinding> blinding() {
    return data.blinding;
  }

  @Override
  public Optional<GoodnessOfFit> goodnessOfFit() {
    return agreement.goodness();
  }

  @Override
  public List<ChannelYields> yields() {
    return agreement.channels().stream().map(ChannelAgreement::yields).toList();
  }

  @Override
  public List<AsimovSample> channels() {
    return channels;
  }

  @Override
  public long points() {
    return channels.stream().mapToLong(channel -> channel.columns().rows()).sum();
  }

  @Override
  public double effectiveSize() {
    return compression
        .map(CompressionErrors::parentEffectiveSize)
        .orElse(
            channels.stream()
                .filter(channel -> !channel.binned())
                .mapToDouble(AsimovSample::effectiveSize)
                .sum());
  }

  @Override
  public Optional<CompressionErrors> compression() {
    return compression;
  }

  @Override
  public String summary() {
    return RunSummary.of(this);
  }

  @Override
  public Report report() {
    return withProvenance(
        RunReport.of(this, agreement), Map.of("reference", RunSummary.reference(this)));
  }

  @Override
  public List<AidaObject> objects() {
    return ResultObjects.of(this);
  }

  @Override
  protected Map<String, Object> fields() {
    return RunJson.of(this);
  }
}
