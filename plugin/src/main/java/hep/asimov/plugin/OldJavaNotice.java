package hep.asimov.plugin;

import javax.swing.JMenu;
import javax.swing.JOptionPane;
import org.freehep.application.studio.Plugin;

/**
 * What a host on too old a Java loads instead of the plugin, which JAS3 then leaves out without a
 * word. This class alone is compiled for Java 8, so it must use no other of Asimov's.
 */
public final class OldJavaNotice extends Plugin {
  private static final int NEEDED = 17;

  /** Just before the places that the plugin tries. */
  private static final int LOCATION = 649;

  @Override
  protected void init() {
    // Up to Java 8 a version reads 1.8.0, and from then on 9.0.4.
    String version = System.getProperty("java.version");
    if (Integer.parseInt(version.replaceFirst("\\D.*", "")) >= NEEDED) {
      return; // Old hosts load every plugin, whatever Java it asks for.
    }
    String text =
        "Asimov needs Java "
            + NEEDED
            + " or later, and this program runs on Java "
            + version
            + ".\nStart it with a later Java; the script jas3 takes the one in JAVAHOME.";
    JMenu menu = new JMenu("Asimov");
    menu.add("Needs Java " + NEEDED + " or Later…")
        .addActionListener(
            event ->
                JOptionPane.showMessageDialog(
                    getApplication(), text, "Asimov", JOptionPane.WARNING_MESSAGE));
    addMenu(menu, LOCATION);
  }
}
