package hep.asimov.internal.inference;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The warnings of a run, and whether a fit has failed. */
public final class WarningLog {
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean failed;

  public void warn(String sentence) {
    warnings.add(sentence);
  }

  public void fail(String sentence) {
    warn(sentence);
    failed = true;
  }

  /** Takes over another's notes, each opened by the label. */
  public void include(String label, WarningLog other) {
    other.warnings.forEach(sentence -> warn(label + ": " + sentence));
    failed |= other.failed;
  }

  public void include(WarningLog other) {
    warnings.addAll(other.warnings);
    failed |= other.failed;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public boolean hasFailure() {
    return failed;
  }
}
