package org.freehep.jas.plugin.tree;

public interface FTreeNodeAdapter {

  boolean doubleClick(FTreeNode node);
}
