package org.freehep.application.studio;

import java.util.Properties;
import javax.swing.JMenuBar;
import javax.swing.JPanel;
import org.freehep.application.mdi.PageManager;
import org.freehep.util.FreeHEPLookup;

public class Studio extends JPanel {
  protected Studio(String name) {
    throw new UnsupportedOperationException();
  }

  public static void main(String[] arguments) {
    throw new UnsupportedOperationException();
  }

  public FreeHEPLookup getLookup() {
    throw new UnsupportedOperationException();
  }

  public PageManager getPageManager() {
    throw new UnsupportedOperationException();
  }

  public Properties getUserProperties() {
    throw new UnsupportedOperationException();
  }

  public JMenuBar getMenuBar() {
    throw new UnsupportedOperationException();
  }
}
