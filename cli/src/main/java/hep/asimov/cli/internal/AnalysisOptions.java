package hep.asimov.cli.internal;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.JobResult;
import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Strategy;
import hep.asimov.minuit.MinuitMinimizer;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What every command that reads an analysis file accepts. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class AnalysisOptions {
  /** The engines that --minimizer names. */
  enum Engine {
    BUILTIN,
    MINUIT
  }

  @Parameters(
      index = "0",
      paramLabel = "ANALYSIS",
      description = "The analysis file, in YAML or JSON, or a workspace.")
  private Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a value of the file, as in parameters.mu.value=2. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--minimizer",
      paramLabel = "builtin|minuit",
      description = "The engine of the fits (default: builtin). minuit needs the FreeHEP jars.")
  private Engine engine = Engine.BUILTIN;

  @Option(
      names = "--strategy",
      paramLabel = "fast|exact",
      description = "exact takes no short cut, to check a result (default: the file's, or fast).")
  private @Nullable Strategy strategy;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for the fits (default: all cores). The results do not depend on it.")
  private @Nullable Integer threads;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress.")
  private boolean quiet;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Loads the analysis, hands it to the work, and clears the progress line afterwards. */
  <T> T with(Function<Analysis, T> work) {
    useThreads(threads);
    Optional<Minimizer> minuit =
        engine == Engine.MINUIT ? Optional.of(MinuitMinimizer.create()) : Optional.empty();
    try (ProgressLine progress = new ProgressLine(command.commandLine().getErr());
        Analysis analysis = Analysis.load(file, overrides.toArray(String[]::new))) {
      Analysis planned = strategy == null ? analysis : analysis.withStrategy(strategy);
      try {
        return work.apply(
            minuit
                .map(planned::withMinimizer)
                .orElse(planned)
                .withProgress(quiet ? Progress.NONE : progress));
      } catch (RuntimeException | OutOfMemoryError e) {
        Optional<MemoryShortage> shortage =
            MemoryShortage.in(e, () -> MemoryShortage.remedies(command.name(), analysis.model()));
        if (shortage.isPresent()) {
          throw shortage.get();
        }
        throw e;
      }
    }
  }

  /** Null leaves all cores in use. */
  static void useThreads(@Nullable Integer threads) {
    if (threads != null) {
      if (threads < 1) {
        throw new InputException("--threads must be at least 1, not " + threads);
      }
      // The calling thread works too.
      System.setProperty(
          "java.util.concurrent.ForkJoinPool.common.parallelism", String.valueOf(threads - 1));
    }
  }

  static void tellWhatWasSetAside(JobResult result, PrintWriter out) {
    result.setAside().stream()
        .filter(file -> !file.toString().endsWith(".svg"))
        .collect(
            Collectors.groupingBy(
                Path::getParent,
                Collectors.mapping(
                    file -> String.valueOf(file.getFileName()), Collectors.joining(", "))))
        .forEach(
            (folder, names) -> out.println("Moved the earlier " + names + " aside, to " + folder));
  }

  /** Does a job whose result goes to a folder, prints its summary and writes it. */
  <T extends JobResult> T deliver(Path directory, Function<Analysis, T> job) {
    T result =
        with(
            analysis -> {
              analysis.checkOutput(directory);
              return job.apply(analysis);
            });
    PrintWriter out = command.commandLine().getOut();
    // First, so that the numbers are not lost if the disk is full.
    out.println(result.summary());
    result.write(directory);
    tellWhatWasSetAside(result, out);
    out.println("Wrote result.json, result.aida and report.html to " + directory);
    return result;
  }
}
