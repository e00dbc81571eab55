package hep.asimov.plugin.internal;

import java.awt.Component;
import java.awt.Desktop;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.filechooser.FileNameExtensionFilter;

/** Dialogs over the host's window. Each chooser starts where the last one ended. */
public final class SwingDialogs implements Dialogs {
  private final Component owner;
  private File folder = new File("").getAbsoluteFile();

  public SwingDialogs(Component owner) {
    this.owner = owner;
  }

  @Override
  public void showError(String title, String message) {
    JOptionPane.showMessageDialog(owner, inBox(message), title, JOptionPane.ERROR_MESSAGE);
  }

  @Override
  public Optional<String> ask(String question) {
    return Optional.ofNullable(
        JOptionPane.showInputDialog(
            owner, inBox(question), "Asimov", JOptionPane.QUESTION_MESSAGE));
  }

  @Override
  public boolean browse(Path page) {
    try {
      Desktop.getDesktop().browse(page.toUri());
      return true;
    } catch (IOException | UnsupportedOperationException noBrowser) {
      return false;
    }
  }

  private static JScrollPane inBox(String message) {
    JTextArea text = Widgets.prose();
    text.setText(message);
    text.setRows(8);
    text.setColumns(56);
    text.setCaretPosition(0);
    return new JScrollPane(text);
  }

  @Override
  public Optional<Path> chooseFile(String title, String... extensions) {
    return ask(chooser(title, extensions)).stream().findFirst();
  }

  @Override
  public List<Path> chooseFiles(String title, String... extensions) {
    JFileChooser chooser = chooser(title, extensions);
    chooser.setMultiSelectionEnabled(true);
    return ask(chooser);
  }

  @Override
  public Optional<Path> chooseNewFile(String title, String name, String extension) {
    JFileChooser chooser = chooser(title, extension);
    chooser.setDialogType(JFileChooser.SAVE_DIALOG);
    chooser.setSelectedFile(new File(folder, name + "." + extension));
    return ask(chooser).stream()
        .findFirst()
        .map(file -> withExtension(file, "." + extension))
        .filter(file -> !Files.exists(file) || mayReplace(file));
  }

  @Override
  public Optional<Path> chooseFolder(String title) {
    JFileChooser chooser = chooser(title);
    chooser.setDialogType(JFileChooser.SAVE_DIALOG);
    chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
    return ask(chooser).stream().findFirst();
  }

  @Override
  public boolean mayReplace(Path file) {
    return JOptionPane.showConfirmDialog(
            owner, "Replace " + file + "?", "Asimov", JOptionPane.YES_NO_OPTION)
        == JOptionPane.YES_OPTION;
  }

  private static Path withExtension(Path file, String ending) {
    boolean has = file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    return has ? file : Path.of(file + ending);
  }

  private JFileChooser chooser(String title, String... extensions) {
    JFileChooser chooser = new JFileChooser(folder);
    chooser.setDialogTitle(title);
    if (extensions.length > 0) {
      String shown = "*." + String.join(", *.", extensions);
      chooser.setFileFilter(new FileNameExtensionFilter(shown, extensions));
    }
    return chooser;
  }

  private List<Path> ask(JFileChooser chooser) {
    if (chooser.showDialog(owner, null) != JFileChooser.APPROVE_OPTION) {
      return List.of();
    }
    folder = chooser.getCurrentDirectory();
    return chooser.isMultiSelectionEnabled()
        ? Arrays.stream(chooser.getSelectedFiles()).map(File::toPath).toList()
        : List.of(chooser.getSelectedFile().toPath());
  }
}
