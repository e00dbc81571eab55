package hep.asimov.analysis.internal.report;

import hep.asimov.analysis.internal.output.OutputFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The SVG files beside a report. */
final class PlotFiles {
  private static final String FOLDER = "plots";
  private static final String EXTENSION = ".svg";
  private static final int LONGEST_NAME = 80;

  private final Map<String, String> plots = new LinkedHashMap<>();

  static void check(OutputFiles files, Path directory) {
    files.check(directory.resolve(FOLDER).resolve("plot" + EXTENSION));
  }

  /** One that suits every file system, a URL and an XML id. */
  String freeName(String wanted) {
    String plain = wanted.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]+", "-");
    String stem =
        plain.substring(0, Math.min(plain.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
    String name = stem;
    for (int n = 2; name.isEmpty() || plots.containsKey(name); n++) {
      name = stem + "_" + n;
    }
    return name;
  }

  /** Returns the link from the report. */
  String add(String name, String svg) {
    plots.put(name, svg);
    return FOLDER + "/" + name + EXTENSION;
  }

  void addTo(OutputFiles files, Path directory) {
    Path folder = directory.resolve(FOLDER);
    File[] earlier = folder.toFile().listFiles(PlotFiles::isPlot);
    if (earlier != null) {
      Arrays.stream(earlier).forEach(file -> files.retire(file.toPath()));
    }
    plots.forEach(
        (name, svg) -> files.add(folder.resolve(name + EXTENSION), OutputFiles.text(svg)));
  }

  /** The user's own files in the folder are left alone. */
  private static boolean isPlot(File file) {
    if (!file.getName().endsWith(EXTENSION) || !file.isFile()) {
      return false;
    }
    byte[] opening = SvgCanvas.OPENING.getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(file.toPath())) {
      return Arrays.equals(opening, in.readNBytes(opening.length));
    } catch (IOException e) {
      return false;
    }
  }
}
