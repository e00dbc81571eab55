package hep.asimov.examples.toy;

import hep.asimov.analysis.internal.EventSets;
import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.analysis.internal.converge.Convergence;
import hep.asimov.analysis.internal.converge.ConvergenceStudy;
import hep.asimov.analysis.internal.converge.Trial;
import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.output.ResultFiles;
import hep.asimov.analysis.internal.output.StudyOutput;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.data.Progress;
import hep.asimov.internal.compress.Goal;
import hep.asimov.internal.inference.Notes;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.layout.RatioSource;
import hep.asimov.internal.toys.Distribution;
import hep.asimov.internal.toys.Ensemble;
import hep.asimov.internal.toys.Form;
import hep.asimov.internal.toys.Series;
import hep.asimov.internal.toys.Statistic;
import hep.asimov.internal.toys.ToyEngine;
import hep.asimov.internal.toys.ToyModel;
import hep.asimov.internal.toys.ToySettings;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Redoes the paper's demonstration on the example's networks, and adds a compressed sample. */
public final class Paper {
  static final int COMPRESSED_POINTS = 8;

  /** Each sample has the next seed. None is that of the training samples. */
  private static final long FIRST_SEED = 100;

  private final AnalysisFile analysis;
  private final ModelLayout layout;
  private final Scale scale;
  private final Notes notes = new Notes();
  private long seed = FIRST_SEED;

  /**
   * How much is simulated.
   *
   * @param large the events of the reference that fixes the normalisers, and of each bank of toys
   */
  record Scale(List<Integer> sizes, int repetitions, int large, int toys) {
    static final Scale FULL =
        new Scale(
            List.of(256, 1024, 4096, 16_384, 65_536, 262_144, 1_048_576, 2_000_000),
            8,
            5_000_000,
            100_000);
    static final Scale SMALL = new Scale(List.of(256, 1024, 4096), 8, 50_000, 4000);
  }

  /** The toys of one source, and what they were drawn from. */
  record Toys(Distribution q0, Distribution best, int failed, Form form) {}

  /** {@code compressionError} is the largest error of the compressed sample's t. */
  record Figures(
      Convergence convergence,
      Trial compressed,
      double compressionError,
      Toys model,
      Toys simulator,
      List<String> warnings) {}

  private Paper(AnalysisFile analysis, Scale scale) {
    this.analysis = analysis;
    this.scale = scale;
    layout = new ModelLayout(analysis.model());
  }

  public static void main(String[] args) {
    boolean small = args.length == 2 && args[0].equals("--small");
    if (args.length != (small ? 2 : 1) || args[args.length - 1].startsWith("-")) {
      System.err.println("Usage: Paper [--small] FOLDER");
      System.exit(2);
    }
    try {
      run(small ? Scale.SMALL : Scale.FULL, Path.of(args[args.length - 1]));
    } catch (InputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  static Figures run(Scale scale, Path folder) {
    Path file = Path.of(System.getProperty("asimov.root", ""), "examples/toy/analysis.yaml");
    try (AnalysisFile analysis =
        AnalysisFile.load(
            Path.of("").toAbsolutePath().relativize(file.toAbsolutePath()), List.of())) {
      ResultFiles.check(folder, analysis.sources().files());
      Figures figures = new Paper(analysis, scale).figures();
      StudyOutput output = new PaperReport(figures).output(analysis, FIRST_SEED);
      System.out.println(output.summary());
      output.write(folder);
      System.out.println("Wrote result.json, result.aida and report.html to " + folder);
      return figures;
    }
  }

  private Figures figures() {
    System.err.println("simulating the large reference");
    List<Events> reference = List.of(simulate(ToySimulator::reference, scale.large()));
    ToyModel model =
        new ToyModel(layout, reference, layout.indexOf("mu"), analysis.plan().minimizer);
    ConvergenceStudy study =
        new ConvergenceStudy(analysis.plan(), model.whole, scale.repetitions());
    int largest = Collections.max(scale.sizes());
    for (int repetition = 1; repetition <= scale.repetitions(); repetition++) {
      System.err.println("repetition " + repetition + " of " + scale.repetitions());
      study.repeat(
          new EventSets(
              layout, List.of(simulate(ToySimulator::reference, largest)), samples(largest / 2)),
          scale.sizes(),
          "");
    }
    Convergence convergence = study.result();
    convergence.warnings().forEach(notes::warn);
    System.err.println("compressing");
    Compressing compressed = compress(reference.get(0));
    Trial onCompressed =
        Trial.of(
            compressed.model.asimov(),
            analysis.plan(),
            Optional.ofNullable(analysis.plan().scans.get("mu")),
            new Notes());
    Toys own = toys(model, "model", List.of(Map.of()));
    Toys simulated = toys(model, "simulator", samples(scale.large()));
    return new Figures(
        convergence, onCompressed, compressed.error(), own, simulated, notes.warnings());
  }

  /** With the networks' ratios in columns. */
  private Events simulate(BiFunction<Long, Long, Ntuple> simulator, long events) {
    List<Events> chunks = new ArrayList<>();
    new EventReader(layout.channels.get(0), Optional.empty(), List.of())
        .read(simulator.apply(events, seed++), Progress.NONE, chunks::add);
    return Events.concatenate(chunks);
  }

  private List<Map<String, Events>> samples(int events) {
    return List.of(
        Map.of(
            "signal",
            simulate(ToySimulator::signal, events),
            "background",
            simulate(ToySimulator::background, events)));
  }

  /** On the ratios that are already evaluated. */
  private Compressing compress(Events reference) {
    List<PhysicsProcess> processes =
        analysis.model().channels().get(0).processes().stream()
            .map(
                process ->
                    PhysicsProcess.of(
                        process.name(),
                        process.yieldFormula(),
                        Ratio.column(RatioSource.columnOf(process.name()))))
            .toList();
    Model evaluated =
        Model.of(layout.parameters, List.of(Channel.of("main", reference.columns, processes)));
    return Compressing.of(
        AnalysisFile.of(evaluated).withPlan(plan -> plan.scans.putAll(analysis.plan().scans)),
        Goal.ofPoints(COMPRESSED_POINTS));
  }

  private Toys toys(ToyModel model, String source, List<Map<String, Events>> samples) {
    System.err.println(source + " toys");
    ToyEngine engine = new ToyEngine(model, samples, new ToySettings().tolerance);
    Series series = new Series(source, List.of(model.parameter().value()), List.of(0.0));
    Ensemble toys = new Ensemble(series, engine.run(series, FIRST_SEED, 0, scale.toys()), 0);
    toys.noteFailures("from the " + source, notes);
    engine.warnings().forEach(warning -> notes.warn("Toys from the " + source + ": " + warning));
    return new Toys(
        toys.distribution(Statistic.Q0, 0),
        toys.distribution(Statistic.BEST, 0),
        toys.failed(),
        engine.form(List.of(series)));
  }
}
