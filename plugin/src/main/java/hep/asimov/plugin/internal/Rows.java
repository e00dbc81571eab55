package hep.asimov.plugin.internal;

import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** A titled group of labelled fields. */
public final class Rows {
  /** So that the fields of all groups line up. */
  private static final int LABEL_WIDTH = 100;

  private final JPanel panel = new JPanel(new GridBagLayout());
  private final String title;

  public Rows(String title) {
    this.title = title;
    panel.setBorder(BorderFactory.createTitledBorder(title));
  }

  public JPanel panel() {
    return panel;
  }

  public List<JComponent> add(String label, JComponent field, String hint) {
    return add(label, field, hint, field);
  }

  /** At the right, below the fields so far. */
  void addButton(JButton button) {
    button.setName(title + ": " + button.getText());
    button.setMargin(new Insets(0, 6, 0, 6));
    GridBagConstraints cell = new GridBagConstraints();
    cell.insets = new Insets(1, 4, 1, 4);
    cell.anchor = GridBagConstraints.EAST;
    cell.gridx = 1;
    panel.add(button, cell);
  }

  /**
   * The field gets a name, as in "Process 1: Yield", by which messages refer to it. Returns the
   * parts of the row, for hiding it.
   */
  public List<JComponent> add(String label, JComponent field, String hint, JComponent shown) {
    JLabel text = new JLabel(label);
    text.setPreferredSize(
        new Dimension(
            Math.max(LABEL_WIDTH, text.getPreferredSize().width), text.getPreferredSize().height));
    text.setLabelFor(field);
    text.setToolTipText(hint);
    field.setToolTipText(hint);
    field.setName(title + ": " + label);
    GridBagConstraints cell = new GridBagConstraints();
    cell.insets = new Insets(1, 4, 1, 4);
    cell.fill = GridBagConstraints.HORIZONTAL;
    cell.gridx = 0;
    panel.add(text, cell);
    cell.gridx = 1;
    cell.weightx = 1;
    panel.add(shown, cell);
    return List.of(text, shown);
  }
}
