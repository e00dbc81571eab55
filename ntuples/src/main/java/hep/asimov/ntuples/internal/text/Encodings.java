package hep.asimov.ntuples.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.ntuples.internal.BulkInputStream;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Brings text to bytes in which digits, separators and line ends are ASCII. */
public final class Encodings {
  private static final String UTF_8_MARK = "\357\273\277";

  private Encodings() {}

  /** The text without a byte-order mark; UTF-16 and UTF-32 become UTF-8. */
  static InputStream open(Source source) throws IOException {
    String head = source.head();
    Charset wide = wideCharset(head);
    InputStream in = source.open();
    if (wide != null) {
      return new AsUtf8(new InputStreamReader(in, wide.newDecoder()));
    }
    if (head.startsWith(UTF_8_MARK)) {
      in.skipNBytes(UTF_8_MARK.length());
    }
    return in;
  }

  /** The start of a source as text, to tell its format by. */
  public static String head(Source source) {
    Charset wide = wideCharset(source.head());
    return new String(source.head().getBytes(ISO_8859_1), wide == null ? UTF_8 : wide)
        .replace("\ufeff", "");
  }

  /** UTF-8 where the bytes are valid as that, else the Western Windows code page. */
  public static String decode(byte[] bytes, int start, int end) {
    String text = new String(bytes, start, end - start, UTF_8);
    return text.indexOf('\ufffd') < 0
        ? text
        : new String(bytes, start, end - start, Charset.forName("windows-1252"));
  }

  private static @Nullable Charset wideCharset(String head) {
    if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return UTF_16;
    }
    // With no mark, mostly ASCII text shows as a zero in every other byte.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    int most = head.length() / 3;
    if ((zeros[0] > most) == (zeros[1] > most)) {
      return null;
    }
    return zeros[0] > most ? UTF_16BE : UTF_16LE;
  }

  private static final class AsUtf8 extends BulkInputStream {
    private final Reader reader;
    private final char[] chars = new char[8192];
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    AsUtf8(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      try {
        if (!bytes.hasRemaining()) {
          int count = reader.read(chars, 0, chars.length - 1);
          if (count < 0) {
            return -1;
          }
          if (Character.isHighSurrogate(chars[count - 1])) {
            chars[count++] = (char) reader.read();
          }
          bytes = UTF_8.encode(CharBuffer.wrap(chars, 0, count));
        }
      } catch (CharacterCodingException e) {
        throw new FormatException("the UTF-16 or UTF-32 text is damaged or truncated");
      }
      int count = Math.min(length, bytes.remaining());
      bytes.get(into, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
