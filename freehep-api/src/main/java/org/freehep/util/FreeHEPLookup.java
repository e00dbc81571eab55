package org.freehep.util;

import org.jspecify.annotations.Nullable;

public class FreeHEPLookup {
  private FreeHEPLookup() {
    throw new UnsupportedOperationException();
  }

  public void add(Object instance) {
    throw new UnsupportedOperationException();
  }

  public @Nullable Object lookup(Class<?> type) {
    throw new UnsupportedOperationException();
  }
}
