package hep.asimov.analysis;

import hep.asimov.checks.Check;
import hep.asimov.checks.Verdict;
import java.nio.file.Path;
import java.util.List;

/**
 * What a training made. Its folder is written already; {@link #write} makes another, with the
 * analysis file, the references and the networks too. Not for implementing: methods may be added.
 */
public interface TrainingResult extends JobResult {
  /** The ordinary analysis file, for {@link Analysis#load}. */
  Path analysisFile();

  /** Of the validation at the end: the most serious of its checks. */
  Verdict verdict();

  List<Check> checks();
}
