package hep.asimov.plugin.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import javax.swing.JPanel;

/** Any number of groups of fields of one kind, with buttons to add and remove them. */
public final class Cards<T extends Cards.Card> {
  /** One group. */
  public interface Card {
    Rows rows();

    /** Shows the fields for simulated samples, or those for ready ratios. */
    void showFor(boolean training);
  }

  private final List<T> cards = new ArrayList<>();
  private final JPanel list = Widgets.column();
  private final JPanel panel;
  private final IntFunction<T> maker;
  private int made;
  private boolean training;

  /** {@code maker} takes a card's number, which is never given twice. */
  public Cards(String kind, IntFunction<T> maker) {
    this.maker = maker;
    panel = Widgets.column(list, Widgets.atLeft(Widgets.button("Add " + kind, this::add)));
  }

  public JPanel panel() {
    return panel;
  }

  public List<T> all() {
    return List.copyOf(cards);
  }

  public void add() {
    T card = maker.apply(++made);
    card.showFor(training);
    card.rows().addButton(Widgets.button("Remove", () -> remove(card)));
    cards.add(card);
    list.add(card.rows().panel());
    list.revalidate();
  }

  public void showFor(boolean training) {
    this.training = training;
    cards.forEach(card -> card.showFor(training));
  }

  private void remove(T card) {
    cards.remove(card);
    list.remove(card.rows().panel());
    list.revalidate();
    list.repaint();
  }
}
