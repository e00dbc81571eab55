package hep.asimov.analysis.internal.train;

import hep.asimov.analysis.ValidationResult;
import hep.asimov.checks.Check;
import hep.asimov.checks.Verdict;
import hep.asimov.internal.train.TrainedChannel;
import hep.asimov.internal.train.TrainingSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that the outputs of a training tell.
 *
 * @param validation absent if it could not run
 */
record TrainingFindings(
    TrainingSettings settings,
    long seed,
    String parameter,
    Map<String, TrainedChannel> channels,
    Optional<ValidationResult> validation) {
  Verdict verdict() {
    return validation.map(ValidationResult::verdict).orElse(Verdict.FAIL);
  }

  List<Check> checks() {
    return validation.map(ValidationResult::checks).orElse(List.of());
  }

  /** With the channel's name, where there are several. */
  String label(String channel, String subject) {
    return channels.size() > 1 ? subject + " in " + channel : subject;
  }
}
