package hep.asimov.analysis;

import hep.asimov.analysis.internal.Run;
import hep.asimov.analysis.internal.compress.CompressedUse;
import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.file.ChannelSpec;
import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Objective;
import hep.asimov.internal.compress.Goal;
import hep.asimov.internal.inference.Grid;
import hep.asimov.internal.inference.Notes;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Model;
import java.nio.file.Path;
import java.util.List;

/**
 * An analysis, from a file or from a model. Immutable: each {@code with} method gives a changed
 * copy. Closing any copy frees the networks that {@link #load} opened for all of them. Bad input
 * ends in an {@link InputException}, and interrupting the thread in a CancellationException.
 */
public final class Analysis implements AutoCloseable {
  private final AnalysisFile file;

  private Analysis(AnalysisFile file) {
    this.file = file;
  }

  /** Reads an analysis file; each override is like "parameters.mu.value=2". */
  public static Analysis load(Path file, String... overrides) {
    return new Analysis(AnalysisFile.load(file, List.of(overrides)));
  }

  /** For scripts, which give a path as text. */
  public static Analysis load(String file, String... overrides) {
    return load(Path.of(file), overrides);
  }

  public static Analysis of(Model model) {
    return new Analysis(AnalysisFile.of(model));
  }

  public Model model() {
    return file.model();
  }

  public Analysis withScan(String parameter, double from, double to, int points) {
    Grid grid = new Grid(parameter, from, to, points).requireWithin(model().parameters());
    return new Analysis(file.withPlan(plan -> plan.scans.put(parameter, grid)));
  }

  public Analysis withMinimizer(Minimizer minimizer) {
    return new Analysis(file.withPlan(plan -> plan.minimizer = minimizer));
  }

  public Analysis withProgress(Progress progress) {
    return new Analysis(file.withPlan(plan -> plan.progress = progress));
  }

  /** Reads the reference and gives t(θ) of the Asimov sample, for a minimizer of your own. */
  public Objective likelihood() {
    return LoadedModel.read(model()).asimov();
  }

  /**
   * Reads the reference and the data, and gives −2 log L of the data up to a constant. Its minimum
   * is therefore not 0.
   *
   * @throws InputException if there are no observed data, or a compressed reference cannot serve
   *     them
   */
  public Objective observedLikelihood() {
    LoadedModel loaded = LoadedModel.read(model());
    Objective data =
        loaded
            .observed(file.plan().progress)
            .orElseThrow(() -> new InputException("the analysis has no observed data"));
    if (file.channels().stream().anyMatch(ChannelSpec::isCompressed)) {
      Notes notes = new Notes();
      if (!CompressedUse.of(file, loaded.asimov()).orElseThrow().servesData(loaded.layout, notes)) {
        throw new InputException(String.join(" ", notes.warnings()));
      }
    }
    return data;
  }

  public Result run() {
    return Run.of(file, false);
  }

  /** Chooses at most this many reference events for each channel. It streams the reference. */
  public CompressedSample compressToPoints(int points) {
    return Compressing.of(file, Goal.ofPoints(points));
  }

  /** Chooses as many reference events as it takes to give the profile t within the tolerance. */
  public CompressedSample compressToTolerance(double tolerance) {
    return Compressing.of(file, Goal.ofTolerance(tolerance));
  }

  @Override
  public void close() {
    file.close();
  }
}
