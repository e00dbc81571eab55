package hep.asimov.analysis;

import hep.asimov.checks.Check;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.checks.Verdict;
import java.util.List;

/** What a validation found. Not for implementing: methods may be added. */
public interface ValidationResult extends JobResult {
  /** The most serious of all checks. */
  Verdict verdict();

  /** In the order of their kinds. */
  List<Check> checks();

  ValidationOptions options();
}
