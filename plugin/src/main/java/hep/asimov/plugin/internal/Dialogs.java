package hep.asimov.plugin.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The windows that the panel opens. An empty answer means that the user went back. */
public interface Dialogs {
  void showError(String title, String message);

  /** Without extensions, any file. */
  Optional<Path> chooseFile(String title, String... extensions);

  List<Path> chooseFiles(String title, String... extensions);

  /** The user has agreed to replace the file, if it exists. */
  Optional<Path> chooseNewFile(String title, String name, String extension);

  Optional<Path> chooseFolder(String title);

  boolean mayReplace(Path file);

  Optional<String> ask(String question);

  /** Whether the user's browser could be given the page. */
  boolean browse(Path page);
}
