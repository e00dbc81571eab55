package hep.asimov.analysis.internal.toys;

import hep.asimov.analysis.internal.EventLoading;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.ChannelSpec;
import hep.asimov.file.internal.SampleSpec;
import hep.asimov.fit.Grid;
import hep.asimov.internal.Names;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.toys.ToyBatch;
import hep.asimov.internal.toys.ToyDesign;
import hep.asimov.internal.toys.ToyEngine;
import hep.asimov.internal.toys.ToyEnsemble;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.internal.toys.ToyModel;
import hep.asimov.internal.toys.ToySeries;
import hep.asimov.toys.ToyOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An analysis made ready for toys. The same analysis and settings give the same job on any machine,
 * so that ranges of toys can be made apart and joined. Keep the analysis open while it is in use.
 */
public final class ToyJob {
  public final AnalysisFile analysis;
  public final ToyDesign design;
  public final ToyEngine engine;

  private final NoticeLog notes = new NoticeLog();

  /**
   * {@code samples} has for each channel the simulated events by process, or none for model toys.
   */
  private ToyJob(
      AnalysisFile analysis,
      ToyOptions settings,
      ToyModel model,
      List<Map<String, Events>> samples) {
    this.analysis = analysis;
    Plan plan = analysis.plan();
    Grid scan = plan.scans().get(model.parameter().name());
    design =
        new ToyDesign(
            model,
            settings,
            scan == null ? new double[0] : scan.values(),
            settings.blind() ? Optional.empty() : model.whole.observed(plan.progress()),
            notes);
    engine = new ToyEngine(model, samples, design.series(), settings.tolerance());
  }

  /** Reads the reference and, for simulator toys, the processes' samples. */
  public static ToyJob of(AnalysisFile analysis, ToyOptions settings) {
    List<Map<String, SampleSpec>> named =
        settings.simulator()
            ? analysis.channels().stream().map(spec -> samples(analysis, spec)).toList()
            : Collections.nCopies(analysis.channels().size(), Map.of());
    if (settings.simulator() && named.stream().allMatch(Map::isEmpty)) {
      throw new InputException(analysis.name() + ": no process has a 'sample' for simulator toys");
    }
    ToyModel model = model(analysis, settings);
    return new ToyJob(
        analysis,
        settings,
        model,
        IntStream.range(0, named.size())
            .mapToObj(
                c ->
                    EventLoading.samples(
                        model.layout.channels.get(c),
                        named.get(c),
                        List.of(),
                        analysis.plan().progress()))
            .toList());
  }

  /** Reads the whole reference, whatever the key "compress" says. */
  private static ToyModel model(AnalysisFile analysis, ToyOptions settings) {
    analysis.channels().forEach(ToyJob::refuseCompressed);
    ModelLayout layout = analysis.layout();
    Plan plan = analysis.plan();
    int poi = parameter(layout, plan, settings);
    List<Events> references = new ArrayList<>();
    for (ChannelLayout channel : layout.channels) {
      references.add(EventLoading.reference(channel, List.of(), plan.progress()));
    }
    return new ToyModel(layout, references, poi, plan.minimizer());
  }

  /** Toy i is the same in whichever range it is asked for. Threads may call this together. */
  public ToyBatch run(ToyRange range) {
    return engine.run(design.series().get(range.series()), range.seed(), range.from(), range.to());
  }

  /** From the toys of each series. The job's own warnings go into the notes too. */
  public ToyFindings findings(List<ToyBatch> toys, NoticeLog into) {
    into.addAll(design.model.whole.notices());
    into.addAll(engine.notices());
    into.addAll(notes.notices());
    List<ToySeries> series = design.series();
    List<ToyEnsemble> ensembles =
        IntStream.range(0, series.size())
            .mapToObj(
                i ->
                    new ToyEnsemble(
                        series.get(i), toys.get(i), design.model.parameter().nullValue()))
            .toList();
    return new ToyFindings(design, engine, ensembles, analysis.plan().levels(), into);
  }

  private static void refuseCompressed(ChannelSpec spec) {
    if (spec.isCompressed()) {
      throw new InputException(
          spec.channel().reference().name()
              + ": this is a compressed reference. It keeps the expected likelihood but not its fluctuations, so toys on it would be wrong; name the parent sample, which toys reduce in a way of their own");
    }
  }

  private static int parameter(ModelLayout layout, Plan plan, ToyOptions settings) {
    String name = settings.parameter().orElse(null);
    if (name == null) {
      return plan.profiled(layout)[0];
    }
    int index = Names.parameterIndex("--parameter: ", name, layout.names);
    if (layout.parameters.get(index).isFixed()) {
      throw new InputException("--parameter: '" + name + "' is fixed");
    }
    return index;
  }

  /** A binned channel may have none: its counts are the simulator's. */
  private static Map<String, SampleSpec> samples(AnalysisFile analysis, ChannelSpec spec) {
    Map<String, SampleSpec> samples = spec.samples(analysis.sources());
    if (samples.isEmpty() && !spec.channel().isBinned()) {
      throw new InputException(
          analysis.name()
              + ": simulator toys need a 'sample' for each process, and channel '"
              + spec.channel().name()
              + "' has none");
    }
    return samples;
  }
}
