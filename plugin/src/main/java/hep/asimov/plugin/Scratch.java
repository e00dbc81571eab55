package hep.asimov.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small files that last as long as the host runs. */
final class Scratch {
  private Scratch() {}

  static Path write(String name, String text) {
    try {
      Path folder = Files.createTempDirectory("asimov");
      folder.toFile().deleteOnExit();
      Path file = Files.writeString(folder.resolve(name), text);
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
