package hep.asimov.plugin;

import hep.asimov.analysis.CompressedSample;
import hep.asimov.analysis.JobResult;
import hep.asimov.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What any job leaves to show and to save.
 *
 * @param result absent for a compressed sample, which has nothing for the tree
 * @param mainFiles those in a folder that {@code writeAll} would replace
 */
record Outcome(
    String name,
    String summary,
    List<String> warnings,
    Report report,
    Optional<JobResult> result,
    Consumer<Path> writeAida,
    Consumer<Path> writeAll,
    Function<Path, List<Path>> mainFiles) {
  static Outcome of(String name, JobResult result) {
    return new Outcome(
        name,
        result.summary(),
        result.warnings(),
        result.report(),
        Optional.of(result),
        result::writeAida,
        result::write,
        folder ->
            List.of("result.json", "result.aida", "report.html").stream()
                .map(folder::resolve)
                .toList());
  }

  static Outcome of(String name, CompressedSample sample) {
    return new Outcome(
        name,
        sample.summary(),
        sample.warnings(),
        sample.report(),
        Optional.empty(),
        sample::write,
        folder -> sample.writeWithReport(folder.resolve(name + ".aida")),
        folder -> List.of(folder.resolve(name + ".aida"), folder.resolve(name + ".report.html")));
  }
}
