package hep.asimov.cli.internal;

import hep.asimov.analysis.internal.output.OutputFiles;
import hep.asimov.data.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

  @Spec private CommandSpec command;

  @Command(name = "install", description = "Copy the plugin into the host's extensions folder.")
  void install(
      @Option(
              names = "--dir",
              paramLabel = "DIR",
              description =
                  "The extensions folder (default: ~/.JAS3/extensions). A bare FreeHEP Studio reads ~/.FreeHEPPlugins.")
          @Nullable Path directory) {
    Path folder =
        directory == null
            ? Path.of(System.getProperty("user.home"), ".JAS3", "extensions")
            : directory;
    Path installed = copy(Path.of(System.getProperty("asimov.home", ""), "plugin", JAR), folder);
    command
        .commandLine()
        .getOut()
        .println("Installed " + installed + ". Start the host anew, on Java 17 or later.");
  }

  /** A host that is running keeps the old file, which is replaced and not rewritten. */
  static Path copy(Path jar, Path folder) {
    if (!Files.isRegularFile(jar)) {
      throw new InputException(
          jar + ": the plugin is not there; './asimov plugin install' in the sources builds it");
    }
    Path installed = folder.resolve(JAR);
    new OutputFiles(List.of(jar)).add(installed, out -> Files.copy(jar, out)).write();
    return installed;
  }
}
