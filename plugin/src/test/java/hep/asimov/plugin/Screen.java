package hep.asimov.plugin;

import java.awt.Component;
import java.awt.Container;
import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JMenu;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/** Works a window as a user does, by the names and labels of its parts. It needs only the JDK. */
record Screen(Component root) {
  /** Only ends a test that would hang. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  static <T> T onUiThread(Supplier<T> question) {
    AtomicReference<T> answer = new AtomicReference<>();
    try {
      SwingUtilities.invokeAndWait(() -> answer.set(question.get()));
    } catch (InterruptedException | InvocationTargetException e) {
      throw new AssertionError(e);
    }
    return answer.get();
  }

  static void act(Runnable action) {
    var unused =
        onUiThread(
            () -> {
              action.run();
              return true;
            });
  }

  static <T> T await(String what, Supplier<Optional<T>> question) {
    for (Instant end = Instant.now().plus(PATIENCE); Instant.now().isBefore(end); ) {
      Optional<T> answer = onUiThread(question);
      if (answer.isPresent()) {
        return answer.get();
      }
      LockSupport.parkNanos(10_000_000);
    }
    throw new AssertionError("waited in vain for " + what);
  }

  static <T> Stream<T> all(Component root, Class<T> type) {
    Component[] children =
        root instanceof JMenu menu
            ? menu.getMenuComponents()
            : root instanceof Container parent ? parent.getComponents() : new Component[0];
    return Stream.concat(
        Stream.of(root).filter(type::isInstance).map(type::cast),
        Arrays.stream(children).flatMap(child -> all(child, type)));
  }

  <T extends Component> T named(Class<T> type, String name) {
    return find(type, name, part -> name.equals(part.getName()));
  }

  AbstractButton button(String label) {
    return find(AbstractButton.class, label, button -> label.equals(button.getText()));
  }

  void click(String label) {
    act(() -> button(label).doClick(0));
  }

  /** Types into a text field, or picks from a list, which must offer the value. */
  void enter(String name, String value) {
    if (onUiThread(() -> named(Component.class, name)) instanceof JComboBox<?> choice) {
      if (!choice.isEditable() && !offered(name).contains(value)) {
        throw new AssertionError(name + " offers " + offered(name) + ", not " + value);
      }
      act(() -> choice.setSelectedItem(value));
    } else {
      act(() -> named(JTextComponent.class, name).setText(value));
    }
  }

  List<String> offered(String name) {
    return onUiThread(
        () -> {
          JComboBox<?> choice = named(JComboBox.class, name);
          choice.firePopupMenuWillBecomeVisible();
          return IntStream.range(0, choice.getItemCount())
              .mapToObj(i -> (String) choice.getItemAt(i))
              .toList();
        });
  }

  String text(String name) {
    return onUiThread(() -> named(JTextComponent.class, name).getText());
  }

  /** The status line once nothing runs. */
  String outcome() {
    var unused = await("the end", () -> Optional.of(button("Start")).filter(Component::isEnabled));
    return text("Status");
  }

  private <T> T find(Class<T> type, String what, Predicate<T> test) {
    return all(root, type)
        .filter(test)
        .findFirst()
        .orElseThrow(() -> new AssertionError("nothing is called '" + what + "'"));
  }
}
