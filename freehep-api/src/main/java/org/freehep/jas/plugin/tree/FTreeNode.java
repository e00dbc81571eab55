package org.freehep.jas.plugin.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

public interface FTreeNode {

  @Nullable Object objectForClass(Class<?> type);

  FTreeNode parent();

  List<FTreeNode> childNodes();
}
