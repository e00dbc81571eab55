package hep.asimov.analysis;

import hep.asimov.checks.ConvergenceFit;
import hep.asimov.checks.ConvergenceOptions;
import hep.asimov.checks.ConvergenceStep;
import hep.asimov.model.Parameter;
import java.util.List;

/** What a convergence study found. Not for implementing: methods may be added. */
public interface ConvergenceResult extends JobResult {
  Parameter parameter();

  /** The rows of the whole reference. */
  long points();

  /** The fit of the whole reference. */
  ConvergenceFit whole();

  /** Asimov samples that are normalised on their own events, from the smallest. */
  List<ConvergenceStep> normalised();

  /** Weighted simulated events; empty unless every process has a sample. */
  List<ConvergenceStep> conventional();

  ConvergenceOptions options();
}
