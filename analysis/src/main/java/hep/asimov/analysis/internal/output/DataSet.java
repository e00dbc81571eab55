package hep.asimov.analysis.internal.output;

import hep.asimov.analysis.Result;
import hep.asimov.fit.Findings;
import java.util.LinkedHashMap;
import java.util.Map;

/** The data sets that a run may study, by their names in result.json and result.aida. */
public enum DataSet {
  EXPECTED("expected", "Expected"),
  OBSERVED("observed", "Observed"),
  POST_FIT("postfit", "Expected after the fit");

  public final String key;
  public final String title;

  DataSet(String key, String title) {
    this.key = key;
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
