package hep.asimov.onnx.internal;

import hep.asimov.data.Columns;
import hep.asimov.data.Notice;
import hep.asimov.internal.ratio.RatioConverter;
import hep.asimov.model.Ratio;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One network of an ensemble, from features to ratios: scaler, graph, form and calibration. */
public final class EnsembleMember implements AutoCloseable {
  private static final Set<String> SCORE_OPERATORS = Set.of("Sigmoid", "Softmax");
  private static final int REPEATED_EVENTS = 8;

  /** Far above the rounding that differs from one batch size to another. */
  private static final double REPEAT_TOLERANCE = 1e-3;

  private final Path file;
  private final ScaledNetwork network;
  private final ClassColumns classes;
  private final RatioConverter converter;
  private final @Nullable Calibration calibration;
  private final List<Notice> doubts = new CopyOnWriteArrayList<>();
  private final AtomicBoolean repeated = new AtomicBoolean();
  private final AtomicBoolean metNaN = new AtomicBoolean();
  private final AtomicLong undefined = new AtomicLong();
  private final AtomicLong clipped = new AtomicLong();

  /** A setting that the user left out, gave, or gave as none. */
  public record Choice<T>(boolean made, @Nullable T value) {}

  /** What the user said of a network. */
  public record Settings(
      List<String> features,
      Ratio.Form form,
      @Nullable String output,
      @Nullable String numerator,
      @Nullable String denominator,
      Choice<Scaler> scaler,
      Choice<Path> calibration) {}

  public EnsembleMember(Path file, Settings settings) {
    this.file = file;
    ModelFile model = ModelFile.read(file);
    ToolkitFiles beside = new ToolkitFiles(file);
    beside.checkOrder(settings.features);
    Scaler chosen = settings.scaler.made ? settings.scaler.value : beside.scaler();
    Path map = settings.calibration.made ? settings.calibration.value : beside.calibration();
    if (map == null && !settings.calibration.made && beside.possibleCalibration() != null) {
      doubts.add(
          Notice.warning(
              "calibration-not-applied",
              "%s lies beside network %s but was not applied; see docs/networks.md, or write 'calibration: none' if that is meant."
                  .formatted(beside.possibleCalibration(), file)));
    }
    calibration = map == null ? null : new Calibration(map);
    converter =
        new RatioConverter(
            "network " + file,
            settings.form == Ratio.Form.SCORE,
            settings.form == Ratio.Form.LOGIT);
    network =
        new ScaledNetwork(
            model,
            Objects.requireNonNullElse(chosen, Scaler.NONE),
            settings.features,
            settings.output);
    GraphPort output = network.session.output();
    classes =
        new ClassColumns(model, output, settings.form, settings.numerator, settings.denominator);
    checkForm(model, output, settings.form);
  }

  /** The same network, read for two other classes. */
  public EnsembleMember(EnsembleMember other, String numerator, String denominator) {
    file = other.file;
    network = other.network;
    network.share();
    calibration = other.calibration;
    Ratio.Form form = other.classes.form();
    converter =
        new RatioConverter("network " + file, form == Ratio.Form.SCORE, form == Ratio.Form.LOGIT);
    classes =
        new ClassColumns(network.model, network.session.output(), form, numerator, denominator);
    doubts.addAll(other.doubts);
  }

  public ScaledNetwork network() {
    return network;
  }

  public boolean acceptsNaN() {
    return network.model.acceptsNaN();
  }

  public boolean isSinglePrecision() {
    return network.session.output().type().contains("float");
  }

  /** {@code features} is indexed by feature and then by row. */
  public double[] ratios(double[][] features, Columns events) {
    if (events.rows() == 0) {
      return new double[0];
    }
    if (acceptsNaN()
        && !network.model.routesMissing()
        && Arrays.stream(features).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      metNaN.set(true);
    }
    GraphSession.Table output = network.run(features, events);
    double[] numbers = classes.numbers(output, events);
    if (events.rows() > 2 && !repeated.getAndSet(true)) {
      checkRepeatable(features, numbers);
    }
    double[] ratios = converter.toRatios(numbers, events);
    undefined.addAndGet(classes.refine(ratios, output));
    if (calibration != null) {
      clipped.addAndGet(calibration.apply(ratios));
    }
    return ratios;
  }

  public List<Path> files() {
    List<Path> files = new ArrayList<>(network.files());
    if (calibration != null) {
      files.add(calibration.file());
    }
    return files;
  }

  public List<Notice> notices() {
    List<Notice> notices = new ArrayList<>(doubts);
    notices.addAll(converter.notices());
    if (metNaN.get()) {
      notices.add(
          Notice.warning(
              "network-nan-input",
              "Network %s was given NaN, but none of its trees has a branch for missing values, so they all take the 'false' branch. Check that it was trained with missing values, and that its conversion to ONNX kept those branches."
                  .formatted(file)));
    }
    if (undefined.get() > 0) {
      notices.add(
          Notice.warning(
                  "network-zero-scores",
                  "Network %s gives both the numerator's and the denominator's class the score 0 for %s evaluated events. Their ratios were set to 0, which can distort every result."
                      .formatted(file, undefined))
              .withCount("network " + file, undefined.get()));
    }
    if (calibration != null && clipped.get() > 0) {
      notices.add(
          Notice.warning(
                  "calibration-clipped",
                  "%s maps the score of network %s to 1 for %s evaluated events. Their ratios are set by 'score_clip', not by the network, which can distort every result."
                      .formatted(calibration.file(), file, clipped))
              .withCount("network " + file, clipped.get()));
    }
    return notices;
  }

  @Override
  public void close() {
    network.close();
  }

  /** A score read as a logit, or a logit as a ratio, gives numbers that look plausible. */
  private void checkForm(ModelFile model, GraphPort output, Ratio.Form form) {
    String given = form.name().toLowerCase(Locale.ROOT);
    String last = model.lastOperator(output);
    if (SCORE_OPERATORS.contains(last) && form != Ratio.Form.SCORE) {
      doubts.add(
          Notice.warning(
              "network-output-form",
              "Network %s ends in a %s, so it gives a score, but it is read with 'as: %s'."
                  .formatted(file, last, given)));
    } else if (output.name().matches("log_ratio|logits?") && form != Ratio.Form.LOGIT) {
      doubts.add(
          Notice.warning(
              "network-output-form",
              "The output of network %s is named '%s', but it is read with 'as: %s'."
                  .formatted(file, output.name(), given)));
    }
  }

  /** Runs a few events again, in other company, to find dropout or batch statistics left on. */
  private void checkRepeatable(double[][] features, double[] numbers) {
    int rows = Math.min(REPEATED_EVENTS, numbers.length - 1);
    Columns few = Columns.of(file.toString(), rows, Map.of(), row -> file.toString());
    double[][] values = new double[features.length][];
    Arrays.setAll(values, i -> Arrays.copyOf(features[i], rows));
    double[] again = classes.numbers(network.runAnew(values, few), few);
    for (int row = 0; row < rows; row++) {
      if (Math.abs(again[row] - numbers[row]) > REPEAT_TOLERANCE * (1 + Math.abs(numbers[row]))) {
        doubts.add(
            Notice.warning(
                "network-not-repeatable",
                "Network %s gives an event different numbers in different batches, so the results are not reliable; call eval() on the model before exporting it."
                    .formatted(file)));
        return;
      }
    }
  }
}
