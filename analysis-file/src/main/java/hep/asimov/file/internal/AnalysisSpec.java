package hep.asimov.file.internal;

import static hep.asimov.file.internal.ValueType.FILES;
import static hep.asimov.file.internal.ValueType.FLAG;
import static hep.asimov.file.internal.ValueType.NUMBER;
import static hep.asimov.file.internal.ValueType.RANGE;
import static hep.asimov.file.internal.ValueType.TEXT;
import static hep.asimov.file.internal.ValueType.count;
import static hep.asimov.file.internal.ValueType.filesAmong;
import static hep.asimov.file.internal.ValueType.listOf;
import static hep.asimov.file.internal.ValueType.named;
import static hep.asimov.file.internal.ValueType.oneOf;

import hep.asimov.fit.PostFit;
import hep.asimov.fit.Strategy;
import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.train.TrainingSettings;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Ratio;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The analysis file as typed values: every key that it can have, its one reader and its one writer.
 * It opens none of the files that it names. A new key is a line here, its use in a reader, and its
 * entries in the schema and the manual.
 */
public final class AnalysisSpec extends Section<AnalysisSpec> {
  /** The name of the channel of a file that lists none. */
  public static final String ONLY_CHANNEL = "main";

  static final double VERSION = 1;
  private static final ValueType<List<Double>> NUMBERS = listOf(NUMBER);

  public final Key<Double> version = key("version", NUMBER);
  public final Key<WorkspaceKeys> workspace = key("workspace", section(WorkspaceKeys::new));
  public final Key<Map<String, ParameterKeys>> parameters =
      key("parameters", named(section(ParameterKeys::new)));
  public final Key<List<CorrelationKeys>> correlations =
      key("correlations", listOf(section(CorrelationKeys::new)));
  public final Key<Map<String, ChannelKeys>> channels =
      key("channels", named(section(ChannelKeys::new)));
  public final Key<CompressKeys> compress = key("compress", section(CompressKeys::new));
  public final Key<Boolean> compressByDefault = key("compress", FLAG);
  public final Key<TrainKeys> train = key("train", section(TrainKeys::new));
  public final Key<String> schema = key("$schema", TEXT);
  public final Key<SampleKeys> reference = key("reference", section(SampleKeys::new));
  public final Key<Map<String, ProcessKeys>> processes =
      key("processes", named(section(ProcessKeys::new)));
  public final Key<SampleKeys> observed = key("observed", section(SampleKeys::new));
  public final Key<Map<String, GridKeys>> scan = key("scan", named(section(GridKeys::new)));
  public final Key<Map<String, GridKeys>> scan2d = key("scan2d", named(section(GridKeys::new)));
  public final Key<List<Double>> levels =
      key("levels", listOf(NUMBER.requiring(Plan::requireLevel)));
  public final Key<Boolean> limits = key("limits", FLAG);
  public final Key<Boolean> impacts = key("impacts", FLAG);
  public final Key<PostFit> postfit = key("postfit", oneOf(PostFit.values()));
  public final Key<Strategy> strategy = key("strategy", oneOf(Strategy.values()));

  AnalysisSpec(Entry entry) {
    super(entry, AnalysisSpec::new);
  }

  /** Each override is like "parameters.mu.value=2". */
  public static AnalysisSpec read(Path file, List<String> overrides) {
    return new AnalysisSpec(YamlDocument.load(file, overrides));
  }

  /** With its version alone. */
  public static AnalysisSpec empty() {
    return new AnalysisSpec(Entry.NOTHING).version.with(VERSION);
  }

  /** As YAML, without the comments and with the aliases written out. */
  public String text() {
    return YamlWriter.text(entry);
  }

  /** The listed channels, or else the file's own keys as its only one. */
  Map<String, ChannelKeys> everyChannel() {
    return channels.find().orElseGet(() -> Map.of(ONLY_CHANNEL, new ChannelKeys(entry)));
  }

  /** With one of {@link #everyChannel} changed. */
  AnalysisSpec withChannel(String name, UnaryOperator<ChannelKeys> change) {
    ChannelKeys changed = change.apply(Objects.requireNonNull(everyChannel().get(name)));
    return channels.isGiven()
        ? channels.with(put(channels.get(), name, changed))
        : new AnalysisSpec(changed.entry);
  }

  public AnalysisSpec withParameter(String name, ParameterKeys parameter) {
    return parameters.with(put(parameters.orElse(Map.of()), name, parameter));
  }

  /** A bare name, or a list of names, stands for the key "file". */
  private static Entry withFileKey(Entry entry) {
    return entry.hasKeys() || entry.isEmpty() ? entry : entry.holding(Map.of("file", entry));
  }

  private static <T> ValueType<Sides<T>> sides(ValueType<T> side) {
    return section(entry -> new Sides<>(entry, side));
  }

  /** A workspace, and how to read it. The package workspace interprets the values. */
  public static final class WorkspaceKeys extends Section<WorkspaceKeys> {
    public static final WorkspaceKeys EMPTY = new WorkspaceKeys(Entry.NOTHING);

    public final Key<List<FileName>> file = key("file", FILES);
    public final Key<List<FileName>> patch =
        key("patch", filesAmong(item -> !item.hasKeys() && !item.isList()));
    public final Key<List<String>> point = key("point", listOf(TEXT));
    public final Key<String> measurement = key("measurement", TEXT);
    public final Key<String> histosys = key("histosys", oneOf("code0", "code4p"));
    public final Key<String> normsys = key("normsys", oneOf("code1", "code4"));

    WorkspaceKeys(Entry entry) {
      super(withFileKey(entry), WorkspaceKeys::new);
    }
  }

  /** A parameter, or changes to one that a workspace or the bins bring. */
  public static final class ParameterKeys extends Section<ParameterKeys> {
    public final Key<Double> value = key("value", NUMBER);
    public final Key<List<Double>> range = key("range", RANGE);
    public final Key<Boolean> poi = key("poi", FLAG);
    public final Key<Boolean> fixed = key("fixed", FLAG);
    public final Key<ConstraintKeys> constraint = key("constraint", section(ConstraintKeys::new));
    public final Key<String> group = key("group", TEXT);
    public final Key<Double> nullValue = key("null_value", NUMBER);

    ParameterKeys(Entry entry) {
      super(entry, ParameterKeys::new);
    }

    public static ParameterKeys of(double value, double lower, double upper) {
      return new ParameterKeys(Entry.NOTHING).value.with(value).range.with(List.of(lower, upper));
    }

    public ParameterKeys withGaussian(double sigma) {
      return constraint.with(
          new ConstraintKeys(Entry.NOTHING)
              .gaussian.with(new WidthKeys(Entry.NOTHING, "sigma").width.with(sigma)));
    }
  }

  /** It has exactly one of its keys. */
  public static final class ConstraintKeys extends Section<ConstraintKeys> {
    public final Key<WidthKeys> gaussian = key("gaussian", WidthKeys.type("sigma"));
    public final Key<WidthKeys> lognormal = key("lognormal", WidthKeys.type("sigma"));
    public final Key<WidthKeys> poisson = key("poisson", WidthKeys.type("tau"));

    ConstraintKeys(Entry entry) {
      super(entry, ConstraintKeys::new);
    }
  }

  /** The width of a constraint, under the name that its kind has for it, and its observed value. */
  public static final class WidthKeys extends Section<WidthKeys> {
    public final Key<Double> width;
    public final Key<Double> mean;

    WidthKeys(Entry entry, String name) {
      super(entry, other -> new WidthKeys(other, name));
      width = key(name, NUMBER);
      mean = key("mean", NUMBER);
    }

    static ValueType<WidthKeys> type(String name) {
      return section(entry -> new WidthKeys(entry, name));
    }
  }

  /** Among parameters with Gaussian constraints. */
  public static final class CorrelationKeys extends Section<CorrelationKeys> {
    public final Key<List<String>> parameters = key("parameters", listOf(TEXT));
    public final Key<List<List<Double>>> matrix = key("matrix", listOf(NUMBERS));

    CorrelationKeys(Entry entry) {
      super(entry, CorrelationKeys::new);
    }
  }

  /** A channel of events or of bins. */
  public static final class ChannelKeys extends Section<ChannelKeys> {
    public final Key<SampleKeys> reference = key("reference", section(SampleKeys::new));
    public final Key<Map<String, ProcessKeys>> processes =
        key("processes", named(section(ProcessKeys::new)));
    public final Key<SampleKeys> observed = key("observed", section(SampleKeys::new));
    public final Key<CountsKeys> observedCounts = key("observed", section(CountsKeys::new));

    ChannelKeys(Entry entry) {
      super(entry, ChannelKeys::new);
    }

    ChannelKeys withProcess(String name, ProcessKeys process) {
      return processes.with(put(processes.get(), name, process));
    }
  }

  /** The data of a binned channel. */
  public static final class CountsKeys extends Section<CountsKeys> {
    public final Key<List<Double>> counts = key("counts", NUMBERS);

    CountsKeys(Entry entry) {
      super(entry, CountsKeys::new);
    }
  }

  /** Events: a reference, the data, or a simulation. */
  public static final class SampleKeys extends Section<SampleKeys> {
    public static final SampleKeys EMPTY = new SampleKeys(Entry.NOTHING);

    public final Key<List<FileName>> file = key("file", FILES);
    public final Key<String> tuple = key("tuple", TEXT);

    /** A name without a formula is passed over, so a varied sample can drop a definition. */
    public final Key<Map<String, String>> define = key("define", named(TEXT).skippingEmpty());

    public final Key<String> weight = key("weight", TEXT);
    public final Key<String> select = key("select", TEXT);
    public final Key<Long> size = key("size", count(Long.MAX_VALUE));
    public final Key<List<String>> features = key("features", listOf(TEXT), Kind.REFERENCE);
    public final Key<Boolean> binned = key("binned", FLAG, Kind.REFERENCE);

    SampleKeys(Entry entry) {
      super(withFileKey(entry), SampleKeys::new);
    }

    /** With the nominal sample's keys where it gives none. */
    SampleKeys inheriting(SampleKeys nominal) {
      Map<String, Entry> keys = new LinkedHashMap<>(nominal.entry.keys());
      keys.putAll(entry.keys());
      if (define.isWritten() && nominal.define.isGiven()) {
        // A changed definition keeps its turn; new ones come first, since the others may use them.
        Map<String, Entry> inherited = nominal.define.entry().keys();
        Map<String, Entry> changed = define.isGiven() ? define.entry().keys() : Map.of();
        Map<String, Entry> definitions = new LinkedHashMap<>(changed);
        definitions.keySet().removeAll(inherited.keySet());
        definitions.putAll(inherited);
        definitions.putAll(changed);
        keys.put(define.name, entry.holding(definitions));
      }
      return new SampleKeys(entry.holding(keys));
    }
  }

  /** A process with a ratio, with counts, or with a sample to train on. */
  public static final class ProcessKeys extends Section<ProcessKeys> {
    public static final ProcessKeys EMPTY = new ProcessKeys(Entry.NOTHING);

    public final Key<String> yield = key("yield", TEXT, Kind.UNBINNED, Kind.SIMULATED);
    public final Key<RatioKeys> ratio = key("ratio", section(RatioKeys::new), Kind.UNBINNED);
    public final Key<List<Double>> counts = key("counts", NUMBERS, Kind.BINNED);
    public final Key<String> factor = key("factor", TEXT, Kind.BINNED, Kind.SIMULATED);
    public final Key<Map<String, SystematicKeys>> systematics =
        key("systematics", named(section(SystematicKeys::new)));
    public final Key<SampleKeys> sample =
        key("sample", section(SampleKeys::new), Kind.UNBINNED, Kind.SIMULATED);
    public final Key<Boolean> normalise = key("normalise", FLAG, Kind.UNBINNED, Kind.BINNED);
    public final Key<List<Double>> staterror = key("staterror", NUMBERS, Kind.BINNED);
    public final Key<List<Double>> shapesys = key("shapesys", NUMBERS, Kind.BINNED);
    public final Key<String> shapefactor = key("shapefactor", TEXT, Kind.BINNED);

    ProcessKeys(Entry entry) {
      super(entry, ProcessKeys::new);
    }

    public ProcessKeys withSystematic(String parameter, SystematicKeys systematic) {
      return systematics.with(put(systematics.orElse(Map.of()), parameter, systematic));
    }
  }

  /** A column, networks, or a bare 1. NetworkOptions interprets the keys after "as". */
  public static final class RatioKeys extends Section<RatioKeys> {
    public static final RatioKeys EMPTY = new RatioKeys(Entry.NOTHING);

    /** The reference's own density. */
    static final RatioKeys ONE = new RatioKeys(Entry.of("1"));

    public final Key<String> column = key("column", TEXT, Kind.COLUMN);
    public final Key<List<FileName>> onnx = key("onnx", FILES, Kind.NETWORK);
    public final Key<List<String>> inputs = key("inputs", listOf(TEXT), Kind.NETWORK);
    public final Key<Ratio.Form> form = key("as", oneOf(Ratio.Form.values()));
    public final Key<String> output = key("output", TEXT, Kind.NETWORK);
    public final Key<String> numerator = key("numerator", TEXT, Kind.NETWORK);
    public final Key<String> denominator = key("denominator", TEXT, Kind.NETWORK);
    public final Key<String> combine = key("combine", TEXT, Kind.NETWORK);
    public final Key<List<FileName>> scaler =
        key("scaler", filesAmong(RatioKeys::namesFile), Kind.NETWORK);
    public final Key<List<FileName>> calibration =
        key("calibration", filesAmong(RatioKeys::namesFile), Kind.NETWORK);

    RatioKeys(Entry entry) {
      super(entry, RatioKeys::new);
    }

    public static RatioKeys ofNetworks(List<FileName> files, List<String> inputs, Ratio.Form form) {
      return EMPTY.onnx.with(files).inputs.with(inputs).form.with(form);
    }

    private static boolean namesFile(Entry item) {
      return item.plain() instanceof String text && !text.equals("none");
    }
  }

  /** What a parameter does to a process. */
  public static final class SystematicKeys extends Section<SystematicKeys> {
    public static final SystematicKeys EMPTY = new SystematicKeys(Entry.NOTHING);

    public final Key<Sides<Double>> yield = key("yield", sides(NUMBER));
    public final Key<Sides<RatioKeys>> shape =
        key("shape", sides(section(RatioKeys::new)), Kind.UNBINNED);
    public final Key<Sides<List<Double>>> counts = key("counts", sides(NUMBERS), Kind.BINNED);
    public final Key<Sides<String>> weight = key("weight", sides(TEXT), Kind.SIMULATED);
    public final Key<Sides<SampleKeys>> sample =
        key("sample", sides(section(SampleKeys::new)), Kind.SIMULATED);
    public final Key<Interpolation> interpolation =
        key("interpolation", oneOf(Interpolation.values()));
    public final Key<String> additive =
        key("additive", oneOf("true", "false", "code0", "code4p"), Kind.BINNED);

    SystematicKeys(Entry entry) {
      super(entry, SystematicKeys::new);
    }

    public SystematicKeys withYield(double up, double down) {
      return this.yield.with(Sides.of(NUMBER, up, down));
    }

    public SystematicKeys withShape(RatioKeys up, RatioKeys down) {
      return shape.with(Sides.of(section(RatioKeys::new), up, down));
    }

    public SystematicKeys withWeights(@Nullable String up, @Nullable String down) {
      return weight.with(Sides.of(TEXT, up, down));
    }

    public SystematicKeys withSamples(@Nullable SampleKeys up, @Nullable SampleKeys down) {
      return sample.with(Sides.of(section(SampleKeys::new), up, down));
    }

    boolean hasVariedEvents() {
      return weight.isGiven() || sample.isGiven();
    }
  }

  /** A value at +1 sigma and one at -1 sigma. */
  public static final class Sides<T> extends Section<Sides<T>> {
    public final Key<T> up;
    public final Key<T> down;

    Sides(Entry entry, ValueType<T> side) {
      super(entry, other -> new Sides<>(other, side));
      up = key("up", side);
      down = key("down", side);
    }

    /** Null if both are. */
    static <T> @Nullable Sides<T> of(ValueType<T> side, @Nullable T up, @Nullable T down) {
      return up == null && down == null
          ? null
          : new Sides<>(Entry.NOTHING, side).up.with(up).down.with(down);
    }
  }

  /** The values of a scan. */
  public static final class GridKeys extends Section<GridKeys> {
    public static final GridKeys EMPTY = new GridKeys(Entry.NOTHING);

    public final Key<Double> from = key("from", NUMBER);
    public final Key<Double> to = key("to", NUMBER);
    public final Key<Long> points = key("points", count(Integer.MAX_VALUE));

    GridKeys(Entry entry) {
      super(entry, GridKeys::new);
    }
  }

  /** A goal for the compression. */
  public static final class CompressKeys extends Section<CompressKeys> {
    public final Key<Long> points = key("points", count(CompressionGoal.MOST_POINTS));
    public final Key<Double> tolerance = key("tolerance", NUMBER);

    CompressKeys(Entry entry) {
      super(entry, CompressKeys::new);
    }
  }

  /** How to train. */
  public static final class TrainKeys extends Section<TrainKeys> {
    public static final TrainKeys EMPTY = new TrainKeys(Entry.NOTHING);

    public final Key<List<String>> inputs = key("inputs", listOf(TEXT));
    public final Key<List<Long>> layers = key("layers", listOf(count(2048)));
    public final Key<Long> folds = key("folds", count(20));
    public final Key<Long> members = key("members", count(100));
    public final Key<Long> epochs = key("epochs", count(Integer.MAX_VALUE));
    public final Key<TrainingSettings.SimulationError> simulationError =
        key("simulation_error", oneOf(TrainingSettings.SimulationError.values()));
    public final Key<String> event = key("event", TEXT);

    TrainKeys(Entry entry) {
      super(entry, TrainKeys::new);
    }
  }
}
