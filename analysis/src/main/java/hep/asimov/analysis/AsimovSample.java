package hep.asimov.analysis;

import hep.asimov.data.Columns;
import java.util.List;

/**
 * One channel's Asimov sample.
 *
 * @param columns the features, then each process's ratio if {@code asTuple}, then {@link #WEIGHT}
 * @param asTuple whether result.aida holds the events themselves
 */
public record AsimovSample(
    String name,
    boolean binned,
    double effectiveSize,
    List<String> features,
    Columns columns,
    boolean asTuple) {
  public static final String WEIGHT = "weight";
}
