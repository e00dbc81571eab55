package hep.asimov.onnx.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Opens the files of a network, with messages that name them. */
final class InputFiles {
  private InputFiles() {}

  static void require(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder, not a file");
    }
    if (!Files.isRegularFile(file)) {
      String name = String.valueOf(file.getFileName());
      String extension = name.substring(name.lastIndexOf('.') + 1);
      String[] beside =
          file.toAbsolutePath()
              .resolveSibling(".")
              .toFile()
              .list((folder, other) -> other.endsWith("." + extension));
      boolean none = beside == null || beside.length == 0;
      throw new InputException(
          file
              + ": there is no such file"
              + (none ? "" : Names.hint(name, Arrays.stream(beside).sorted().toList())));
    }
  }

  static InputException unreadable(Path file, IOException e) {
    String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return new InputException(file + ": cannot be read: " + cause, e);
  }

  /** A JSON object as maps, lists, doubles and strings. Members that are null are left out. */
  static Map<?, ?> readJson(Path file) {
    require(file);
    try (InputStream in = Files.newInputStream(file);
        JsonParser parser = new JsonFactory().createParser(in)) {
      parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InputException(file + ": this is not a JSON object");
      }
      return object(parser);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      String cause = String.valueOf(e.getOriginalMessage()).split(" \\(start marker", 2)[0];
      throw new InputException(file + line + ": this is not valid JSON: " + cause, e);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static Map<String, Object> object(JsonParser parser) throws IOException {
    Map<String, Object> members = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        members.put(key, value(parser));
      }
    }
    return members;
  }

  private static Object value(JsonParser parser) throws IOException {
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      return object(parser);
    }
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    }
    return parser.currentToken().isNumeric() ? parser.getDoubleValue() : parser.getText();
  }
}
