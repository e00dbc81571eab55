package hep.asimov.analysis.internal.output;

import hep.asimov.report.internal.OutputFiles;
import hep.asimov.report.internal.OwnFiles;
import hep.asimov.report.internal.ReportFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a folder holds already. A job replaces its own kind of results, and sets others aside. */
public final class EarlierResults {
  /** The key of result.json that tells each job's results, in the order of precedence. */
  private static final List<Map.Entry<String, String>> JOBS =
      List.of(
          Map.entry("training", "train"),
          Map.entry("toys", "toys"),
          Map.entry("convergence", "converge"),
          Map.entry("validation", "validate"));

  private static final Pattern OWN_AIDA =
      Pattern.compile("(?s).{0,400}<implementation package=\"Asimov\"");

  private final Path directory;
  private final Optional<String> job;

  /** Refuses a folder in which a file of ours would replace one of the user's. */
  EarlierResults(Path directory) {
    this.directory = directory;
    OwnFiles.require(directory.resolve(ResultFiles.AIDA), OWN_AIDA);
    job =
        Optional.of(directory.resolve(ResultFiles.JSON))
            .filter(OwnFiles::hasContent)
            .map(EarlierResults::jobOf);
  }

  /** A folder that does not exist yet, for what a job wrote earlier. */
  public static Path freeFolder(Path directory, String job) {
    Path folder = directory.resolve("earlier-" + job);
    for (int number = 2; Files.exists(folder); number++) {
      folder = directory.resolve("earlier-" + job + "-" + number);
    }
    return folder;
  }

  /** Stored toys and trained networks stay, since no other job writes files of their names. */
  void setAsideUnlessLike(Map<String, ?> fields, OutputFiles files) {
    if (job.isEmpty() || job.get().equals(jobOf(fields))) {
      return;
    }
    Path folder = freeFolder(directory, job.get());
    Stream.concat(
            Stream.of(ResultFiles.JSON, ResultFiles.AIDA, ReportFiles.PAGE).map(directory::resolve),
            ReportFiles.plots(directory).stream())
        .filter(Files::exists)
        .forEach(file -> files.setAside(file, folder.resolve(directory.relativize(file))));
  }

  private static String jobOf(Map<?, ?> fields) {
    return JOBS.stream()
        .filter(one -> fields.containsKey(one.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("run");
  }

  private static String jobOf(Path result) {
    try {
      if (Json.parse(Files.readString(result)) instanceof Map<?, ?> fields
          && fields.get("provenance") instanceof Map<?, ?> provenance
          && provenance.get("versions") instanceof Map<?, ?> versions
          && versions.containsKey("asimov")) {
        return jobOf(fields);
      }
    } catch (IOException notOurJson) {
      throw OwnFiles.foreign(result);
    }
    throw OwnFiles.foreign(result);
  }
}
