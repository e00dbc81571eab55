package hep.asimov.spark.internal;

import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.fit.Strategy;
import hep.asimov.minuit.MinuitMinimizer;
import hep.asimov.ntuples.internal.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;

/**
 * How an executor opens the driver's analysis, from the same paths.
 *
 * @param marks one for each file that the analysis names, to notice a machine that sees others
 */
record Recipe(
    UUID id,
    String file,
    List<String> overrides,
    boolean minuit,
    Strategy strategy,
    List<Long> marks)
    implements Serializable {
  private static final int MARKED_BYTES = 1 << 16;

  /** Tasks have no other way to share their executor's networks. */
  private static final Map<UUID, Workbench> OPEN = new ConcurrentHashMap<>();

  static Recipe of(AnalysisFile analysis) {
    return new Recipe(
        UUID.randomUUID(),
        Path.of(analysis.name()).toAbsolutePath().toString(),
        analysis.overrides(),
        analysis.plan().minimizer().name().equals("minuit"),
        analysis.plan().strategy(),
        analysis.sources().files().stream().map(Recipe::mark).toList());
  }

  /** Opens the analysis once in each JVM. */
  Workbench open() {
    return OPEN.computeIfAbsent(id, unused -> new Workbench(load()));
  }

  /** For local mode; an executor of its own ends with the application. */
  void release() {
    Workbench opened = OPEN.remove(id);
    if (opened != null) {
      opened.analysis.close();
    }
  }

  private AnalysisFile load() {
    AnalysisFile analysis;
    try {
      analysis = AnalysisFile.load(Path.of(file), overrides);
    } catch (InputException e) {
      throw notShared(String.valueOf(e.getMessage()));
    }
    try {
      requireSameFiles(analysis.sources().files());
      return analysis.withPlan(
          plan ->
              (minuit ? plan.withMinimizer(MinuitMinimizer.create()) : plan)
                  .withStrategy(strategy));
    } catch (RuntimeException e) {
      analysis.close();
      throw e;
    }
  }

  private void requireSameFiles(List<Path> files) {
    if (files.size() != marks.size()) {
      throw notShared(file + ": it stands for " + files.size() + " files, not " + marks.size());
    }
    for (int i = 0; i < files.size(); i++) {
      if (mark(files.get(i)) != marks.get(i)) {
        throw notShared(files.get(i) + ": this is not the file that the driver has");
      }
    }
  }

  private static InputException notShared(String problem) {
    return new InputException(
        "on a Spark executor, "
            + problem
            + "; every machine must see the same files under the same paths");
  }

  /** The size and the start only, since no executor should read the whole sample. */
  private static long mark(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      CRC32 start = new CRC32();
      start.update(in.readNBytes(MARKED_BYTES));
      return (Files.size(file) << Integer.SIZE) ^ start.getValue();
    } catch (IOException e) {
      throw Failures.reading(file.toString(), e);
    }
  }
}
