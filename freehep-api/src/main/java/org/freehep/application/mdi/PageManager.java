package org.freehep.application.mdi;

import java.awt.Component;
import java.util.List;
import javax.swing.Icon;
import org.jspecify.annotations.Nullable;

public abstract class PageManager {
  public PageContext openPage(Component page, String title, @Nullable Icon icon) {
    throw new UnsupportedOperationException();
  }

  public List<PageContext> pages() {
    throw new UnsupportedOperationException();
  }
}
