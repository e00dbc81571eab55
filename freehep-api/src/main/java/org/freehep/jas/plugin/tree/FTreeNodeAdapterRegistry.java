package org.freehep.jas.plugin.tree;

public interface FTreeNodeAdapterRegistry {

  void registerNodeAdapter(FTreeNodeAdapter adapter, Class<?> type);
}
