package hep.asimov.file.internal;

import hep.asimov.data.InputException;
import hep.asimov.file.internal.input.Globs;
import hep.asimov.ntuples.internal.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Parses YAML or JSON into entries. It builds no objects from tags, and bounds what aliases add.
 */
final class YamlDocument {
  private static final int MOST_BYTES = 2 << 20;
  private static final int MOST_VALUES = 300_000;
  private static final int MOST_CHARACTERS = 32 << 20;
  private static final int MOST_DEPTH = 40;
  private static final int LONGEST_KEY = 200;
  private static final Pattern JSON_ESCAPE = Pattern.compile("\\\\(\\\\)|\\\\(/)");

  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}\\u200b&&[^ ]]");

  private final IntFunction<String> places;
  private int values;
  private long characters;

  private YamlDocument(IntFunction<String> places) {
    this.places = places;
  }

  /**
   * Runs a step that reads the file. YAML takes the spaces that come with text from a web page or a
   * paper for letters, and the fault then shows as anything, anywhere; so any error also names
   * them.
   */
  static <T> T namingOddSpaces(Path file, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      List<String> lines =
          Files.isRegularFile(file) && file.toFile().length() <= MOST_BYTES
              ? read(file).lines().toList()
              : List.of();
      for (int line = 0; line < lines.size(); line++) {
        Matcher space = ODD_SPACE.matcher(lines.get(line).split("(^|[ \t])#", 2)[0]);
        if (space.find()) {
          char found = space.group().charAt(0);
          throw new InputException(
              "%s; note that line %s has a %s (U+%04X) at character %s, which is no space to YAML: replace each with a plain space"
                  .formatted(
                      e.getMessage(),
                      line + 1,
                      Character.getName(found).toLowerCase(Locale.ROOT),
                      (int) found,
                      space.end()),
              e);
        }
      }
      throw e;
    }
  }

  /** Each override reads "parameters.mu.value=2", with YAML after the equals sign. */
  static Entry load(Path file, List<String> overrides) {
    return overridden(
        new YamlDocument(line -> line < 0 ? file.toString() : file + ", line " + (line + 1))
            .parse(read(file), ""),
        file,
        overrides);
  }

  /** Its errors name the title, and no line. */
  static Entry titled(Path file, List<String> overrides, String title) {
    return overridden(new YamlDocument(line -> title).parse(read(file), ""), file, overrides);
  }

  /** The analysis file that would stand beside a workspace and do no more than name it. */
  static Entry naming(Path workspace, List<String> overrides) {
    String place = workspace.toString();
    Entry name = new Entry(place, "", String.valueOf(workspace.getFileName()), null, null);
    return overridden(
        name.holding(Map.of("workspace", name.holding(Map.of("file", name)))),
        workspace,
        overrides);
  }

  private static Entry overridden(Entry document, Path file, List<String> overrides) {
    Entry root = document;
    for (String override : overrides) {
      int equals = override.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            "--set " + override + ": expected KEY=VALUE, as in parameters.mu.value=2");
      }
      String path = override.substring(0, equals).strip();
      root =
          root.with(
              List.of(path.split("\\.", -1)),
              new YamlDocument(line -> file + ", --set " + override)
                  .parse(override.substring(equals + 1), path));
    }
    return root;
  }

  private static String read(Path file) {
    if (!Files.exists(file)) {
      throw Globs.missing(file);
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw Failures.reading(file.toString(), e);
    }
    if (bytes.length > MOST_BYTES) {
      throw new InputException(
          file + ": an analysis file may have at most " + (MOST_BYTES >> 20) + " MB; is this one?");
    }
    boolean wide = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
    try {
      return (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString()
          .replace("\ufeff", "");
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private Entry parse(String text, String path) {
    // JSON allows tabs and an escaped slash, which this YAML parser does not.
    String yaml =
        text.stripLeading().startsWith("{")
            ? JSON_ESCAPE.matcher(text.replace('\t', ' ')).replaceAll("$1$1$2")
            : text;
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(MOST_VALUES);
    options.setNestingDepthLimit(MOST_DEPTH + 1); // Ours comes first, and gives the line.
    try {
      Parser events = new Counted(new ParserImpl(new StreamReader(yaml), options));
      Node node = new Composer(events, new Resolver(), options).getSingleNode();
      return node == null
          ? new Entry(places.apply(-1), path, null, null, null)
          : convert(node, node, path, 0);
    } catch (MarkedYAMLException e) {
      String context =
          e.getContextMark() == null
              ? ""
              : " (" + e.getContext() + " from line " + (e.getContextMark().getLine() + 1) + ")";
      throw new InputException(
          places.apply(e.getProblemMark() == null ? -1 : e.getProblemMark().getLine())
              + ": this is not valid YAML: "
              + e.getProblem()
              + context,
          e);
    } catch (ReaderException e) {
      throw new InputException(
          places.apply(-1)
              + ": character "
              + (e.getPosition() + 1)
              + " is not text; is this an analysis file?",
          e);
    } catch (YAMLException | IllegalArgumentException e) {
      throw new InputException(places.apply(-1) + ": this is not valid YAML: " + e.getMessage(), e);
    }
  }

  /** {@code marker} gives the line: the value's key, where it has one. */
  private Entry convert(Node node, Node marker, String path, int depth) {
    String place = places.apply(marker.getStartMark().getLine());
    characters += path.length() + (node instanceof ScalarNode one ? one.getValue().length() : 0);
    if (++values > MOST_VALUES || characters > MOST_CHARACTERS || depth > MOST_DEPTH) {
      throw tooLarge(place);
    }
    if (node instanceof SequenceNode list) {
      return new Entry(
          place,
          path,
          null,
          list.getValue().stream().map(item -> convert(item, item, path, depth + 1)).toList(),
          null);
    }
    if (node instanceof MappingNode map) {
      return new Entry(place, path, null, null, keys(map, path, depth));
    }
    return new Entry(
        place,
        path,
        node.getTag().equals(Tag.NULL) ? null : ((ScalarNode) node).getValue(),
        null,
        null);
  }

  private Map<String, Entry> keys(MappingNode map, String path, int depth) {
    Map<String, Entry> keys = new LinkedHashMap<>();
    Map<String, Integer> lines = new HashMap<>();
    for (NodeTuple pair : map.getValue()) {
      int line = pair.getKeyNode().getStartMark().getLine();
      if (!(pair.getKeyNode() instanceof ScalarNode key) || key.getValue().length() > LONGEST_KEY) {
        throw new InputException(
            places.apply(line)
                + ": a key must be a name of at most "
                + LONGEST_KEY
                + " characters");
      }
      if (key.getValue().contains(":\u00a0")) {
        throw new InputException(
            places.apply(line) + ": a colon must be followed by a plain space");
      }
      if (key.getTag().equals(Tag.MERGE)) {
        convert(pair.getValueNode(), key, path, depth + 1)
            .items()
            .forEach(merged -> merged.keys().forEach(keys::putIfAbsent));
        continue;
      }
      Integer earlier = lines.put(key.getValue(), line);
      if (earlier != null) {
        throw new InputException(
            places.apply(line)
                + ": duplicate key '"
                + key.getValue()
                + "'; it was first given on line "
                + (earlier + 1));
      }
      keys.put(
          key.getValue(),
          convert(pair.getValueNode(), key, Entry.child(path, key.getValue()), depth + 1));
    }
    return keys;
  }

  private static InputException tooLarge(String place) {
    return new InputException(
        "%s: with its aliases written out, the file is past the limit of %s values, %s levels or %s MB"
            .formatted(place, MOST_VALUES, MOST_DEPTH, MOST_CHARACTERS >> 20));
  }

  /** Stops the parser before its nodes, at hundreds of bytes each, fill a small heap. */
  private final class Counted implements Parser {
    private final Parser parser;
    private int nodes;
    private int depth;

    Counted(Parser parser) {
      this.parser = parser;
    }

    @Override
    public boolean checkEvent(Event.ID kind) {
      return parser.checkEvent(kind);
    }

    @Override
    public Event peekEvent() {
      return parser.peekEvent();
    }

    @Override
    public Event getEvent() {
      Event event = parser.getEvent();
      nodes += event instanceof NodeEvent ? 1 : 0;
      depth += event instanceof CollectionStartEvent ? 1 : 0;
      depth -= event instanceof CollectionEndEvent ? 1 : 0;
      if (nodes > MOST_VALUES || depth > MOST_DEPTH) {
        throw tooLarge(places.apply(event.getStartMark().getLine()));
      }
      return event;
    }
  }
}
