package hep.asimov.internal.toys;

import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.fit.Grid;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Scales;
import hep.asimov.internal.agreement.DataRange;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import hep.asimov.toys.Statistic;
import hep.asimov.toys.ToyOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The series that some settings call for, and the data that they are compared with. */
public final class ToyDesign {
  private static final int DEFAULT_GRID_STEPS = 12;

  /** About as many values of t make a profile smooth enough for straight lines between them. */
  private static final int PROFILE_STEPS = 120;

  public final ToyModel model;
  public final ToyOptions settings;

  /** The μ of t_μ and q̃_μ. */
  public final double tested;

  /** Generated at θ_A. */
  public final ToySeries nominal;

  /** Generated at the null value, for the p-value of q0. */
  public final Optional<ToySeries> background;

  /** Generated at μ = 0, for CLs; the background itself unless the null value is another. */
  public final Optional<ToySeries> withoutSignal;

  /** Whether t is taken at 0. Where it is infinite there, only CLs asks for it. */
  private final boolean testsZero;

  /** Empty without CLs or a Neyman construction. */
  public final double[] grid;

  /** The grid with more values between its own. */
  public final double[] fineGrid;

  /** One for each value of the grid. */
  public final List<ToySeries> alongGrid;

  public final Optional<TestStatistics> observed;

  /** {@code scan} is the analysis's own grid for the parameter, or empty. */
  public ToyDesign(
      ToyModel model,
      ToyOptions settings,
      double[] scan,
      Optional<Likelihood> data,
      NoticeLog notes) {
    this.model = model;
    this.settings = settings;
    tested = inRange("--test", settings.tested().orElse(model.parameter().value()));
    if (!settings.grid().isEmpty() && !settings.cls() && !settings.neyman()) {
      throw new InputException("--grid has no meaning without --cls or --neyman");
    }
    double nullValue = model.parameter().nullValue();
    testsZero = model.testsZero() || (settings.cls() && model.isInfiniteAtZero());
    if (settings.discovery() && nullValue == 0 && model.isInfiniteAtZero()) {
      throw new InputException(
          "--discovery: q0 is infinite, since events are expected where "
              + model.parameter().name()
              + " = 0 has none; no toys are needed for that");
    }
    if ((settings.discovery() && !model.testsNull()) || (settings.cls() && !testsZero)) {
      throw new InputException(
          "--discovery and --cls need toys at "
              + model.parameter().name()
              + " = "
              + Numbers.show(settings.cls() && !testsZero ? 0 : nullValue)
              + ", but the range does not reach from there upwards, or the model has no positive intensity there");
    }
    if (!settings.blind() && !model.layout.model.blindedChannels().isEmpty()) {
      notes.warn(
          "toys-blinded",
          "Some channels are blinded, so the toys use no data: they are generated at the parameters' values.");
    }
    grid = settings.cls() || settings.neyman() ? chooseGrid(scan) : new double[0];
    fineGrid = settings.neyman() ? refined(grid) : grid;
    NoticeLog ofData = new NoticeLog();
    observed = data.map(events -> model.observed(events, withBasics(fineGrid), ofData));
    data.ifPresent(events -> ofData.addAll(DataRange.notices(model.asimov(), events)));
    observed
        .flatMap(TestStatistics::failure)
        .ifPresent(cause -> ofData.fail("fit-failed", "A fit failed: " + cause + "."));
    notes.addAll(Notice.DataSet.OBSERVED, ofData.notices());
    nominal = new ToySeries("nominal", boxed(model.layout.generatingPoint()), withBasics());
    withoutSignal =
        settings.cls()
            ? Optional.of(new ToySeries("background", pointAt(0), withBasics(grid)))
            : Optional.empty();
    background =
        settings.cls() && nullValue == 0
            ? withoutSignal
            : settings.discovery()
                ? Optional.of(
                    new ToySeries(
                        nullValue == 0 ? "background" : "null", pointAt(nullValue), withBasics()))
                : Optional.empty();
    alongGrid = Arrays.stream(grid).mapToObj(this::seriesAt).toList();
  }

  /** Each once. */
  public List<ToySeries> series() {
    return Stream.of(
            Stream.of(nominal), background.stream(), withoutSignal.stream(), alongGrid.stream())
        .flatMap(some -> some)
        .distinct()
        .toList();
  }

  /** Those that have a meaning for the parameter's range and the tested value. */
  public List<Statistic> statistics(double tested) {
    return Arrays.stream(Statistic.values())
        .filter(statistic -> statistic != Statistic.Q0 || model.testsNull())
        .filter(statistic -> statistic != Statistic.Q_TILDE || (testsZero && tested > 0))
        .toList();
  }

  /** The Asimov sample at θ_A, fitted wherever the data are. */
  TestStatistics expected() {
    return model.expected(withBasics(fineGrid));
  }

  private ToySeries seriesAt(double value) {
    Optional<ToySeries> atZero = model.parameter().nullValue() == 0 ? background : withoutSignal;
    return value == 0 && atZero.isPresent()
        ? atZero.orElseThrow()
        : new ToySeries(
            "at " + Double.toHexString(value), pointAt(value), anchored(DoubleStream.of(value)));
  }

  /** The other parameters stand at their fit to the data for this value, or else at θ_A. */
  private List<Double> pointAt(double value) {
    double[] point =
        observed.isEmpty()
            ? model.layout.generatingPoint()
            : observed
                .orElseThrow()
                .conditionalPoint(value)
                .orElseThrow(
                    () ->
                        new InputException(
                            "the data cannot be fitted at "
                                + model.parameter().name()
                                + " = "
                                + Numbers.show(value)
                                + ", so toys have no point to be generated at; choose another --grid, or --blind"));
    point[model.poi] = value;
    return boxed(point);
  }

  private List<Double> withBasics(double... values) {
    return anchored(DoubleStream.concat(DoubleStream.of(tested), Arrays.stream(values)));
  }

  /** Led by the values at which q0 and q̃_μ need t. */
  private List<Double> anchored(DoubleStream values) {
    DoubleStream anchors =
        DoubleStream.of(
                testsZero ? 0 : Double.NaN,
                model.testsNull() ? model.parameter().nullValue() : Double.NaN)
            .filter(Double::isFinite);
    return DoubleStream.concat(anchors, values).boxed().distinct().toList();
  }

  private double[] chooseGrid(double[] scan) {
    double[] given =
        settings.grid().isEmpty()
            ? scan
            : settings.grid().stream().mapToDouble(value -> value).toArray();
    double[] values =
        Arrays.stream(given.length == 0 ? aroundGeneratingValue() : given)
            .map(value -> inRange("--grid", value))
            .sorted()
            .distinct()
            .toArray();
    if (settings.cls() && values[values.length - 1] <= 0) {
      throw new InputException("--cls needs a value above 0 in its grid");
    }
    return values;
  }

  /** Rounded, so that every machine finds the same. */
  private double[] aroundGeneratingValue() {
    Parameter parameter = model.parameter();
    double reach = (settings.cls() ? 6 : 4.5) * Double.parseDouble(Numbers.show(model.width, 2));
    double low = settings.cls() ? 0 : Scales.clamp(parameter, parameter.value() - reach);
    double high = Scales.clamp(parameter, Math.max(low, parameter.value()) + reach);
    return new Grid(parameter.name(), low, high, DEFAULT_GRID_STEPS + 1).values();
  }

  private static double[] refined(double[] grid) {
    int parts = Math.max(1, PROFILE_STEPS / Math.max(1, grid.length - 1));
    double[] fine = new double[(grid.length - 1) * parts + 1];
    for (int i = 0; i < fine.length; i++) {
      int left = i / parts;
      fine[i] =
          i % parts == 0
              ? grid[left]
              : grid[left] + (grid[left + 1] - grid[left]) * (i % parts) / parts;
    }
    return fine;
  }

  private double inRange(String option, double value) {
    Parameter parameter = model.parameter();
    if (!(value >= parameter.lower() && value <= parameter.upper() && Double.isFinite(value))) {
      throw new InputException(
          option
              + ": "
              + Numbers.show(value)
              + " lies outside the range ["
              + Numbers.show(parameter.lower())
              + ", "
              + Numbers.show(parameter.upper())
              + "] of '"
              + parameter.name()
              + "'");
    }
    return value + 0.0;
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
