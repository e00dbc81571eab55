package hep.asimov.analysis;

import hep.asimov.file.internal.AnalysisSpec;
import hep.asimov.file.internal.AnalysisSpec.GridKeys;
import hep.asimov.file.internal.AnalysisSpec.ParameterKeys;
import hep.asimov.file.internal.AnalysisSpec.ProcessKeys;
import hep.asimov.file.internal.AnalysisSpec.RatioKeys;
import hep.asimov.file.internal.AnalysisSpec.SampleKeys;
import hep.asimov.file.internal.AnalysisSpec.SystematicKeys;
import hep.asimov.file.internal.AnalysisSpec.TrainKeys;
import hep.asimov.file.internal.FileName;
import hep.asimov.file.internal.Section;
import hep.asimov.fit.Grid;
import hep.asimov.model.Ratio;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes an analysis file of one channel, for programs that ask a user for one. The values are
 * checked when {@link Analysis} loads it. Immutable: each {@code with} method gives a changed copy.
 * An empty text leaves its key out.
 */
public final class AnalysisDraft {
  private final AnalysisSpec spec;

  private AnalysisDraft(AnalysisSpec spec) {
    this.spec = spec;
  }

  public static AnalysisDraft empty() {
    return new AnalysisDraft(AnalysisSpec.empty());
  }

  public AnalysisDraft withPoi(String name, double value, double lower, double upper) {
    return new AnalysisDraft(
        spec.withParameter(name, ParameterKeys.of(value, lower, upper).poi.with(true)));
  }

  public AnalysisDraft withFreeParameter(String name, double value, double lower, double upper) {
    return new AnalysisDraft(spec.withParameter(name, ParameterKeys.of(value, lower, upper)));
  }

  /** A parameter at 0 under a unit Gaussian constraint. */
  public AnalysisDraft withNuisance(String name, double lower, double upper) {
    return new AnalysisDraft(
        spec.withParameter(name, ParameterKeys.of(0, lower, upper).withGaussian(1)));
  }

  public AnalysisDraft withReference(Sample reference) {
    return new AnalysisDraft(spec.reference.with(reference.keys));
  }

  /** Makes it a file for {@link Analysis#train}, whose networks see these columns or formulas. */
  public AnalysisDraft withTraining(List<String> inputs) {
    return new AnalysisDraft(spec.train.with(TrainKeys.EMPTY.inputs.with(inputs)));
  }

  public AnalysisDraft withProcess(String name, Component process) {
    return new AnalysisDraft(
        spec.processes.with(Section.put(spec.processes.orElse(Map.of()), name, process.keys)));
  }

  public AnalysisDraft withObserved(Sample data) {
    return new AnalysisDraft(spec.observed.with(data.keys));
  }

  public AnalysisDraft withScan(Grid grid) {
    GridKeys keys =
        GridKeys.EMPTY.from.with(grid.from()).to.with(grid.to()).points.with((long) grid.points());
    return new AnalysisDraft(
        spec.scan.with(Section.put(spec.scan.orElse(Map.of()), grid.parameter(), keys)));
  }

  /** Replaces the name of every file, of samples and of networks. */
  public AnalysisDraft withFileNames(UnaryOperator<String> rename) {
    return new AnalysisDraft(spec.withFileNames(name -> new FileName(rename.apply(name.text()))));
  }

  /** As YAML. */
  public String text() {
    return spec.text();
  }

  private static @Nullable String given(String text) {
    return text.isEmpty() ? null : text;
  }

  private static List<FileName> names(List<String> files) {
    return files.stream().map(FileName::new).toList();
  }

  /** Events in files. */
  public static final class Sample {
    private final SampleKeys keys;

    private Sample(SampleKeys keys) {
      this.keys = keys;
    }

    /**
     * Each is a path or a pattern from the analysis file's folder; or one names a tuple in memory.
     */
    public static Sample of(List<String> files, String tuple) {
      return new Sample(SampleKeys.EMPTY.file.with(names(files)).tuple.with(given(tuple)));
    }

    public Sample withWeight(String formula) {
      return new Sample(keys.weight.with(given(formula)));
    }

    public Sample withSelection(String formula) {
      return new Sample(keys.select.with(given(formula)));
    }
  }

  /** A process: its yield, its ratio or its simulated sample, and its systematics. */
  public static final class Component {
    private final ProcessKeys keys;

    private Component(ProcessKeys keys) {
      this.keys = keys;
    }

    public static Component ofYield(String formula) {
      return new Component(ProcessKeys.EMPTY.yield.with(given(formula)));
    }

    /** For training: the yield is the sum of the sample's weights times this formula. */
    public static Component ofFactor(String formula) {
      return new Component(ProcessKeys.EMPTY.factor.with(given(formula)));
    }

    public Component withColumn(String column, Ratio.Form form) {
      return new Component(keys.ratio.with(RatioKeys.EMPTY.column.with(column).form.with(form)));
    }

    public Component withNetworks(List<String> files, List<String> inputs, Ratio.Form form) {
      return new Component(keys.ratio.with(RatioKeys.ofNetworks(names(files), inputs, form)));
    }

    public Component withSample(Sample sample) {
      return new Component(keys.sample.with(sample.keys));
    }

    public Component withSystematic(String parameter, Variation variation) {
      return new Component(keys.withSystematic(parameter, variation.keys));
    }
  }

  /** What a parameter does to a process at +1 and at -1 sigma. */
  public static final class Variation {
    private final SystematicKeys keys;

    private Variation(SystematicKeys keys) {
      this.keys = keys;
    }

    public static Variation none() {
      return new Variation(SystematicKeys.EMPTY);
    }

    public Variation withYield(double up, double down) {
      return new Variation(keys.withYield(up, down));
    }

    /** The reference's columns with the varied over the nominal density. */
    public Variation withShapeColumns(String up, String down) {
      return new Variation(
          keys.withShape(RatioKeys.EMPTY.column.with(up), RatioKeys.EMPTY.column.with(down)));
    }

    /** For training: formulas in place of the sample's weight. A missing side mirrors the other. */
    public Variation withWeights(String up, String down) {
      return new Variation(keys.withWeights(given(up), given(down)));
    }

    /** For training: varied events. A side that is null mirrors the other. */
    public Variation withSamples(@Nullable Sample up, @Nullable Sample down) {
      return new Variation(
          keys.withSamples(up == null ? null : up.keys, down == null ? null : down.keys));
    }
  }
}
