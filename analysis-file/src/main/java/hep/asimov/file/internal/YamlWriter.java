package hep.asimov.file.internal;

import java.io.StringWriter;
import java.util.List;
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

/** Writes entries as YAML. */
final class YamlWriter {
  /** What stands below these is written over several lines. */
  private static final List<String> SECTIONS =
      List.of("parameters", "channels", "processes", "systematics", "shape");

  private static final Resolver RESOLVER = new Resolver();

  private YamlWriter() {}

  static String text(Entry root) {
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
    if (entry.isList()) {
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
