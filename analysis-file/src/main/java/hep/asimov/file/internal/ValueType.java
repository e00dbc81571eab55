package hep.asimov.file.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * How one kind of value is spelt in an analysis file.
 *
 * @param reader its errors name the place
 * @param renamer gives the entry with every file name in it replaced
 */
record ValueType<T>(
    Function<Entry, T> reader,
    Function<T, Entry> writer,
    BiFunction<Entry, UnaryOperator<FileName>, Entry> renamer) {
  static final ValueType<String> TEXT = scalar(Entry::text, text -> text);
  static final ValueType<Double> NUMBER = scalar(Entry::number, ValueType::spelt);
  static final ValueType<Boolean> FLAG = scalar(Entry::flag, String::valueOf);
  static final ValueType<List<FileName>> FILES = filesAmong(item -> true);

  /** Two ends, of which either may be open. */
  static final ValueType<List<Double>> RANGE =
      new ValueType<>(ValueType::range, listOf(NUMBER).writer, (entry, rename) -> entry);

  static <T> ValueType<T> scalar(Function<Entry, T> reader, Function<T, String> spelling) {
    return new ValueType<>(
        reader, value -> Entry.of(spelling.apply(value)), (entry, rename) -> entry);
  }

  /** A whole number from 1 to {@code most}. */
  static ValueType<Long> count(long most) {
    return scalar(entry -> entry.count(most), String::valueOf);
  }

  static ValueType<String> oneOf(String... choices) {
    return scalar(entry -> entry.oneOf(List.of(choices)), choice -> choice);
  }

  static <E extends Enum<E>> ValueType<E> oneOf(E[] choices) {
    return scalar(entry -> entry.oneOf(choices), choice -> choice.name().toLowerCase(Locale.ROOT));
  }

  /** A single value counts as a list of one. */
  static <T> ValueType<List<T>> listOf(ValueType<T> item) {
    return new ValueType<>(
        entry -> entry.items().stream().map(item.reader).toList(),
        values -> Entry.of(values.stream().map(item.writer).toList()),
        (entry, rename) -> entry.withEachItem(one -> item.renamer.apply(one, rename)));
  }

  /** Values under names that the user chooses, in their order. */
  static <T> ValueType<Map<String, T>> named(ValueType<T> value) {
    return new ValueType<>(
        entry -> each(entry.keys(), value.reader),
        values -> Entry.of(each(values, value.writer)),
        (entry, rename) ->
            entry.holding(each(entry.keys(), one -> value.renamer.apply(one, rename))));
  }

  /** One file or a list; items that fail the test are something else, and are passed over. */
  static ValueType<List<FileName>> filesAmong(Predicate<Entry> isFile) {
    return new ValueType<>(
        entry ->
            entry.items().stream().filter(isFile).map(item -> new FileName(item.text())).toList(),
        files -> {
          List<Entry> names = files.stream().map(file -> Entry.of(file.text())).toList();
          return names.size() == 1 ? names.get(0) : Entry.of(names);
        },
        (entry, rename) ->
            entry.withEachItem(
                item ->
                    isFile.test(item)
                        ? Entry.of(rename.apply(new FileName(item.text())).text())
                        : item));
  }

  /** For a map, in which a name without a value is as good as absent. */
  ValueType<T> skippingEmpty() {
    return new ValueType<>(
        entry -> {
          Map<String, Entry> given = new LinkedHashMap<>(entry.keys());
          given.values().removeIf(Entry::isEmpty);
          return reader.apply(entry.holding(given));
        },
        writer,
        renamer);
  }

  /** With a test whose InputException gets the value's place. */
  ValueType<T> requiring(UnaryOperator<T> test) {
    return new ValueType<>(
        entry -> entry.located(() -> test.apply(reader.apply(entry))), writer, renamer);
  }

  private static <A, B> Map<String, B> each(Map<String, A> values, Function<A, B> change) {
    Map<String, B> changed = new LinkedHashMap<>();
    values.forEach((name, value) -> changed.put(name, change.apply(value)));
    return changed;
  }

  private static List<Double> range(Entry range) {
    if (range.items().size() != 2) {
      throw range.error("expected two ends, as in [0, 10]");
    }
    return List.of(
        range.items().get(0).bound(Double.NEGATIVE_INFINITY),
        range.items().get(1).bound(Double.POSITIVE_INFINITY));
  }

  private static String spelt(double number) {
    return Double.toString(number).replace("Infinity", ".inf").replaceFirst("\\.0$", "");
  }
}
