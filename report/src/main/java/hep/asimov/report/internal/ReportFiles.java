package hep.asimov.report.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A report's page and the SVG files beside it. */
public final class ReportFiles {
  /** How every plot begins, by which a later run knows the plots that it may delete. */
  public static final String SVG_OPENING = "<svg class=\"asimov-plot\" ";

  public static final String PAGE = "report.html";
  private static final String FOLDER = "plots";
  private static final String EXTENSION = ".svg";

  private ReportFiles() {}

  /** The path of a plot, from the page's folder. */
  public static String plot(String name) {
    return FOLDER + "/" + name + EXTENSION;
  }

  /** Refuses a bad folder before the work is done. */
  public static void check(OutputFiles files, Path directory) {
    files.check(directory.resolve(PAGE));
    OwnFiles.requirePage(directory.resolve(PAGE));
    files.check(directory.resolve(plot("plot")));
  }

  /** Adds texts by their paths, and retires the plots of the report that they replace. */
  public static OutputFiles add(Map<String, String> texts, OutputFiles files, Path directory) {
    OwnFiles.requirePage(directory.resolve(PAGE));
    plots(directory).forEach(files::retire);
    texts.forEach((path, text) -> files.add(directory.resolve(path), OutputFiles.text(text)));
    return files;
  }

  /** Those that an earlier report has left. */
  public static List<Path> plots(Path directory) {
    File[] found = directory.resolve(FOLDER).toFile().listFiles(ReportFiles::isPlot);
    return found == null
        ? List.of()
        : Arrays.stream(found)
            .map(file -> directory.resolve(FOLDER).resolve(file.getName()))
            .toList();
  }

  /** The user's own files in the folder are left alone. */
  private static boolean isPlot(File file) {
    if (!file.getName().endsWith(EXTENSION) || !file.isFile()) {
      return false;
    }
    byte[] opening = SVG_OPENING.getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(file.toPath())) {
      return Arrays.equals(opening, in.readNBytes(opening.length));
    } catch (IOException e) {
      return false;
    }
  }
}
