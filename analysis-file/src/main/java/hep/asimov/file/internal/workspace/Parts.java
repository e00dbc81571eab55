package hep.asimov.file.internal.workspace;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.Entry;
import hep.asimov.internal.Names;
import hep.asimov.model.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the workspaces of all three tools are made of. */
final class Parts {
  private Parts() {}

  /** The items of a list that has some, each with a name of its own. */
  static List<Entry> named(Entry list, String kind) {
    if (list.list().isEmpty()) {
      throw list.error("there is no " + kind);
    }
    return List.copyOf(byName(list.list(), kind).values());
  }

  static Map<String, Entry> byName(List<Entry> items, String kind) {
    Map<String, Entry> named = new LinkedHashMap<>();
    for (Entry item : items) {
      if (named.put(name(item), item) != null) {
        throw item.error("the " + kind + " '" + name(item) + "' is given twice");
      }
    }
    return named;
  }

  static String name(Entry item) {
    return item.get("name").text();
  }

  /** A modifier's parameter as a formula. */
  static String variable(Entry modifier) {
    String name = name(modifier);
    if (name.isEmpty() || name.contains("`")) {
      throw modifier.error("a parameter's name cannot be empty, or have a backtick");
    }
    return "`" + name + "`";
  }

  static String product(List<String> factors) {
    return factors.isEmpty() ? "1" : String.join(" * ", factors);
  }

  /** A number, which may be written as a list of one. */
  static double single(Entry entry) {
    if (entry.items().size() != 1) {
      throw entry.error("expected one number, but found " + entry.items().size());
    }
    return entry.items().get(0).number();
  }

  static int bins(List<Entry> samples) {
    Entry counts = samples.get(0).get("data");
    if (counts.list().isEmpty()) {
      throw counts.error("there is no bin");
    }
    return counts.list().size();
  }

  /**
   * A slip in an observation's name would otherwise just blind its channel. A patch that removes a
   * channel often leaves its observation behind, which is no slip.
   */
  static void noteStrayObservations(Entry patched, Entry original, List<Notice> notices) {
    List<String> channels = names(patched, "channels");
    List<String> observed = names(patched, "observations");
    List<String> without = channels.stream().filter(name -> !observed.contains(name)).toList();
    List<String> stray = new ArrayList<>(observed);
    stray.removeAll(channels);
    if (without.isEmpty()) {
      stray.removeAll(names(original, "channels"));
    }
    if (!stray.isEmpty()) {
      notices.add(
          Notice.warning(
              "observation-without-channel",
              "No channel has the name of the observation %s, so those data are not fitted.%s"
                  .formatted(
                      Names.list(stray),
                      without.isEmpty()
                          ? ""
                          : " There is no observation named " + Names.list(without) + ".")));
    }
  }

  private static List<String> names(Entry document, String key) {
    return document.list(key).stream()
        .flatMap(item -> item.find("name").stream())
        .map(Entry::text)
        .toList();
  }

  static Channel withObserved(Channel channel, Entry observation, int bins) {
    double[] counts = observation.get("data").numbers(bins);
    if (Arrays.stream(counts).anyMatch(count -> count < 0)) {
      throw observation.get("data").error("an observed count cannot be negative");
    }
    return channel.withObservedCounts(counts);
  }
}
