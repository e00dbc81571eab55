package org.freehep.jas.plugin.tree;

public interface FTreeProvider {

  FTreeNodeAdapterRegistry treeNodeAdapterRegistry();
}
