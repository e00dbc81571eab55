package hep.asimov.plugin;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The analysis files last used, kept with the host's own settings, which it saves as it ends. */
final class RecentFiles {
  private static final String KEY = "hep.asimov.recentFiles";
  private static final int MOST = 10;

  private final Properties settings;

  RecentFiles(Properties settings) {
    this.settings = settings;
  }

  /** The newest first. */
  List<String> list() {
    return settings.getProperty(KEY, "").lines().toList();
  }

  /** A mistyped name is not worth keeping. */
  void add(Path file) {
    if (Files.isRegularFile(file)) {
      settings.setProperty(
          KEY,
          Stream.concat(Stream.of(file.toString()), list().stream())
              .distinct()
              .limit(MOST)
              .collect(Collectors.joining("\n")));
    }
  }
}
