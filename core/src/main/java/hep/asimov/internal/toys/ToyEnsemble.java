package hep.asimov.internal.toys;

import hep.asimov.internal.Numbers;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.Statistic;
import hep.asimov.toys.ToyComparison;
import java.util.Map;
import java.util.TreeMap;

/** The toys of one series. */
public record ToyEnsemble(ToySeries series, ToyBatch toys, double nullValue) {
  public int count() {
    return toys.size();
  }

  public int failed() {
    return toys.failures().size();
  }

  /** How many toys failed, by cause. */
  public Map<String, Integer> causes() {
    Map<String, Integer> causes = new TreeMap<>();
    toys.failures().values().forEach(cause -> causes.merge(cause, 1, Integer::sum));
    return causes;
  }

  /** Toy by toy, with NaN for a failed one. Only {@link Statistic#BEST} ignores the value. */
  public double[] values(Statistic statistic, double tested) {
    double[] best = toys.columns()[0];
    double[] rises = toys.columns()[1 + series.tested().indexOf(tested)];
    double anchor = Statistics.anchor(statistic, nullValue);
    double[] atAnchor = toys.columns()[1 + series.tested().indexOf(anchor)];
    double[] values = new double[best.length];
    for (int toy = 0; toy < values.length; toy++) {
      values[toy] = Statistics.of(statistic, best[toy], tested, rises[toy], anchor, atAnchor[toy]);
    }
    return values;
  }

  public Distribution distribution(Statistic statistic, double tested) {
    return new Distribution(values(statistic, tested));
  }

  public ToyComparison compare(
      Statistic statistic, double tested, AsymptoticPrediction prediction) {
    return new ToyComparison(distribution(statistic, tested), prediction.of(statistic, tested));
  }

  /** {@code label} follows the word "toys". */
  public void noteFailures(String label, NoticeLog notes) {
    causes()
        .forEach(
            (cause, count) ->
                notes.fail(
                    "toy-fits-failed",
                    "A fit failed in "
                        + count
                        + " of the "
                        + count()
                        + " toys "
                        + label
                        + " ("
                        + Numbers.show(100.0 * count / count(), 2)
                        + "%), which the distributions leave out: "
                        + cause
                        + "."));
  }
}
