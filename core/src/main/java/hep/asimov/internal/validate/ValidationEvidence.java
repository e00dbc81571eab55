package hep.asimov.internal.validate;

import hep.asimov.checks.Check;
import hep.asimov.internal.inference.NoticeLog;
import java.util.ArrayList;
import java.util.List;

/** What the checks have gathered: verdicts, and the numbers behind them for plots. */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public final class ValidationEvidence {
  /** Simulated over predicted, in bins of a feature or of the process's own ratio. */
  public record Reweighting(String process, double[] centres, double[] ratios, double[] errors) {
    static Reweighting of(String process, ShareHistograms histograms) {
      return new Reweighting(
          process, histograms.centres, histograms.ratios(), histograms.ratioErrors());
    }
  }

  /** A process's shares in a feature's bins: reweighted, and simulated with errors. */
  public record Shares(String process, double[] model, double[] simulated, double[] errors) {}

  /** {@code label} is the feature's name, with its channel's where there are several. */
  public record Feature(
      String name,
      String label,
      double[] edges,
      List<Shares> shares,
      List<Reweighting> reweightings) {}

  /** Moves of the best value, in standard deviations. */
  public record Shifts(String subject, List<String> labels, double[] values, double[] errors) {}

  /** Counts of one statistic in toys from the model and from the simulator. */
  public record ToyCounts(String statistic, double[] edges, double[] model, double[] simulator) {}

  public final List<Check> checks = new ArrayList<>();
  public final NoticeLog notes = new NoticeLog();
  public final List<Reweighting> calibrations = new ArrayList<>();
  public final List<Feature> features = new ArrayList<>();
  public final List<Shifts> ensembles = new ArrayList<>();
  public final List<Shifts> biases = new ArrayList<>();
  public final List<ToyCounts> toys = new ArrayList<>();

  void add(Check check) {
    checks.add(check);
  }
}
