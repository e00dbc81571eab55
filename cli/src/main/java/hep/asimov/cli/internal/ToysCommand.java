package hep.asimov.cli.internal;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.ToyResult;
import hep.asimov.data.InputException;
import hep.asimov.fit.Grid;
import hep.asimov.toys.ToyOptions;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "toys",
    sortOptions = false,
    description =
        "Fit pseudo-experiments, and set their distributions beside the asymptotic ones. Writes result.json, result.aida, report.html and toys.dat.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ToysCommand implements Callable<Integer> {
  /** What the folders of a merge have settled already. */
  private static final List<String> STORED_OPTIONS =
      List.of(
          "--toys",
          "--seed",
          "--from",
          "--discovery",
          "--cls",
          "--neyman",
          "--grid",
          "--parameter",
          "--test",
          "--blind",
          "--tolerance",
          "--master",
          "--resume");

  /** What --from names. */
  enum Source {
    MODEL,
    SIMULATOR
  }

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "The folder for the results (default: results).")
  private Path directory = Path.of("results");

  @Option(
      names = "--toys",
      paramLabel = "N",
      description = "Toys at each generating point (default: 1000).")
  private int count = 1000;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "A whole number that picks the toys (default: 1).")
  private long seed = 1;

  @Option(
      names = "--from",
      paramLabel = "model|simulator",
      description =
          "Draw events from the ratio-weighted reference (default), or from each process's 'sample'.")
  private Source source = Source.MODEL;

  @Option(names = "--discovery", description = "Add background-only toys, for the p-value of q0.")
  private boolean discovery;

  @Option(names = "--cls", description = "Add toys along a grid, for 95%% CLs upper limits.")
  private boolean cls;

  @Option(
      names = "--neyman",
      description = "Add toys along a grid, for intervals that need no asymptotics.")
  private boolean neyman;

  @Option(
      names = "--grid",
      paramLabel = "VALUES",
      split = ",",
      description =
          "That grid: values or FROM:TO:POINTS, with commas (default: the analysis's scan).")
  private List<String> grid = new ArrayList<>();

  @Option(
      names = "--parameter",
      paramLabel = "NAME",
      description = "The parameter to test (default: the first of interest).")
  private @Nullable String parameter;

  @Option(
      names = "--test",
      paramLabel = "VALUE",
      description = "Where t and q~ are taken (default: the generating value).")
  private @Nullable Double tested;

  @Option(names = "--blind", description = "Leave the observed data out.")
  private boolean blind;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "The relative change of t allowed for merging similar events into cells (default: 0.001); 0 merges none.")
  private double tolerance = ToyOptions.defaults().tolerance();

  @Option(
      names = "--resume",
      description =
          "Start from the toys in the folder: finish an interrupted run, or extend a finished one.")
  private boolean resume;

  @Option(
      names = "--merge",
      paramLabel = "DIR",
      arity = "1..*",
      description = "Make no toys, but join those of finished runs with different seeds.")
  private List<Path> merged = new ArrayList<>();

  @Option(names = "--write-toys", description = "Also write toys.csv, with a row for each toy.")
  private boolean eachToy;

  @Mixin private AnalysisOptions options;
  @Mixin private MasterOption master;
  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    ToyOptions settings = settings();
    ToyResult outcome = options.with(analysis -> outcome(analysis, settings));
    PrintWriter out = command.commandLine().getOut();
    out.println(outcome.summary());
    if (eachToy) {
      outcome.writeWithTable(directory);
    } else {
      outcome.write(directory);
    }
    AnalysisOptions.tellWhatWasSetAside(outcome, out);
    out.println(
        "Wrote result.json, result.aida, report.html"
            + (eachToy ? ", toys.csv" : "")
            + " and toys.dat to "
            + directory);
    return ExitStatus.of(outcome);
  }

  private ToyResult outcome(Analysis analysis, ToyOptions settings) {
    if (!merged.isEmpty()) {
      analysis.checkOutput(directory);
      return analysis.mergeToys(merged);
    }
    Thread farewell = new Thread(this::tellHowToResume);
    Runtime.getRuntime().addShutdownHook(farewell);
    try {
      return master.applyTo(analysis).toys(settings, directory);
    } finally {
      forget(farewell);
    }
  }

  private void tellHowToResume() {
    if (Files.exists(directory.resolve("toys.unfinished"))) {
      command
          .commandLine()
          .getErr()
          .printf(
              "%nasimov: interrupted. The toys so far are kept in %s; add --resume to go on.%n",
              directory);
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is ending, and the hook has already run.
    }
  }

  private ToyOptions settings() {
    for (String option : STORED_OPTIONS) {
      if (!merged.isEmpty() && command.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new InputException(
            option + " has no meaning with --merge, which takes the toys as they were made");
      }
    }
    ToyOptions settings =
        ToyOptions.defaults()
            .withCount(count)
            .withSeed(seed)
            .withSimulator(source == Source.SIMULATOR)
            .withTolerance(tolerance)
            .withDiscovery(discovery)
            .withCls(cls)
            .withNeyman(neyman)
            .withBlind(blind)
            .withResume(resume)
            .withGrid(grid.stream().flatMapToDouble(item -> Arrays.stream(values(item))).toArray());
    ToyOptions named = parameter == null ? settings : settings.withParameter(parameter);
    return tested == null ? named : named.withTested(tested);
  }

  private static double[] values(String item) {
    String[] parts = item.split(":", -1);
    try {
      return parts.length == 3
          ? new Grid(
                  "",
                  Double.parseDouble(parts[0]),
                  Double.parseDouble(parts[1]),
                  Integer.parseInt(parts[2].strip()))
              .values()
          : new double[] {Double.parseDouble(item)};
    } catch (NumberFormatException | InputException e) {
      throw new InputException(
          "--grid: '"
              + item
              + "' is neither a number nor FROM:TO:POINTS with FROM below TO, as in 0:4:9",
          e);
    }
  }
}
