package hep.asimov.plugin.internal;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.FlowLayout;
import java.awt.Insets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javax.swing.BoxLayout;
import javax.swing.DefaultComboBoxModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.event.PopupMenuEvent;
import javax.swing.event.PopupMenuListener;

/** Small parts of the panel. */
public final class Widgets {
  private Widgets() {}

  public static JButton button(String text, Runnable action) {
    JButton button = new JButton(text);
    button.addActionListener(event -> action.run());
    return button;
  }

  public static JPanel withButton(JComponent field, JButton button) {
    button.setMargin(new Insets(1, 6, 1, 6));
    JPanel row = new JPanel(new BorderLayout(4, 0));
    row.add(field, BorderLayout.CENTER);
    row.add(button, BorderLayout.EAST);
    return row;
  }

  /** Wrapped text that can be copied and is never taken for HTML. */
  public static JTextArea prose() {
    JTextArea text = new JTextArea();
    text.setEditable(false);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setMargin(new Insets(4, 6, 4, 6));
    return text;
  }

  /** Something that the user could set up better. */
  public static JTextArea notice(String name) {
    JTextArea text = prose();
    text.setName(name);
    text.setBackground(new Color(0xfff4e0));
    text.setForeground(Color.BLACK);
    return text;
  }

  public static JPanel column(JComponent... parts) {
    JPanel column = new JPanel();
    column.setLayout(new BoxLayout(column, BoxLayout.Y_AXIS));
    List.of(parts).forEach(column::add);
    return column;
  }

  public static JPanel atLeft(JComponent... parts) {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 2, 2));
    List.of(parts).forEach(row::add);
    return row;
  }

  public static JScrollPane scrolling(JPanel form) {
    JPanel holder = new JPanel(new BorderLayout());
    holder.add(form, BorderLayout.NORTH);
    JScrollPane scroller = new JScrollPane(holder);
    scroller.getVerticalScrollBar().setUnitIncrement(16);
    return scroller;
  }

  /** Items are never taken for HTML, and a blank one is high enough to click on. */
  public static DefaultListCellRenderer plainCells() {
    DefaultListCellRenderer renderer =
        new DefaultListCellRenderer() {
          private static final long serialVersionUID = 1;

          @Override
          public void setText(String text) {
            super.setText("".equals(text) ? " " : text);
          }
        };
    renderer.putClientProperty("html.disable", true);
    return renderer;
  }

  /** Its width does not follow its items. */
  public static JComboBox<String> choice(String... items) {
    JComboBox<String> choice = new WideListChoice(items);
    choice.setRenderer(plainCells());
    choice.setPrototypeDisplayValue("a column's name");
    return choice;
  }

  public static JComboBox<String> editableChoice() {
    JComboBox<String> choice = choice("");
    choice.setEditable(true);
    return choice;
  }

  /** It asks for its items each time that it opens. */
  public static JComboBox<String> choiceOf(Supplier<List<String>> items) {
    return filledOnOpening(choice(""), items);
  }

  public static JComboBox<String> editableChoiceOf(Supplier<List<String>> items) {
    return filledOnOpening(editableChoice(), items);
  }

  /**
   * Offers a blank and these items. A choice that is gone stays, so that the job fails on it: were
   * it blank, its data or weights would be dropped in silence.
   */
  public static void offer(JComboBox<String> choice, List<String> items) {
    DefaultComboBoxModel<String> model = new DefaultComboBoxModel<>(new String[] {""});
    model.addAll(items);
    model.setSelectedItem(chosen(choice));
    choice.setModel(model);
  }

  /** With what has been typed and not yet entered. */
  public static String chosen(JComboBox<String> choice) {
    return choice.isEditable()
        ? Objects.toString(choice.getEditor().getItem(), "").strip()
        : Objects.toString(choice.getSelectedItem(), "");
  }

  private static JComboBox<String> filledOnOpening(
      JComboBox<String> choice, Supplier<List<String>> items) {
    choice.addPopupMenuListener(
        new PopupMenuListener() {
          @Override
          public void popupMenuWillBecomeVisible(PopupMenuEvent event) {
            offer(choice, items.get());
          }

          @Override
          public void popupMenuWillBecomeInvisible(PopupMenuEvent event) {}

          @Override
          public void popupMenuCanceled(PopupMenuEvent event) {}
        });
    return choice;
  }
}
