package hep.asimov.analysis;

import hep.asimov.fit.ChannelYields;
import hep.asimov.fit.Findings;
import hep.asimov.fit.GoodnessOfFit;
import java.util.List;
import java.util.Optional;

/** What a run found. Not for implementing: methods may be added. */
public interface Result extends JobResult {
  /** On the Asimov sample. */
  Findings expected();

  /** On the observed data, if every channel has some. */
  Optional<Findings> observed();

  /** On the Asimov sample at a fit to the data, if that was asked for. */
  Optional<Findings> postFit();

  /** Present where only some channels have data. */
  Optional<Blinding> blinding();

  /** Of the fit to the data that there are: all channels', or the unblinded ones'. */
  Optional<GoodnessOfFit> goodnessOfFit();

  /** Each channel's events by process, before and after that fit. */
  List<ChannelYields> yields();

  /** The Asimov sample of each channel. */
  List<AsimovSample> channels();

  /** The number of reference events M, over all channels. */
  long points();

  /** (Σω)² / Σω² of the channels that are not binned; for a compressed reference, of its parent. */
  double effectiveSize();

  /** Present where the reference is compressed. */
  Optional<CompressionErrors> compression();
}
