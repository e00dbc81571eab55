package hep.asimov.analysis.internal.output;

import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import hep.asimov.report.Report;
import hep.asimov.report.internal.OutputFiles;
import hep.asimov.report.internal.ReportFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files of a job. */
public final class ResultFiles {
  static final String JSON = "result.json";
  static final String AIDA = "result.aida";

  private ResultFiles() {}

  /** Refuses a bad folder before the work is done, and gets ready to plot. */
  public static void check(Path directory, List<Path> inputs) {
    OutputFiles files = new OutputFiles(inputs);
    Stream.of(JSON, AIDA).forEach(name -> files.check(directory.resolve(name)));
    ReportFiles.check(files, directory);
    EarlierResults unused = new EarlierResults(directory);
    loadPlotting();
  }

  /** On a spare core, while the caller reads and fits. */
  private static void loadPlotting() {
    double[] values = {0, 1};
    Figure trial =
        new Figure("", "trial", "x", "y")
            .errorBand("band", values, values, values, Ink.BLUE)
            .line("line", values, values, Ink.BLUE)
            .rowBars("bars", values, values, 0, 1, Ink.BLUE)
            .horizontal("level", 1);
    Thread thread = new Thread(() -> new Report("").figure(trial).files(), "asimov-plot-warm-up");
    thread.setDaemon(true);
    thread.start();
  }
}
