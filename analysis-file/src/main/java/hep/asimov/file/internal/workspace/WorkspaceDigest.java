package hep.asimov.file.internal.workspace;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import hep.asimov.file.internal.Entry;
import hep.asimov.file.internal.JsonDocument;
import hep.asimov.ntuples.internal.Failures;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.Security;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** The digests that a patch set has of its workspace: those of Python's JSON with sorted keys. */
final class WorkspaceDigest {
  private WorkspaceDigest() {}

  /**
   * Whether every digest is the workspace's. Their keys name algorithms as Python's hashlib does.
   */
  static boolean fits(Path workspace, Entry digests) {
    byte[] bytes;
    try (JsonParser parser = JsonDocument.open(workspace)) {
      parser.nextToken();
      bytes = canonical(parser).getBytes(StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw Failures.reading(workspace.toString(), e);
    }
    for (Map.Entry<String, Entry> digest : digests.keys().entrySet()) {
      String name = digest.getKey().replaceFirst("^sha(\\d+)$", "SHA-$1").replace('_', '-');
      if (Security.getAlgorithms("MessageDigest").contains(name.toUpperCase(Locale.ROOT))
          && !digest.getValue().text().equalsIgnoreCase(digest(name, bytes))) {
        return false;
      }
    }
    return true;
  }

  private static String digest(String algorithm, byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Java listed " + algorithm, e);
    }
  }

  private static String canonical(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, String> fields = new TreeMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(key, quoted(key) + ": " + canonical(parser));
      }
      return "{" + String.join(", ", fields.values()) + "}";
    }
    if (token == JsonToken.START_ARRAY) {
      StringJoiner items = new StringJoiner(", ", "[", "]");
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(canonical(parser));
      }
      return items.toString();
    }
    return token == JsonToken.VALUE_STRING
        ? quoted(parser.getText())
        : token == JsonToken.VALUE_NUMBER_FLOAT
            ? pythonFloat(parser.getDoubleValue())
            : parser.getText();
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private static String pythonFloat(double value) {
    String shortest = NumberOutput.toString(value, true);
    if (value == 0 || !Double.isFinite(value)) {
      return shortest;
    }
    BigDecimal number = new BigDecimal(shortest).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    if (exponent >= -4 && exponent < 16) {
      return number.toPlainString() + (number.scale() > 0 ? "" : ".0");
    }
    return number.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }
}
