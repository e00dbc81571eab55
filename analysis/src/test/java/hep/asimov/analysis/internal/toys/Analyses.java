package hep.asimov.analysis.internal.toys;

import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.toys.ToyOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Small analyses whose toys have known distributions. */
final class Analyses {
  /** A nuisance that scales the background, as an override. */
  static final String NUISANCE =
      "parameters.k={value: 1, range: [0.01, 5], constraint: {gaussian: {sigma: 0.05}}}";

  private Analyses() {}

  /** One bin. */
  static AnalysisFile counting(Path folder, double signal, double background, String... overrides)
      throws IOException {
    return load(
        folder,
        """
        parameters:
          mu: {value: 1, range: [0, 20], poi: true}
        processes:
          signal: {counts: [%s], factor: mu}
          background: {counts: [%s]}
        """
            .formatted(signal, background),
        overrides);
  }

  /**
   * On x in (0, 1): 100 signal events of density 2x over 10,000 flat ones. Evenly spaced quantiles
   * stand in for random samples.
   */
  static AnalysisFile sloped(Path folder, String... overrides) throws IOException {
    writeSample(folder.resolve("flat.csv"), share -> share);
    writeSample(folder.resolve("rising.csv"), Math::sqrt);
    return load(
        folder,
        """
        parameters:
          mu: {value: 1, range: [-10, 10], poi: true}
        reference: flat.csv
        processes:
          signal: {yield: 100 * mu, ratio: {column: s}, sample: rising.csv}
          background: {yield: 10000, ratio: {column: b}, sample: flat.csv}
        """,
        overrides);
  }

  static AnalysisFile load(Path folder, String text, String... overrides) throws IOException {
    return AnalysisFile.load(
        Files.writeString(folder.resolve("analysis.yaml"), text), List.of(overrides));
  }

  static ToyOptions settings(UnaryOperator<ToyOptions> change) {
    return change.apply(ToyOptions.defaults());
  }

  private static void writeSample(Path file, DoubleUnaryOperator quantile) throws IOException {
    int rows = 1024;
    StringBuilder text = new StringBuilder("s,b,steep,up,down\n");
    for (int row = 0; row < rows; row++) {
      double x = quantile.applyAsDouble((row + 0.5) / rows);
      text.append(
          2 * x
              + ",1,"
              + (0.6 + 0.8 * x)
              + ","
              + (0.99 + 0.02 * x)
              + ","
              + (1.01 - 0.02 * x)
              + "\n");
    }
    Files.writeString(file, text);
  }

  /** Of that many toys of each series, with the seed 1. */
  static ToyFindings findings(ToyJob job, int count, NoticeLog notes) {
    return job.findings(
        IntStream.range(0, job.design.series().size())
            .mapToObj(series -> job.run(new ToyRange(series, 1, 0, count)))
            .toList(),
        notes);
  }
}
