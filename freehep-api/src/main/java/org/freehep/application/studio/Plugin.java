package org.freehep.application.studio;

import javax.swing.JMenuItem;

public abstract class Plugin {
  public Plugin() {
    throw new UnsupportedOperationException();
  }

  protected void init() throws Throwable {
    throw new UnsupportedOperationException();
  }

  public Studio getApplication() {
    throw new UnsupportedOperationException();
  }

  protected void addMenu(JMenuItem item, long location) {
    throw new UnsupportedOperationException();
  }
}
