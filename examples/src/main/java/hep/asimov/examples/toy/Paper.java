package hep.asimov.examples.toy;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.ConvergenceResult;
import hep.asimov.checks.ConvergenceOptions;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.toys.ToyOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Redoes the paper's demonstration on the example's networks, and adds a compressed sample. */
public final class Paper {
  /** Each sample has the next seed. None is that of the training samples. */
  private static final long FIRST_SEED = 100;

  private final Model networks;
  private long seed = FIRST_SEED;

  /**
   * How much is simulated.
   *
   * @param large the events of the reference for toys, and of each of their simulated samples
   */
  record Scale(List<Integer> sizes, int repetitions, int large, int toys) {
    static final Scale FULL =
        new Scale(
            List.of(256, 1024, 4096, 16_384, 65_536, 262_144, 1_048_576, 2_000_000),
            8,
            5_000_000,
            100_000);
    static final Scale SMALL = new Scale(List.of(256, 1024, 4096), 32, 50_000, 4000);
  }

  private Paper(Model networks) {
    this.networks = networks;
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

  static PaperFigures run(Scale scale, Path folder) {
    try (Analysis example =
        Analysis.load(
            Path.of(System.getProperty("asimov.root", ""), "examples/toy/analysis.yaml"))) {
      example.checkOutput(folder);
      PaperFigures figures = new Paper(example.model()).figures(scale);
      figures.convergence().write(folder.resolve("converge"));
      figures.compressed().write(folder.resolve("compressed"));
      figures.model().write(folder.resolve("model-toys"));
      figures.simulator().write(folder.resolve("simulator-toys"));
      PaperReport report = new PaperReport(figures);
      System.out.println(report.summary());
      report.page().write(folder);
      System.out.println("Wrote report.html, and a folder for each job, to " + folder);
      return figures;
    }
  }

  private PaperFigures figures(Scale scale) {
    System.err.println("converging");
    int all = scale.repetitions() * Collections.max(scale.sizes());
    ConvergenceResult convergence =
        simulate(all, all / 2)
            .converge(
                ConvergenceOptions.defaults()
                    .withSizes(scale.sizes())
                    .withRepetitions(scale.repetitions())
                    .withScans(scale.repetitions()));

    System.err.println("compressing, and making toys");
    Analysis large = simulate(scale.large(), scale.large());
    ToyOptions toys = ToyOptions.defaults().withCount(scale.toys()).withSeed(FIRST_SEED);
    return new PaperFigures(
        convergence,
        large.withCompressionToPoints(PaperFigures.COMPRESSED_POINTS).run(),
        large.toys(toys),
        large.toys(toys.withSimulator(true)));
  }

  /** The example on fresh events. Its networks run once, and leave a column for each process. */
  private Analysis simulate(int referenceEvents, int sampleEvents) {
    Columns reference = evaluated(ToySimulator.reference(referenceEvents, seed++));
    List<PhysicsProcess> processes = new ArrayList<>();
    for (PhysicsProcess process : networks.channels().get(0).processes()) {
      Ntuple sample =
          process.name().equals("signal")
              ? ToySimulator.signal(sampleEvents, seed++)
              : ToySimulator.background(sampleEvents, seed++);
      processes.add(
          PhysicsProcess.of(process.name(), process.yieldFormula(), Ratio.column(process.name()))
              .withSample(evaluated(sample)));
    }
    return Analysis.of(
            Model.of(networks.parameters(), List.of(Channel.of("main", reference, processes))))
        .withScan("mu", 0, 2, 41)
        .withLimits(false);
  }

  private Columns evaluated(Ntuple events) {
    List<PhysicsProcess> processes = networks.channels().get(0).processes();
    List<Columns> blocks = new ArrayList<>();
    events.read(
        ToySimulator.FEATURES,
        block -> {
          Map<String, double[]> ratios = new LinkedHashMap<>();
          processes.forEach(process -> ratios.put(process.name(), process.ratio().evaluate(block)));
          return blocks.add(Columns.of(events.name(), ratios));
        });
    return Columns.concatenate(events.name(), blocks.get(0).columnNames(), blocks);
  }
}
