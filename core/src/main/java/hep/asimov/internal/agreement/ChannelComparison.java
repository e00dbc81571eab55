package hep.asimov.internal.agreement;

import hep.asimov.fit.ChannelYields;
import hep.asimov.internal.Names;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.layout.ReferenceKind;
import hep.asimov.internal.likelihood.RowSlopes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compares one channel's data with its model, before and after the fit. */
final class ChannelComparison {
  private final ChannelRows rows;
  private final ComparedPoints points;

  /** The few events of a compressed reference give totals, but no distributions. */
  private final boolean compressed;

  private final boolean inBins;
  private final double[] generated;
  private final double generatedTotal;
  private final List<Coordinates> coordinates = new ArrayList<>();
  private final List<BinnedRows> axes = new ArrayList<>();

  /** For the shares of q0. */
  private final List<BinnedRows> fineAxes = new ArrayList<>();

  private final ChannelPrediction before;
  private final Optional<ChannelPrediction> after;

  /** What the parameter of interest adds to each row. */
  private final double[] signal;

  ChannelComparison(ChannelRows rows, ComparedPoints points) {
    this.rows = rows;
    this.points = points;
    compressed = rows.reference.kind == ReferenceKind.COMPRESSED;
    generated = rows.expected(points.before().values);
    generatedTotal = Kernels.sum(generated, generated.length);
    signal = rows.expected(points.withSignal());
    double[] background = rows.expected(points.withoutSignal());
    for (int row = 0; row < signal.length; row++) {
      double added = signal[row] - background[row];
      signal[row] = Double.isFinite(added) ? added : 0;
    }
    Optional<Coordinates> bins =
        compressed ? Optional.empty() : ChannelCoordinates.bins(rows, points.values());
    inBins = bins.isPresent();
    bins.ifPresent(this::addBins);
    if (!inBins && !compressed) {
      ChannelCoordinates.features(rows).forEach(this::addIfVarying);
      addIfVarying(ChannelCoordinates.ratio(rows, points.withSignal(), points.withoutSignal()));
    }
    before = predict(points.before());
    after = points.after().map(this::predict);
  }

  ChannelAgreement agreement() {
    Optional<ChannelPrediction> shown = points.released().map(this::predict).or(() -> after);
    Optional<double[]> shares = points.nullFit().map(this::q0Shares);
    List<Projection> projections = new ArrayList<>();
    for (int i = 0; i < coordinates.size(); i++) {
      int q = i;
      Coordinates along = coordinates.get(q);
      Binning bins = axes.get(q).bins;
      BinnedRows fine = fineAxes.get(q);
      projections.add(
          new Projection(
              along.quantity(),
              bins.edges,
              before.stacks.get(q),
              shown.map(fitted -> fitted.stacks.get(q)),
              along.observed()
                  ? Optional.of(bins.sums(along.data(), rows.observed))
                  : Optional.empty(),
              shares.map(
                  each -> new Q0Shares(fine.bins.edges, fine.sums(each), fine.sums(generated)))));
    }

    return new ChannelAgreement(
        new ChannelYields(
            rows.layout.name(),
            before.yields,
            shown.map(fitted -> fitted.yields),
            rows.hasData()
                ? OptionalDouble.of(Arrays.stream(rows.observed).sum())
                : OptionalDouble.empty(),
            shares.map(each -> Kernels.sum(each, each.length)).orElse(Double.NaN)),
        IntStream.range(0, rows.processes)
            .filter(s -> rows.differs(s, points.withSignal(), points.withoutSignal()))
            .mapToObj(s -> rows.layout.channel.processes().get(s).name())
            .collect(Collectors.toUnmodifiableSet()),
        projections);
  }

  /** Adds nothing without data or without a fit. */
  void addResiduals(GoodnessTests tests) {
    if (!rows.hasData() || after.isEmpty()) {
      return;
    }
    ChannelPrediction fitted = after.orElseThrow();
    if (!inBins) {
      tests.unbinned.add(eventResiduals(fitted, tests.notes));
      return;
    }
    Coordinates along = coordinates.get(0);
    Stack stack = fitted.stacks.get(0);
    tests.binned.add(
        new BinResiduals(
            axes.get(0).bins.sums(along.data(), rows.observed),
            stack.total(),
            stack.errors(),
            fitted.slopes.parameters,
            fitted.binSlopes(axes.get(0), stack.total())));
  }

  private EventResiduals eventResiduals(ChannelPrediction fitted, List<String> notes) {
    List<Coordinates> tested = new ArrayList<>();
    List<Binning> testBins = new ArrayList<>();
    double total = fitted.yields.total().value();
    for (Coordinates along : coordinates.stream().filter(Coordinates::observed).toList()) {
      Binning bins = new BinChooser(along.reference(), fitted.expected, signal, total).forTest();
      if (bins.count > 1) {
        tested.add(along);
        testBins.add(bins);
      }
    }
    String place = "In channel '" + rows.layout.name() + "' ";
    List<String> missing =
        coordinates.stream()
            .filter(along -> !along.observed())
            .map(along -> along.quantity().name())
            .toList();
    if (!missing.isEmpty()) {
      notes.add(place + "the data have no numbers for " + Names.list(missing) + " to test.");
    }
    if (tested.isEmpty()) {
      tested.add(ChannelCoordinates.count(rows));
      testBins.add(Binning.between(new double[0]));
      notes.add(
          place
              + "only the number of events is tested: "
              + (compressed
                  ? "a compressed reference has no distributions."
                  : "there are too few events or reference rows for more, or no feature."));
    }
    return new EventResiduals(rows, fitted, tested, testBins, isRandom() ? 1 : 0);
  }

  private void addBins(Coordinates bins) {
    coordinates.add(bins);
    int count = (int) Arrays.stream(bins.reference()).max().orElseThrow();
    axes.add(new BinnedRows(Binning.even(0.5, 1, count), bins.reference()));
    fineAxes.addAll(axes);
  }

  private void addIfVarying(Coordinates along) {
    BinChooser chooser = new BinChooser(along.reference(), generated, signal, generatedTotal);
    if (chooser.varies()) {
      coordinates.add(along);
      BinnedRows fine = new BinnedRows(chooser.forPlot(false), along.reference());
      Binning bins = along.observed() ? chooser.forPlot(true) : fine.bins;
      fineAxes.add(fine);
      axes.add(
          Arrays.equals(bins.edges, fine.bins.edges)
              ? fine
              : new BinnedRows(bins, along.reference()));
    }
  }

  private boolean isRandom() {
    return !inBins && rows.reference.kind.isRandom();
  }

  private ChannelPrediction predict(ParameterPoint point) {
    RowSlopes slopes =
        rows.model.slopes(
            point.values, point.free, rows.layout.parameters.length + coordinates.size());
    return new ChannelPrediction(rows, slopes, point, axes, isRandom());
  }

  /** 2 w (u − 1 − log u), with u the intensity of the fit at the null value over that at θ_A. */
  private double[] q0Shares(double[] nullFit) {
    double[] shares = rows.expected(nullFit);
    for (int row = 0; row < shares.length; row++) {
      double excess = shares[row] / generated[row] - 1;
      shares[row] =
          2
              * (Double.isFinite(excess)
                  ? generated[row] * (excess - Math.log1p(excess))
                  : shares[row]);
    }
    return shares;
  }
}
