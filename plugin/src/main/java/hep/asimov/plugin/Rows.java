package hep.asimov.plugin;

import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** A titled group of labelled fields. */
final class Rows {
  private final JPanel panel = new JPanel(new GridBagLayout());
  private final String title;

  Rows(String title) {
    this.title = title;
    panel.setBorder(BorderFactory.createTitledBorder(title));
  }

  JPanel panel() {
    return panel;
  }

  void add(String label, JComponent field, String hint) {
    add(label, field, hint, field);
  }

  /** The field gets a name, as in "Signal: Yield", by which messages refer to it. */
  void add(String label, JComponent field, String hint, JComponent shown) {
    JLabel text = new JLabel(label);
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
  }
}
