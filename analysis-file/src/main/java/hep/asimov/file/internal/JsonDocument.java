package hep.asimov.file.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.input.Globs;
import hep.asimov.ntuples.internal.Failures;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;

/** Parses other tools' JSON, which is far larger than an analysis file, into entries. */
public final class JsonDocument {
  private static final int MOST_DEPTH = 40;

  /** Each value takes about 100 bytes as an entry, and the model is built beside them. */
  private static final int HEAP_BYTES_A_VALUE = 300;

  private final Path file;
  private final JsonParser parser;
  private long valuesLeft = Runtime.getRuntime().maxMemory() / HEAP_BYTES_A_VALUE;

  private JsonDocument(Path file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  public static Entry load(Path file) {
    if (!Files.exists(file)) {
      throw Globs.missing(file);
    }
    try (JsonParser parser = open(file)) {
      if (parser.nextToken() == null) {
        throw new InputException(file + ": the file is empty");
      }
      JsonDocument document = new JsonDocument(file, parser);
      Entry root = document.value(document.place(), "");
      if (parser.nextToken() != null) {
        throw new InputException(document.place() + ": there is more after the end of the JSON");
      }
      return root;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new InputException(
          file
              + (at == null ? "" : ", line " + at.getLineNr() + ", character " + at.getColumnNr())
              + ": this is not valid JSON: "
              + e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ starting).*", ""),
          e);
    } catch (IOException e) {
      throw Failures.reading(file.toString(), e);
    }
  }

  /**
   * Whether the file is a JSON object in which one of these keys holds a list. It may be damaged.
   */
  public static boolean hasList(Path file, Set<String> keys) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = unpacked(file)) {
      // Looked at first, so that other files never load the parser.
      if (!new String(in.readNBytes(256), StandardCharsets.ISO_8859_1)
          .matches("(?s)[\\s\\x00\\xbb\\xbf\\xef\\xfe\\xff]*+\\{.*")) {
        return false;
      }
      try (JsonParser parser = open(file)) {
        parser.nextToken();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          if (parser.nextToken() == JsonToken.START_ARRAY && keys.contains(key)) {
            return true;
          }
          parser.skipChildren();
        }
      }
      return false;
    } catch (IOException notJson) {
      return false;
    }
  }

  /** Python writes NaN, which is refused where a number is needed, with its place. */
  public static JsonParser open(Path file) throws IOException {
    return JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
        .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MOST_DEPTH).build())
        .build()
        .createParser(unpacked(file));
  }

  private static InputStream unpacked(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(2);
      boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      return gzip ? new GZIPInputStream(in) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private Entry value(String place, String path) throws IOException {
    if (--valuesLeft < 0) {
      throw new InputException(
          place
              + ": the file has more values than fit in Java's memory; give it more, as with JAVA_OPTS=-Xmx8g");
    }
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Entry> keys = new LinkedHashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        String at = place();
        parser.nextToken();
        if (keys.put(key, value(at, Entry.child(path, key))) != null) {
          throw new InputException(at + ": duplicate key " + Failures.quote(key));
        }
      }
      return new Entry(place, path, null, null, keys);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Entry> items = new ArrayList<>();
      for (JsonToken next = parser.nextToken();
          next != JsonToken.END_ARRAY;
          next = parser.nextToken()) {
        // Numbers are most of a file, and share their list's place.
        items.add(
            next.isNumeric()
                ? value(place, path)
                : value(place(), path + "[" + items.size() + "]"));
      }
      return new Entry(place, path, null, items, null);
    }
    return new Entry(
        place, path, token == JsonToken.VALUE_NULL ? null : parser.getText(), null, null);
  }

  private String place() {
    return file + ", line " + parser.currentTokenLocation().getLineNr();
  }
}
