package hep.asimov.aida.internal.read;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.BulkInputStream;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.NumberText;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;
import org.codehaus.stax2.typed.TypedValueDecoder;
import org.jspecify.annotations.Nullable;

/** Text XML, through Aalto, which has no code to load a DTD or to expand a declared entity. */
final class XmlElements extends Elements {
  private static final int MAX_TOKEN_BYTES = 16 << 20;

  private final InputStream in;
  private final XMLStreamReader2 xml;
  private final Decoder decoder = new Decoder();
  private final PlainRows plain;
  private long bytesInToken;

  /** Whether rows are being taken from {@link #plain}, while the parser waits inside "rows". */
  private boolean takingRows;

  /** In such a row, the starts and ends of entries passed so far; -1 between rows. */
  private int step = -1;

  XmlElements(InputStream in) throws IOException {
    this.in = in;
    plain = new PlainRows(in);
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      xml = (XMLStreamReader2) factory.createXMLStreamReader(new Bounded());
    } catch (XMLStreamException e) {
      throw failure(e);
    }
  }

  @Override
  boolean advance() throws IOException {
    if (step >= 0) {
      step = step == 2 * plain.entries() ? -1 : step + 1;
      return step % 2 == 1;
    }
    takingRows = takingRows && plain.takeRow();
    if (takingRows) {
      step = 0;
      return true;
    }
    while (true) {
      switch (next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          takingRows = plain.atRows() && xml.getLocalName().equals("rows");
          return true;
        }
        case XMLStreamConstants.END_ELEMENT -> {
          return false;
        }
        case XMLStreamConstants.END_DOCUMENT -> throw new EOFException();
        case XMLStreamConstants.ENTITY_REFERENCE ->
            throw new FormatException(
                "an entity is used" + onLine(xml.getLocation()) + "; none is expanded");
        default -> {}
      }
    }
  }

  @Override
  String name() {
    if (step >= 0) {
      return step == 0 ? "row" : "entry";
    }
    return xml.getLocalName();
  }

  @Override
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  @Override
  double number() throws IOException {
    if (step >= 0) {
      return plain.number(step / 2);
    }
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals("value")) {
        try {
          xml.getAttributeAs(i, decoder);
        } catch (XMLStreamException e) {
          throw failure(e);
        }
        return Double.isNaN(decoder.value) ? parse(xml.getAttributeValue(i)) : decoder.value;
      }
    }
    throw noValue();
  }

  @Override
  String text() {
    return step >= 0 ? plain.text(step / 2) : super.text();
  }

  @Override
  void finish() throws IOException {
    while (next() != XMLStreamConstants.END_DOCUMENT) {
      Cancellation.check();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private int next() throws IOException {
    bytesInToken = 0;
    try {
      return xml.next();
    } catch (XMLStreamException e) {
      throw failure(e);
    } catch (IndexOutOfBoundsException | IllegalStateException e) {
      // Aalto answers some malformed names and bytes in this way.
      throw new FormatException("the XML is not well-formed");
    }
  }

  private IOException failure(XMLStreamException e) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof IOException io) {
        return io;
      }
    }
    String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    String line = onLine(e.getLocation());
    if (cause.contains("end-of-input") || cause.contains("EOF")) {
      return new FormatException("the XML breaks off" + line + "; the file is truncated");
    }
    return new FormatException(
        cause.contains("ENTITY_REFERENCE") || cause.contains("entity reference")
            ? "an entity is used" + line + "; none is expanded"
            : "the XML is not well-formed" + line + " (" + cause + ")");
  }

  private String onLine(@Nullable Location place) {
    return place == null ? "" : " on line " + (place.getLineNumber() + plain.linesTaken());
  }

  /** Reads a number from the parser's own buffer; NaN sends the text the slow way. */
  private static final class Decoder extends TypedValueDecoder {
    private double value;

    @Override
    public void decode(char[] text, int start, int end) {
      value = NumberText.plain(text, start, end);
    }

    @Override
    public void decode(String text) {
      value = Double.NaN;
    }

    @Override
    public void handleEmptyValue() {
      value = Double.NaN;
    }
  }

  /** The parser holds a whole tag in memory and has no limit of its own. */
  private final class Bounded extends BulkInputStream {
    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (bytesInToken > MAX_TOKEN_BYTES) {
        throw new FormatException(
            "a tag or text is longer than the limit of " + (MAX_TOKEN_BYTES >> 20) + " MB");
      }
      int count = plain.read(into, offset, length);
      bytesInToken += count;
      return count;
    }
  }
}
