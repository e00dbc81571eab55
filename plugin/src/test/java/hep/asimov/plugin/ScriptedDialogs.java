package hep.asimov.plugin;

import hep.asimov.plugin.internal.Dialogs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** A user who picks {@link #answer}, replaces nothing, and notes each error. */
final class ScriptedDialogs implements Dialogs {
  final List<String> errors = new CopyOnWriteArrayList<>();
  volatile Path answer;

  @Override
  public void showError(String title, String message) {
    errors.add(message);
  }

  @Override
  public Optional<Path> chooseFile(String title, String... extensions) {
    return Optional.ofNullable(answer);
  }

  @Override
  public List<Path> chooseFiles(String title, String... extensions) {
    return chooseFile(title).stream().toList();
  }

  @Override
  public Optional<Path> chooseNewFile(String title, String name, String extension) {
    return chooseFile(title);
  }

  @Override
  public Optional<Path> chooseFolder(String title) {
    return chooseFile(title);
  }

  @Override
  public Optional<String> ask(String question) {
    errors.add(question);
    return Optional.empty();
  }

  @Override
  public boolean browse(Path page) {
    answer = page;
    return true;
  }

  @Override
  public boolean mayReplace(Path file) {
    return false;
  }
}
