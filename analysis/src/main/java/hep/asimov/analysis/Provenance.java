package hep.asimov.analysis;

import hep.asimov.fit.Strategy;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a result was made from and with.
 *
 * @param inputs SHA-256 by file
 * @param versions of "asimov" and what it ran on; "commit" is {@code Asimov.commit()}, if known
 */
public record Provenance(
    String analysis,
    List<String> overrides,
    Map<String, String> inputs,
    String minimizer,
    String kernels,
    Map<String, String> versions,
    Strategy strategy) {
  public Provenance {
    overrides = List.copyOf(overrides);
    inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
    versions = Collections.unmodifiableMap(new LinkedHashMap<>(versions));
  }

  /** With the default strategy. */
  public Provenance(
      String analysis,
      List<String> overrides,
      Map<String, String> inputs,
      String minimizer,
      String kernels,
      Map<String, String> versions) {
    this(analysis, overrides, inputs, minimizer, kernels, versions, Strategy.FAST);
  }
}
