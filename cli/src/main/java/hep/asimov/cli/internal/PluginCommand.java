package hep.asimov.cli.internal;

import hep.asimov.data.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "plugin", description = "Set up the JAS3 plugin.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PluginCommand {
  /** Without a version, so that a new release replaces the old one. The jar names itself so. */
  private static final String JAR = "asimov-plugin.jar";

  private static final String JAS3_PLUGINS = "extensions";
  private static final String JAS4PP_PLUGINS = "lib/jas_ext";

  @Spec private CommandSpec command;

  @Command(name = "install", description = "Copy the plugin into the host's extensions folder.")
  void install(
      @Option(
              names = "--dir",
              paramLabel = "DIR",
              description =
                  "A JAS3 or Jas4pp installation, or a folder of plugins. Default: the Jas4pp in $FREEHEP_LIB if there is one, else ~/.JAS3/extensions.")
          @Nullable Path directory) {
    Path folder =
        directory == null
            ? defaultFolder(System.getenv("FREEHEP_LIB"), Path.of(System.getProperty("user.home")))
            : pluginFolder(directory);
    Path installed = copy(Path.of(System.getProperty("asimov.home", ""), "plugin", JAR), folder);
    command
        .commandLine()
        .getOut()
        .println("Installed " + installed + ". Start the host anew, on Java 17 or later.");
  }

  /** JAS3 reads a folder of the user's too, but Jas4pp only its own. */
  static Path defaultFolder(@Nullable String freehepLib, Path home) {
    return freehepLib != null && Files.isDirectory(Path.of(freehepLib, JAS4PP_PLUGINS))
        ? Path.of(freehepLib, JAS4PP_PLUGINS)
        : home.resolve(".JAS3/extensions");
  }

  /** An installation's folder of plugins; any other folder is taken for one itself. */
  static Path pluginFolder(Path given) {
    return Stream.of(JAS4PP_PLUGINS, JAS3_PLUGINS)
        .map(given::resolve)
        .filter(Files::isDirectory)
        .findFirst()
        .orElse(given);
  }

  /** A host that is running keeps the old file, which is replaced and not rewritten. */
  static Path copy(Path jar, Path folder) {
    if (!Files.isRegularFile(jar)) {
      throw new InputException(
          jar + ": the plugin is not there; './asimov plugin install' in the sources builds it");
    }
    Path installed = folder.resolve(JAR);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(
          installed + ": it cannot be written, since " + folder + " is not a folder");
    }
    try {
      Path staged =
          Files.copy(
              jar,
              Files.createDirectories(folder).resolve("." + JAR + ".part"),
              StandardCopyOption.REPLACE_EXISTING);
      Files.move(staged, installed, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new InputException(installed + ": it could not be written (" + e + ")", e);
    }
    return installed;
  }
}
