package hep.asimov.analysis.internal.output;

import hep.asimov.analysis.Result;
import hep.asimov.data.Notice;
import hep.asimov.fit.Findings;
import java.util.LinkedHashMap;
import java.util.Map;

/** The data sets that a run may study, by their names in result.json and result.aida. */
public enum DataSet {
  EXPECTED(Notice.DataSet.EXPECTED, "Expected"),
  OBSERVED(Notice.DataSet.OBSERVED, "Observed"),
  POST_FIT(Notice.DataSet.POST_FIT, "Expected after the fit");

  public final String key;
  public final String title;

  DataSet(Notice.DataSet fitted, String title) {
    key = fitted.word();
    this.title = title;
  }

  /** Those that the run has studied, in this order. */
  public static Map<DataSet, Findings> of(Result result) {
    Map<DataSet, Findings> studied = new LinkedHashMap<>(Map.of(EXPECTED, result.expected()));
    result.observed().ifPresent(found -> studied.put(OBSERVED, found));
    result.postFit().ifPresent(found -> studied.put(POST_FIT, found));
    return studied;
  }
}
