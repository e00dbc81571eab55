package org.freehep.jas.plugin.tree;

public class DefaultFTreeNodeAdapter implements FTreeNodeAdapter {

  public DefaultFTreeNodeAdapter(int priority) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean doubleClick(FTreeNode node) {
    throw new UnsupportedOperationException();
  }
}
