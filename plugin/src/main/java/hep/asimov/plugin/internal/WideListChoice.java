package hep.asimov.plugin.internal;

import java.awt.Dimension;
import javax.swing.JComboBox;

/** A choice whose open list is as wide as its items, which are often long paths. */
final class WideListChoice extends JComboBox<String> {
  private static final long serialVersionUID = 1;
  private static final int WIDEST = 800;
  private static final int MARGIN = 30;

  private boolean layingOut;

  WideListChoice(String... items) {
    super(items);
    setMaximumRowCount(16);
  }

  @Override
  public void doLayout() {
    layingOut = true;
    super.doLayout();
    layingOut = false;
  }

  /** Outside the layout, only the list asks this. */
  @Override
  public Dimension getSize() {
    Dimension size = super.getSize();
    for (int i = 0; !layingOut && i < getItemCount(); i++) {
      int wanted = getFontMetrics(getFont()).stringWidth(getItemAt(i)) + MARGIN;
      size.width = Math.max(size.width, Math.min(WIDEST, wanted));
    }
    return size;
  }
}
