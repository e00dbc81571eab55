package hep.asimov.file.internal;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A value in an analysis file, which knows where it stands and so can word its own errors. */
public final class Entry {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d[\\d_]*+\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern INFINITY =
      Pattern.compile("[-+]?\\.?inf(inity)?", Pattern.CASE_INSENSITIVE);

  /** For values that are made in code; they get a place with {@link #withKey}. */
  static final Entry NOTHING = new Entry("", "", null, null, null);

  private final String place;
  private final String path;
  private final @Nullable String text;
  private final @Nullable List<Entry> items;
  private final @Nullable Map<String, Entry> keys;

  /** At most one of the last three is given; with none, the value is empty. */
  Entry(
      String place,
      String path,
      @Nullable String text,
      @Nullable List<Entry> items,
      @Nullable Map<String, Entry> keys) {
    this.place = place;
    this.path = path;
    this.text = text;
    this.items = items;
    this.keys = keys;
  }

  static Entry of(String text) {
    return new Entry("", "", text, null, null);
  }

  static Entry of(List<Entry> items) {
    return NOTHING.holding(items);
  }

  static Entry of(Map<String, Entry> keys) {
    return NOTHING.holding(keys);
  }

  public boolean isEmpty() {
    return text == null && items == null && keys == null;
  }

  public boolean hasKeys() {
    return keys != null;
  }

  public boolean isList() {
    return items != null;
  }

  /** Other items, whose errors point here. */
  Entry holding(List<Entry> list) {
    return new Entry(place, path, null, list, null);
  }

  /** The items of what must be a list. */
  public List<Entry> list() {
    if (items == null) {
      throw error("expected a list, but found " + found());
    }
    return items;
  }

  /** The items of a list that may be absent. */
  public List<Entry> list(String key) {
    return find(key).map(Entry::list).orElse(List.of());
  }

  public InputException error(String cause) {
    return InputException.at(place, (path.isEmpty() ? "" : path + ": ") + cause);
  }

  /** Runs a step that knows nothing of the file, and puts this place before its error. */
  public <T> T located(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.place().equals(Optional.of(place)) ? e : error(String.valueOf(e.getMessage()));
    }
  }

  public Map<String, Entry> keys() {
    if (keys == null && !isEmpty()) {
      throw error("expected keys with values, but found " + found());
    }
    return keys == null ? Map.of() : keys;
  }

  /** This entry, if it has no keys but these. */
  public Entry allowing(String... known) {
    return allowing(List.of(known));
  }

  public Entry allowing(List<String> known) {
    keys()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                throw InputException.at(
                    value.place,
                    "unknown key '"
                        + key
                        + "'"
                        + (path.isEmpty() ? "" : " in " + path)
                        + Names.hint(key, known));
              }
            });
    return this;
  }

  /** A key without a value counts as absent. */
  public Optional<Entry> find(String key) {
    return Optional.ofNullable(keys().get(key)).filter(value -> !value.isEmpty());
  }

  public Entry get(String key) {
    return find(key)
        .orElseThrow(
            () ->
                error(
                    "the key '" + key + "' is " + (keys().containsKey(key) ? "empty" : "missing")));
  }

  public boolean flag(String key, boolean otherwise) {
    return find(key).map(Entry::flag).orElse(otherwise);
  }

  boolean flag() {
    return Set.of("true", "yes", "on")
        .contains(oneOf(List.of("true", "false", "yes", "no", "on", "off")));
  }

  /** A single value counts as a list of one. */
  public List<Entry> items() {
    return items == null ? List.of(this) : items;
  }

  public String text() {
    if (text == null) {
      throw error("expected a single value, but found " + found());
    }
    return text;
  }

  public List<String> texts() {
    return items().stream().map(Entry::text).toList();
  }

  /** In lower case. */
  public String oneOf(List<String> choices) {
    String choice = text().toLowerCase(Locale.ROOT);
    if (!choices.contains(choice)) {
      throw error("it cannot be " + found() + Names.hint(choice, choices));
    }
    return choice;
  }

  public <E extends Enum<E>> E oneOf(E[] choices) {
    List<String> names =
        Arrays.stream(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT)).toList();
    return choices[names.indexOf(oneOf(names))];
  }

  public double number() {
    double number =
        NUMBER.matcher(text().strip()).matches()
            ? Double.parseDouble(text().replace("_", ""))
            : Double.NaN;
    if (!Double.isFinite(number)) {
      throw error("expected a finite number, but found " + found());
    }
    return number;
  }

  /** A number, or an open end: infinity, or nothing, which stands for {@code open}. */
  public double bound(double open) {
    if (isEmpty()) {
      return open;
    }
    return INFINITY.matcher(text()).matches()
        ? (text().startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
        : number();
  }

  public double[] numbers() {
    return items().stream().mapToDouble(Entry::number).toArray();
  }

  /** One number for each of a channel's bins. */
  public double[] numbers(int bins) {
    double[] numbers = numbers();
    if (numbers.length != bins) {
      throw error(
          "there are "
              + numbers.length
              + " values, but the channel has "
              + bins
              + (bins == 1 ? " bin" : " bins"));
    }
    return numbers;
  }

  /** A whole number from 1 to {@code most}. */
  public long count(long most) {
    double number = number();
    if (number < 1 || number > (double) most || number != Math.rint(number)) {
      throw error(
          "expected a whole number from 1"
              + (most < Long.MAX_VALUE ? " to " + most : " up")
              + ", but found "
              + found());
    }
    return (long) number;
  }

  /** As strings, numbers, lists and maps. */
  public Object plain() {
    if (items != null) {
      return items.stream().map(Entry::plain).toList();
    }
    if (text != null) {
      return text.equals("false")
          ? (Object) false
          : NUMBER.matcher(text).matches() ? (Object) number() : text;
    }
    Map<String, Object> map = new TreeMap<>();
    keys().forEach((key, value) -> map.put(key, value.plain()));
    return map;
  }

  /** A copy with the value at the given keys, or list positions, replaced or added. */
  Entry with(List<String> steps, Entry value) {
    if (steps.isEmpty()) {
      return value;
    }
    String step = steps.get(0);
    List<String> rest = steps.subList(1, steps.size());
    if (items != null) {
      int index = step.matches("\\d{1,9}") ? Integer.parseInt(step) : items.size();
      if (index >= items.size()) {
        throw value.error(path + " is a list, whose positions run from 0 to " + (items.size() - 1));
      }
      List<Entry> changed = new ArrayList<>(items);
      changed.set(index, items.get(index).with(rest, value));
      return new Entry(place, path, null, changed, null);
    }
    if (text != null) {
      throw value.error(path + " is a single value and has no key '" + step + "'");
    }
    Map<String, Entry> changed = new LinkedHashMap<>(keys());
    if (rest.isEmpty() && value.isEmpty() && changed.remove(step) != null) {
      return new Entry(place, path, null, null, changed);
    }
    changed.put(
        step,
        changed
            .getOrDefault(step, new Entry(value.place, child(path, step), null, null, null))
            .with(rest, value));
    return new Entry(place, path, null, null, changed);
  }

  /** A copy with one key set, or left out for null. */
  Entry withKey(String key, @Nullable Entry value) {
    Map<String, Entry> changed = new LinkedHashMap<>(keys());
    changed.compute(
        key,
        (same, old) ->
            value == null ? null : value.placed(old == null ? place : old.place, child(path, key)));
    return holding(changed);
  }

  /** A copy with each of {@link #items} changed. */
  Entry withEachItem(UnaryOperator<Entry> change) {
    return items == null ? change.apply(this) : holding(items.stream().map(change).toList());
  }

  /** What was made in code gets this place. */
  private Entry placed(String newPlace, String newPath) {
    if (!place.isEmpty()) {
      return this;
    }
    Map<String, Entry> inner = keys == null ? null : new LinkedHashMap<>(keys);
    if (inner != null) {
      inner.replaceAll((key, value) -> value.placed(newPlace, child(newPath, key)));
    }
    return new Entry(
        newPlace,
        newPath,
        text,
        items == null ? null : items.stream().map(item -> item.placed(newPlace, newPath)).toList(),
        inner);
  }

  /** Other keys, whose errors point here. */
  Entry holding(Map<String, Entry> otherKeys) {
    return new Entry(place, path, null, null, otherKeys);
  }

  static String child(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private String found() {
    return text != null
        ? "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'"
        : items != null ? "a list" : keys != null ? "keys with values" : "nothing";
  }
}
