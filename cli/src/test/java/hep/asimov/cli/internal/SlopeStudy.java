package hep.asimov.cli.internal;

import hep.asimov.analysis.internal.output.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Files for the study commands. The reference is flat on [0, 1] in x and y; so is the background,
 * and the signal has the density 2x. The rows are sorted by x, as real files often are by
 * something.
 */
final class SlopeStudy {
  static final double SIGNAL = 20;
  static final double BACKGROUND = 100;

  private static final String ANALYSIS =
      """
      parameters:
        mu: {value: 1, range: [0, 10], poi: true}
      reference: reference.csv
      processes:
        "<b>&": {yield: 20 * mu, ratio: {column: r_sig}, sample: signal.csv}
        background: {yield: 100, ratio: {column: r_bkg}, sample: background.csv}
      scan: {mu: {from: 0, to: 2, points: 5}}
      """;

  final Path folder;
  final Path analysis;
  final Path results;
  String printed = "";

  SlopeStudy(Path folder, int events) throws IOException {
    this.folder = folder;
    results = folder.resolve("out");
    analysis = Files.writeString(folder.resolve("analysis.yaml"), ANALYSIS);
    write("reference", events, u -> u);
    write("signal", events, Math::sqrt);
    write("background", events, u -> u);
  }

  /** 2 ∫ (s + b) log(1 + s / b) − s dx, in closed form. */
  static double q0() {
    double slope = 2 * SIGNAL / BACKGROUND;
    double top = 1 + slope;
    return 2 * (BACKGROUND * (top * top * (2 * Math.log(top) - 1) + 1) / (4 * slope) - SIGNAL);
  }

  /** {@code quantile} turns a flat random number into x. */
  void write(String sample, int events, DoubleUnaryOperator quantile) throws IOException {
    SplittableRandom random = new SplittableRandom(sample.hashCode());
    StringBuilder text = new StringBuilder("x,y,r_sig,r_bkg\n");
    for (double x : random.doubles(events).map(quantile).sorted().toArray()) {
      text.append((float) x + "," + (float) random.nextDouble() + "," + (float) (2 * x) + ",1\n");
    }
    Files.writeString(folder.resolve(sample + ".csv"), text);
  }

  void edit(String from, String to) throws IOException {
    Files.writeString(analysis, Files.readString(analysis).replace(from, to));
  }

  int execute(String command, String... options) {
    Invocation run =
        Invocation.of(
            Stream.concat(
                    Stream.of(command, analysis.toString(), "-q", "--out", results.toString()),
                    Stream.of(options))
                .toArray());
    printed = run.out() + run.err();
    return run.status();
  }

  String read(String result) throws IOException {
    return Files.readString(results.resolve(result));
  }

  /** The value in result.json under these keys and indices. */
  Object json(Object... path) throws IOException {
    Object value = Json.parse(read("result.json"));
    for (Object step : path) {
      value =
          Objects.requireNonNull(
              step instanceof Integer index
                  ? ((List<?>) value).get(index)
                  : ((Map<?, ?>) value).get(step));
    }
    return value;
  }

  double number(Object... path) throws IOException {
    return (Double) json(path);
  }
}
