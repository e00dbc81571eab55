package org.freehep.application.mdi;

public class PageContext {
  private PageContext() {
    throw new UnsupportedOperationException();
  }

  public void requestShow() {
    throw new UnsupportedOperationException();
  }

  public void close() {
    throw new UnsupportedOperationException();
  }
}
