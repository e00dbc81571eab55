package hep.asimov.file.internal;

import hep.asimov.data.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A part of an analysis file whose keys are known. A subclass declares each as a field, and that
 * one line serves to read it, to write it, to refuse other keys and to find the files that it
 * names. Values are converted when they are asked for, so that a job is not stopped by what it
 * never uses. Immutable: a change gives a copy.
 */
public abstract class Section<S extends Section<S>> {
  /** The uses of a section that allow different keys. */
  enum Kind {
    UNBINNED,
    BINNED,
    SIMULATED,
    REFERENCE,
    SAMPLE,
    COLUMN,
    NETWORK
  }

  final Entry entry;
  private final Function<Entry, S> constructor;
  private final List<Key<?>> keys = new ArrayList<>();

  Section(Entry entry, Function<Entry, S> constructor) {
    this.entry = entry;
    this.constructor = constructor;
  }

  /**
   * Reading refuses unknown keys, unless they depend on the kind: then call {@link #checked(Kind)}.
   */
  static <S extends Section<S>> ValueType<S> section(Function<Entry, S> constructor) {
    return new ValueType<>(
        entry -> {
          Section<S> section = constructor.apply(entry);
          return section.keys.stream().allMatch(key -> key.kinds.isEmpty())
              ? section.checked()
              : section.same();
        },
        section -> section.entry,
        (entry, rename) -> {
          Entry renamed = constructor.apply(entry).withFileNames(rename).entry;
          // A bare file name stays bare.
          return renamed.hasKeys() && !entry.hasKeys() ? renamed.get("file") : renamed;
        });
  }

  /** Declares a key, for the given kinds or else for all. */
  final <T> Key<T> key(String name, ValueType<T> type, Kind... kinds) {
    Key<T> key = new Key<>(name, type, List.of(kinds));
    keys.add(key);
    return key;
  }

  /** This section, if it has no keys but the declared ones. */
  final S checked() {
    return allowing(key -> true);
  }

  final S checked(Kind kind) {
    return allowing(key -> key.kinds.isEmpty() || key.kinds.contains(kind));
  }

  /** With every file name in it replaced, at any depth. */
  public final S withFileNames(UnaryOperator<FileName> rename) {
    Entry changed = entry;
    for (Key<?> key : entry.hasKeys() ? keys : List.<Key<?>>of()) {
      if (key.isGiven()) {
        changed =
            changed.withKey(key.name, key.type.renamer().apply(changed.get(key.name), rename));
      }
    }
    return constructor.apply(changed);
  }

  InputException error(String cause) {
    return entry.error(cause);
  }

  /** Runs a step that knows nothing of the file, and puts this place before its error. */
  public <R> R located(Supplier<R> step) {
    return entry.located(step);
  }

  private S allowing(Predicate<Key<?>> allowed) {
    entry.allowing(keys.stream().filter(allowed).map(key -> key.name).distinct().toList());
    return same();
  }

  private S same() {
    return constructor.apply(entry);
  }

  /** One key of this section, with its value if it has one. */
  public final class Key<T> {
    final String name;
    private final ValueType<T> type;
    private final List<Kind> kinds;

    private Key(String name, ValueType<T> type, List<Kind> kinds) {
      this.name = name;
      this.type = type;
      this.kinds = kinds;
    }

    public boolean isGiven() {
      return entry.find(name).isPresent();
    }

    /** Also if it stands there without a value. */
    boolean isWritten() {
      return entry.keys().containsKey(name);
    }

    public Optional<T> find() {
      return entry.find(name).map(type.reader());
    }

    /** An InputException says that it is missing. */
    public T get() {
      return type.reader().apply(entry());
    }

    public T orElse(T otherwise) {
      return find().orElse(otherwise);
    }

    /** The section with this value; null leaves the key out. */
    public S with(@Nullable T value) {
      return constructor.apply(
          entry.withKey(name, value == null ? null : type.writer().apply(value)));
    }

    public S without() {
      return with(null);
    }

    /** The section with another key's value, whose errors still point there. */
    S copying(Section<?>.Key<T> other) {
      return constructor.apply(entry.withKey(name, other.entry()));
    }

    /** What a step makes of the value, if there is one. The step's errors get this place. */
    <R> Optional<R> map(Function<T, R> step) {
      return find().map(value -> entry().located(() -> step.apply(value)));
    }

    public InputException error(String cause) {
      return entry().error(cause);
    }

    /** The value as it is written, for one that has several forms. */
    public Optional<Entry> findEntry() {
      return entry.find(name);
    }

    public Entry entry() {
      return entry.get(name);
    }
  }

  /** A copy of a map of names with one value set. */
  public static <T> Map<String, T> put(Map<String, T> named, String name, T value) {
    Map<String, T> changed = new LinkedHashMap<>(named);
    changed.put(name, value);
    return changed;
  }
}
