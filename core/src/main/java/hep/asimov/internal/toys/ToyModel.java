package hep.asimov.internal.toys;

import hep.asimov.fit.Minimizer;
import hep.asimov.internal.Scales;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.inference.AsymptoticCautions;
import hep.asimov.internal.inference.BoundWatch;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.IntegrationError;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.internal.multistart.MinimumSearch;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model on its whole reference, with the parameter that toys test. Threads may share it. */
public final class ToyModel {
  /** In widths: close enough to the generating value for t to be a parabola. */
  private static final double NEAR = 0.1;

  public final LoadedModel whole;
  public final ModelLayout layout;
  public final int poi;

  /** About the error of the parameter of interest at θ_A. */
  public final double width;

  final List<Events> references;
  final Minimizer minimizer;

  private final Likelihood asimov;

  private final double[] probes;
  private final HypothesisFits asimovFits;

  public ToyModel(ModelLayout layout, List<Events> references, int poi, Minimizer minimizer) {
    this.layout = layout;
    this.references = references;
    this.poi = poi;
    this.minimizer = minimizer;
    whole = LoadedModel.of(layout, references);
    asimov = whole.asimov();

    width = findWidth();
    probes = probesAround(parameter().value());
    asimovFits = fit(asimov, probes);
  }

  public Parameter parameter() {
    return layout.parameters.get(poi);
  }

  /** Whether there is a limit: 0 is in the range, and t is finite there. */
  public boolean testsZero() {
    return Double.isFinite(riseAt(0));
  }

  /** Whether there is a q0: the same for the null value. */
  public boolean testsNull() {
    return Double.isFinite(riseAt(parameter().nullValue()));
  }

  /** Whether events are expected where there are none without the signal. */
  public boolean isInfiniteAtZero() {
    return Double.isInfinite(riseAt(0));
  }

  private double riseAt(double value) {
    if (value < parameter().lower() || value >= parameter().upper()) {
      return Double.NaN;
    }
    return IntStream.range(0, probes.length)
        .filter(j -> probes[j] == value)
        .mapToDouble(asimovFits::rise)
        .findFirst()
        .orElse(0);
  }

  /** The fits of the Asimov sample at the series' point, which give its asymptotic prediction. */
  public synchronized AsymptoticPrediction predict(ToySeries series) {
    double[] point = series.generatingPoint();
    List<Double> near =
        DoubleStream.of(-NEAR, NEAR)
            .mapToObj(widths -> Scales.clamp(parameter(), point[poi] + widths * width) + 0.0)
            .toList();
    List<Double> values = Stream.concat(series.tested().stream(), near.stream()).toList();
    return new AsymptoticPrediction(tested(asimovAt(point), values), point[poi], near, parameter());
  }

  /** The fits of the Asimov sample at θ_A. */
  public synchronized TestStatistics expected(List<Double> values) {
    return tested(asimov, values);
  }

  /** The fits of observed events, with a warning if the reference is too small for them. */
  public TestStatistics observed(Likelihood data, List<Double> values, NoticeLog notes) {
    HypothesisFits fits = fit(data, values.stream().mapToDouble(value -> value).toArray());
    noteIntegrationError(data, fits, values.size(), notes);
    BoundWatch bounds = new BoundWatch(data, layout.generatingPoint());
    bounds.look("the best value", data, fits.best(), layout.held(poi));
    fits.conditional()
        .forEach(fit -> bounds.look("the test statistics", data, fit, layout.held(poi)));
    bounds.report(notes);

    if (data.hasWeightedData()) {
      notes.warn(
          "weighted-data",
          "The events have weights, which are taken for counts; toys do not fluctuate as weighted events do.");
    }
    return new TestStatistics(values, fits, parameter().nullValue());
  }

  /** Judges by the first {@code tests} of the conditional fits. */
  static void noteIntegrationError(
      Likelihood data, HypothesisFits fits, int tests, NoticeLog notes) {
    if (fits.best().isConverged()) {
      IntegrationError integration = new IntegrationError(data, fits.best().point());
      double[] rises = IntStream.range(0, tests).mapToDouble(fits::rise).toArray();
      double[] errors = new double[tests];
      Arrays.setAll(
          errors,
          j -> rises[j] > 0 ? integration.at(fits.conditional().get(j).point()) : Double.NaN);
      AsymptoticCautions.integration(data, rises, errors, notes);
    }
  }

  private TestStatistics tested(Likelihood data, List<Double> values) {
    return new TestStatistics(
        values,
        fit(data, values.stream().mapToDouble(value -> value).toArray()),
        parameter().nullValue());
  }

  Likelihood asimovAt(double[] point) {
    return isOrigin(point) ? asimov : whole.asimovAt(point);
  }

  synchronized double[] asimovWeights(int channel, double[] point) {
    double[] weights = asimovAt(point).counts(channel);
    // An empty row's weight only stands in for 0.
    Arrays.setAll(weights, row -> weights[row] > 1e-100 ? weights[row] : 0);
    return weights;
  }

  /** The expected data set of these pools at a point. */
  static Likelihood meanToy(LoadedModel model, List<ToyPool> pools, double[] point) {
    return model.observed(pools.stream().map(pool -> pool.weighted(point)).toList(), point);
  }

  Likelihood asimov() {
    return asimov;
  }

  /** A few values on either side, the first of them one width away, 0 and the null value. */
  double[] probesAround(double centre) {
    return DoubleStream.concat(
            DoubleStream.of(1, -1, -3, 4).map(widths -> centre + widths * width),
            DoubleStream.of(0, parameter().nullValue()))
        .map(value -> Scales.clamp(parameter(), value))
        .filter(value -> value != centre)
        .distinct()
        .toArray();
  }

  /** Fits at the probes around θ_A. */
  HypothesisFits probe(Likelihood data) {
    return data == asimov ? asimovFits : fit(data, probes);
  }

  HypothesisFits fit(Likelihood data, double[] tested) {
    return HypothesisFits.of(new MinimumSearch(data, minimizer, layout.held()), poi, tested);
  }

  /** A model that fits any data as the whole one does, without a pass over fixed shapes. */
  List<Events> outlines() {
    return IntStream.range(0, references.size())
        .mapToObj(
            c ->
                layout.channels.get(c).hasFixedRatios()
                        && layout.shortcuts.take(Shortcut.TOY_OUTLINE, references.get(c).rows())
                    ? new FixedShapeChannel(layout.channels.get(c), references.get(c))
                        .outline(layout)
                    : references.get(c))
        .toList();
  }

  private boolean isOrigin(double[] point) {
    return Arrays.equals(point, layout.generatingPoint());
  }

  /** The distance at which t is about 1, on the side where the range has more room. */
  private double findWidth() {
    Parameter parameter = parameter();
    double above = parameter.upper() - parameter.value();
    double below = parameter.value() - parameter.lower();
    double room = Math.max(above, below);
    double step = Math.min(room, layout.scales.of(poi));
    for (int tries = 0; tries < 20; tries++) {
      double value = Scales.clamp(parameter, parameter.value() + (above >= below ? step : -step));
      double root = Math.sqrt(fit(asimov, new double[] {value}).rise(0));
      double next = Math.min(room, !Double.isFinite(root) ? step / 3 : step / Math.max(root, 0.01));
      if (Math.abs(next / step - 1) < 0.05) {
        return next;
      }
      step = tries < 4 ? next : Math.sqrt(step * next);
    }
    return step;
  }
}
