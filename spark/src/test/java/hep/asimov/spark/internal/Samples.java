package hep.asimov.spark.internal;

import hep.asimov.file.internal.AnalysisFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/** An analysis on many small files, enough of them for a tree of merges. */
final class Samples {
  static final int FILES = 11;
  static final int ROWS = 500;

  private Samples() {}

  /** Every tenth row has weight 0. */
  static Path write(Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int file = 0; file < FILES; file++) {
      StringBuilder text = new StringBuilder("x,s,b,w\n");
      for (int row = 0; row < ROWS; row++) {
        double x = random.nextDouble();
        text.append(x + "," + 3 * x * x + ",0.5," + row % 10 + "\n");
      }
      Files.writeString(folder.resolve("part" + file + ".csv"), text);
    }
    return Files.writeString(
        folder.resolve("analysis.yaml"),
        """
        parameters:
          mu: {value: 1, range: [0, 10], poi: true}
          k: {value: 1, range: [0.5, 2], constraint: {gaussian: {sigma: 0.05}}}
        reference: {file: part*.csv, weight: w}
        processes:
          signal: {yield: 100 * mu, ratio: {column: s}}
          background: {yield: 1000 * k, ratio: {column: b, as: score}}
        scan:
          mu: {from: 0, to: 2, points: 5}
        """);
  }

  static AnalysisFile load(Path file, String... overrides) {
    return AnalysisFile.load(file, List.of(overrides));
  }
}
