package hep.asimov.plugin;

import java.awt.BorderLayout;
import java.awt.Insets;
import java.util.List;
import java.util.Objects;
import javax.swing.DefaultComboBoxModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;

/** Small parts of the panel. */
final class Widgets {
  private Widgets() {}

  static JButton button(String text, Runnable action) {
    JButton button = new JButton(text);
    button.addActionListener(event -> action.run());
    return button;
  }

  static JPanel withButton(JComponent field, JButton button) {
    button.setMargin(new Insets(1, 6, 1, 6));
    JPanel row = new JPanel(new BorderLayout(4, 0));
    row.add(field, BorderLayout.CENTER);
    row.add(button, BorderLayout.EAST);
    return row;
  }

  /** Wrapped text that can be copied and is never taken for HTML. */
  static JTextArea prose() {
    JTextArea text = new JTextArea();
    text.setEditable(false);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setMargin(new Insets(4, 6, 4, 6));
    return text;
  }

  /** Its width does not follow its items, and these are never taken for HTML. */
  static JComboBox<String> choice(String... items) {
    JComboBox<String> choice = new JComboBox<>(items);
    DefaultListCellRenderer renderer = new DefaultListCellRenderer();
    renderer.putClientProperty("html.disable", true);
    choice.setRenderer(renderer);
    choice.setPrototypeDisplayValue("a column's name");
    return choice;
  }

  /** Offers a blank and these items. A choice that is gone turns blank, never into another. */
  static void offer(JComboBox<String> choice, List<String> items) {
    String before = chosen(choice);
    DefaultComboBoxModel<String> model = new DefaultComboBoxModel<>(new String[] {""});
    model.addAll(items);
    model.setSelectedItem(items.contains(before) ? before : "");
    choice.setModel(model);
  }

  static String chosen(JComboBox<String> choice) {
    return Objects.toString(choice.getSelectedItem(), "");
  }
}
