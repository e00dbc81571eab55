package hep.asimov.file.internal;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Makes entries in code, and writes them as YAML. */
final class Entries {
  /** What stands below these is written over several lines. */
  private static final List<String> SECTIONS =
      List.of("parameters", "channels", "processes", "systematics", "shape");

  private static final Resolver RESOLVER = new Resolver();

  private Entries() {}

  /** From an entry, a list, a number or text. */
  static Entry of(Object value) {
    if (value instanceof Entry entry) {
      return entry;
    }
    return value instanceof List<?> list
        ? new Entry("", "", null, list.stream().map(Entries::of).toList(), null)
        : new Entry(
            "",
            "",
            value instanceof Double number
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : value.toString(),
            null,
            null);
  }

  /** From alternating keys and values. */
  static Entry ofPairs(Object... keysAndValues) {
    Map<String, Entry> keys = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      keys.put(keysAndValues[i].toString(), of(keysAndValues[i + 1]));
    }
    return new Entry("", "", null, null, keys);
  }

  static Entry without(Entry entry, List<String> unwanted) {
    Map<String, Entry> keys = new LinkedHashMap<>(entry.keys());
    unwanted.forEach(keys::remove);
    return entry.holding(keys);
  }

  static boolean isList(Entry entry) {
    return !entry.items().contains(entry);
  }

  static String toYaml(Entry root) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    StringWriter text = new StringWriter();
    new Yaml(options).serialize(node("", root), text);
    return text.toString();
  }

  private static Node node(String key, Entry entry) {
    if (entry.isEmpty()) {
      return new ScalarNode(Tag.NULL, "null", null, null, ScalarStyle.PLAIN);
    }
    if (isList(entry)) {
      return new SequenceNode(
          Tag.SEQ, entry.items().stream().map(item -> node("", item)).toList(), FlowStyle.FLOW);
    }
    if (!entry.hasKeys()) {
      return scalar(entry.text());
    }
    List<NodeTuple> pairs =
        entry.keys().entrySet().stream()
            .filter(pair -> !pair.getValue().isEmpty())
            .map(pair -> new NodeTuple(scalar(pair.getKey()), node(pair.getKey(), pair.getValue())))
            .toList();
    boolean block =
        SECTIONS.contains(key)
            || entry.find("ratio").isPresent()
            || pairs.stream()
                .anyMatch(
                    pair ->
                        pair.getValueNode() instanceof MappingNode inner
                            && inner.getFlowStyle() == FlowStyle.BLOCK);
    return new MappingNode(Tag.MAP, pairs, block ? FlowStyle.BLOCK : FlowStyle.FLOW);
  }

  /** Text that would be read as nothing, or as a merge, is quoted. */
  private static Node scalar(String text) {
    Tag tag = RESOLVER.resolve(NodeId.scalar, text, true);
    boolean plain = tag.equals(Tag.INT) || tag.equals(Tag.FLOAT) || tag.equals(Tag.BOOL);
    return new ScalarNode(plain ? tag : Tag.STR, text, null, null, ScalarStyle.PLAIN);
  }
}
