package hep.asimov.file.internal;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies a JSON Patch (RFC 6902). Each value keeps the place in the file that it came from. */
public final class JsonPatch {
  private final Entry operation;

  private JsonPatch(Entry operation) {
    this.operation = operation;
  }

  public static Entry apply(Entry document, List<Entry> operations) {
    Entry patched = document;
    for (Entry operation : operations) {
      patched = new JsonPatch(operation).applyTo(patched);
    }
    return patched;
  }

  private Entry applyTo(Entry document) {
    String kind =
        operation.get("op").oneOf(List.of("add", "remove", "replace", "move", "copy", "test"));
    List<String> path = pointer("path");
    return switch (kind) {
      case "add" -> changed(document, path, 0, value(), true);
      case "remove" -> changed(document, path, 0, null, false);
      case "replace" -> changed(document, path, 0, value(), false);
      case "copy" -> changed(document, path, 0, at(document, pointer("from")), true);
      case "move" -> {
        List<String> from = pointer("from");
        if (path.size() > from.size() && path.subList(0, from.size()).equals(from)) {
          throw failure("a value cannot be moved into itself");
        }
        yield changed(changed(document, from, 0, null, false), path, 0, at(document, from), true);
      }
      default -> {
        if (!at(document, path).plain().equals(value().plain())) {
          throw failure("the workspace has another value at " + show(path, path.size()));
        }
        yield document;
      }
    };
  }

  private Entry value() {
    Entry value = operation.keys().get("value");
    return value == null ? operation.get("value") : value;
  }

  private List<String> pointer(String key) {
    String text = operation.get(key).text();
    if (!text.isEmpty() && !text.startsWith("/")) {
      throw operation.get(key).error("a path starts with '/', as in /channels/0/samples/0");
    }
    return Arrays.stream(text.split("/", -1))
        .skip(1)
        .map(step -> step.replace("~1", "/").replace("~0", "~"))
        .toList();
  }

  private Entry at(Entry document, List<String> path) {
    Entry node = document;
    for (int depth = 0; depth < path.size(); depth++) {
      node = child(node, path, depth);
    }
    return node;
  }

  private Entry child(Entry node, List<String> path, int depth) {
    if (node.isList()) {
      return node.list().get(position(node, path, depth, false));
    }
    Entry child = node.hasKeys() ? node.keys().get(path.get(depth)) : null;
    if (child == null) {
      throw failure(
          show(path, depth)
              + " has no key '"
              + path.get(depth)
              + "'"
              + (node.hasKeys() ? Names.hint(path.get(depth), node.keys().keySet()) : ""));
    }
    return child;
  }

  /**
   * A copy with the value inserted or put in place of another; without a value, that is removed.
   */
  private Entry changed(
      Entry node, List<String> path, int depth, @Nullable Entry value, boolean inserts) {
    if (path.isEmpty()) {
      if (value == null) {
        throw failure("the whole workspace cannot be removed");
      }
      return value;
    }
    boolean last = depth == path.size() - 1;
    boolean isNew = last && inserts && (node.isList() || node.hasKeys());
    Entry next = value;
    if (!isNew) {
      Entry old = child(node, path, depth);
      next = last ? value : changed(old, path, depth + 1, value, inserts);
    }
    if (node.isList()) {
      List<Entry> items = new ArrayList<>(node.list());
      int position = position(node, path, depth, isNew);
      if (!isNew) {
        items.remove(position);
      }
      if (next != null) {
        items.add(position, next);
      }
      return node.holding(items);
    }
    Map<String, Entry> keys = new LinkedHashMap<>(node.keys());
    if (next == null) {
      keys.remove(path.get(depth));
    } else {
      keys.put(path.get(depth), next);
    }
    return node.holding(keys);
  }

  private int position(Entry list, List<String> path, int depth, boolean orEnd) {
    String step = path.get(depth);
    int size = list.list().size();
    int position =
        step.equals("-")
            ? size
            : step.matches("0|[1-9]\\d{0,8}") ? Integer.parseInt(step) : Integer.MAX_VALUE;
    if (position > (orEnd ? size : size - 1)) {
      throw failure(
          show(path, depth) + " is a list of " + size + ", which has no position '" + step + "'");
    }
    return position;
  }

  private static String show(List<String> path, int depth) {
    return depth == 0 ? "the workspace" : "/" + String.join("/", path.subList(0, depth));
  }

  private InputException failure(String cause) {
    return operation.error("the patch does not apply: " + cause);
  }
}
