package hep.asimov.analysis;

import hep.asimov.analysis.internal.cluster.Cluster;
import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.analysis.internal.converge.ConvergenceOutput;
import hep.asimov.analysis.internal.output.ResultFiles;
import hep.asimov.analysis.internal.run.Run;
import hep.asimov.analysis.internal.run.RunReference;
import hep.asimov.analysis.internal.toys.ToyRun;
import hep.asimov.analysis.internal.toys.ToyRunner;
import hep.asimov.analysis.internal.train.TrainingJob;
import hep.asimov.analysis.internal.validate.ValidationJob;
import hep.asimov.checks.ConvergenceOptions;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.data.Progress;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.fit.Grid;
import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Objective;
import hep.asimov.fit.PostFit;
import hep.asimov.fit.Strategy;
import hep.asimov.internal.Names;
import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Model;
import hep.asimov.toys.ToyOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An analysis, from a file or from a model, with one method for each job.
 *
 * <pre>{@code
 * try (Analysis analysis = Analysis.load(Path.of("analysis.yaml"))) {
 *   Result result = analysis.withScan("mu", 0, 2, 41).run();
 *   System.out.println(result.expected().significance() + " sigma");
 *   result.write(Path.of("results"));
 * }
 * }</pre>
 *
 * <p>Immutable: each {@code with} method gives a changed copy. Closing any copy frees the networks
 * that {@link #load} opened for all of them. Bad input ends in an {@link InputException}, and
 * interrupting the thread in a CancellationException.
 */
public final class Analysis implements AutoCloseable {
  private final AnalysisFile file;
  private final boolean wholeSample;
  private final @Nullable String master;

  private Analysis(AnalysisFile file, boolean wholeSample, @Nullable String master) {
    this.file = file;
    this.wholeSample = wholeSample;
    this.master = master;
  }

  /** Reads an analysis file or a workspace; each override is like "parameters.mu.value=2". */
  public static Analysis load(Path file, String... overrides) {
    return new Analysis(AnalysisFile.load(file, List.of(overrides)), false, null);
  }

  /** For scripts, which give a path as text. */
  public static Analysis load(String file, String... overrides) {
    return load(Path.of(file), overrides);
  }

  /** As {@link #load}, but a sample whose "file" is a key of {@code tuples} reads that tuple. */
  public static Analysis loadWithTuples(Path file, Map<String, Ntuple> tuples) {
    return new Analysis(AnalysisFile.load(file, List.of(), tuples, null), false, null);
  }

  /**
   * For a file that the user never sees: errors name the title in place of the file and its lines.
   */
  public static Analysis loadWithTuples(Path file, Map<String, Ntuple> tuples, String title) {
    return new Analysis(AnalysisFile.load(file, List.of(), tuples, title), false, null);
  }

  public static Analysis of(Model model) {
    return new Analysis(AnalysisFile.of(model), false, null);
  }

  /**
   * Trains ratios on the simulated samples of a file with the key "train", validates them, and
   * writes the folder, all or nothing. {@link #load} then takes the result's analysis file.
   *
   * @throws InputException also if the training module is absent; see {@link Asimov#canTrain}
   */
  public static TrainingResult train(Path file, Path directory, TrainingOptions options) {
    return TrainingJob.run(file, directory, options);
  }

  /** For scripts, which give a path as text. */
  public static TrainingResult train(String file, String directory, TrainingOptions options) {
    return train(Path.of(file), Path.of(directory), options);
  }

  public Model model() {
    return file.model();
  }

  /** Without this, a parameter of interest is scanned over three errors to either side. */
  public Analysis withScan(String parameter, double from, double to, int points) {
    return planned(
        plan ->
            plan.withScan(
                new Grid(parameter, from, to, points).requireWithin(model().parameters())));
  }

  /** Adds a surface and its contours, with 2 to 1,000 points along each axis. */
  public Analysis withScan2D(Grid x, Grid y) {
    return planned(
        plan ->
            plan.withSurface(
                List.of(
                    x.requireWithin(model().parameters()), y.requireWithin(model().parameters()))));
  }

  /** The confidence levels of intervals and contours; by default one sigma and 0.95. */
  public Analysis withLevels(double... levels) {
    return planned(plan -> plan.withLevels(Arrays.stream(levels).boxed().toList()));
  }

  public Analysis withLimits(boolean limits) {
    return planned(plan -> plan.withLimits(limits));
  }

  public Analysis withImpacts(boolean impacts) {
    return planned(plan -> plan.withImpacts(impacts));
  }

  /** Also studies an Asimov sample that is generated at a fit to the data. */
  public Analysis withPostFit(PostFit postFit) {
    return planned(plan -> plan.withPostFit(Plan.requireData(postFit, model())));
  }

  public Analysis withMinimizer(Minimizer minimizer) {
    return planned(plan -> plan.withMinimizer(minimizer));
  }

  /** {@link Strategy#EXACT} takes no short cut, and so checks a result of the default. */
  public Analysis withStrategy(Strategy strategy) {
    return planned(plan -> plan.withStrategy(strategy));
  }

  public Analysis withProgress(Progress progress) {
    return planned(plan -> plan.withProgress(progress));
  }

  /** Makes {@link #run} and {@link #compress} keep at most this many events of each channel. */
  public Analysis withCompressionToPoints(int points) {
    return new Analysis(
        file.withCompression(CompressionGoal.ofPoints(points)), wholeSample, master);
  }

  /**
   * Makes {@link #run} and {@link #compress} keep as many events as give t within the tolerance.
   */
  public Analysis withCompressionToTolerance(double tolerance) {
    return new Analysis(
        file.withCompression(CompressionGoal.ofTolerance(tolerance)), wholeSample, master);
  }

  /** Puts the Asimov sample in result.aida even if it has more than 20,000 events. */
  public Analysis withWholeSample(boolean whole) {
    return new Analysis(file, whole, master);
  }

  /** Runs compression and toys on Apache Spark, whose module must be on the class path. */
  public Analysis withSparkMaster(String url) {
    if (file.spec().isEmpty()) {
      throw new InputException(
          "Spark's executors open the analysis from its file, and this one has none");
    }
    return new Analysis(file, wholeSample, url);
  }

  /** Refuses, before any long work, a folder that could not take a result. */
  public void checkOutput(Path directory) {
    ResultFiles.check(directory, file.sources().filesToKeep());
  }

  /** The same for the file of a compressed sample. */
  public void checkCompressedOutput(Path ntuple) {
    Compressing.check(file, ntuple);
  }

  /** Reads the reference and gives t(θ) of the Asimov sample, for a minimizer of your own. */
  public Objective likelihood() {
    return LoadedModel.read(file.layout()).asimov();
  }

  /**
   * Reads the reference and the data, and gives −2 log L of the data up to a constant. Its minimum
   * is therefore not 0.
   *
   * @throws InputException if a channel has no data, or a compressed reference cannot serve them
   */
  public Objective observedLikelihood() {
    if (model().channels().stream().anyMatch(channel -> channel.observed().isEmpty())) {
      throw new InputException(
          "the analysis has no observed data"
              + (model().blindedChannels().isEmpty()
                  ? ""
                  : " in " + Names.list(model().blindedChannels())));
    }
    NoticeLog notes = new NoticeLog();
    return RunReference.of(file)
        .data(notes)
        .orElseThrow(() -> new InputException(String.join(" ", notes.warnings())));
  }

  /**
   * Shortens a JVM's only run. If the inputs are too small and plain to repay compiling the vector
   * kernels, this JVM will not use them. It has no effect once a job has been done.
   */
  public void tuneForOneRun() {
    Run.tune(file);
  }

  /** Fits the Asimov sample, and the data if there are any. */
  public Result run() {
    return Run.of(file, wholeSample);
  }

  /** Chooses a few reference events: as the analysis asks, or else to a tolerance of 0.001. */
  public CompressedSample compress() {
    CompressionGoal goal = file.compression().orElse(CompressionGoal.DEFAULT);
    return master == null
        ? Compressing.of(file, goal)
        : Cluster.find().compress(master, file, goal);
  }

  /** Chooses at most this many reference events for each channel. It streams the reference. */
  public CompressedSample compressToPoints(int points) {
    return withCompressionToPoints(points).compress();
  }

  /** Chooses as many reference events as it takes to give the profile t within the tolerance. */
  public CompressedSample compressToTolerance(double tolerance) {
    return withCompressionToTolerance(tolerance).compress();
  }

  /** Fits pseudo-experiments, in memory. */
  public ToyResult toys(ToyOptions options) {
    return ToyRun.inMemory(file, options, toyRunner());
  }

  /**
   * Keeps the toys in the folder's toys.unfinished as they come, so that an interrupted run can be
   * resumed. Writing the result to that folder finishes it.
   */
  public ToyResult toys(ToyOptions options, Path directory) {
    return new ToyRun(file, directory).make(options, toyRunner());
  }

  /** Joins the finished runs of toys in some folders, which differ in their seeds only. */
  public ToyResult mergeToys(List<Path> directories) {
    return ToyRun.merge(file, directories);
  }

  /** Checks the ratios against the processes' simulated samples. */
  public ValidationResult validate(ValidationOptions options) {
    return ValidationJob.of(file, options);
  }

  /** Shows how the results settle as the reference grows. */
  public ConvergenceResult converge(ConvergenceOptions options) {
    return ConvergenceOutput.of(file, options);
  }

  @Override
  public void close() {
    file.close();
  }

  private Analysis planned(UnaryOperator<Plan> change) {
    return new Analysis(file.withPlan(change), wholeSample, master);
  }

  private ToyRunner toyRunner() {
    return master == null ? ToyRunner.LOCAL : Cluster.find().toys(master);
  }
}
