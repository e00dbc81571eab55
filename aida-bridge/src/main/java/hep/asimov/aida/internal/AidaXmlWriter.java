package hep.asimov.aida.internal;

import hep.asimov.internal.Cancellation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Writes AIDA XML. JAIDA validates against its own copy of the DTD, so only what every AIDA 3 DTD
 * allows is written. The text is ASCII, and doubles read back exactly.
 */
public final class AidaXmlWriter {
  private static final String HEADER =
      """
      <?xml version="1.0" encoding="ISO-8859-1"?>
      <!DOCTYPE aida SYSTEM "http://aida.freehep.org/schemas/3.2.1/aida.dtd">
      <aida version="3.2.1">
      """;
  private static final List<String> DIRECTIONS = List.of("x", "y");
  private static final List<String> SUFFIXES = List.of("X", "Y");

  private static final int BUFFERED = 1 << 16;

  private final OutputStream stream;

  /** Takes a number without making a string of it, which a Writer cannot. */
  private final StringBuilder out = new StringBuilder(2 * BUFFERED);

  private AidaXmlWriter(OutputStream stream) {
    this.stream = stream;
  }

  /** Flushes the stream and leaves it open. */
  public static void write(List<AidaObject> objects, OutputStream stream) throws IOException {
    new AidaXmlWriter(stream).document(objects);
    stream.flush();
  }

  private void drain() throws IOException {
    stream.write(out.toString().getBytes(StandardCharsets.ISO_8859_1));
    out.setLength(0);
  }

  private void document(List<AidaObject> objects) throws IOException {
    String version = AidaXmlWriter.class.getPackage().getImplementationVersion();
    out.append(HEADER);
    out.append("<implementation package=\"Asimov\"");
    text("version", Objects.requireNonNullElse(version, "unknown"));
    out.append("/>\n");
    List<String> paths = AidaNames.paths(objects);
    for (int i = 0; i < objects.size(); i++) {
      object(paths.get(i), objects.get(i));
    }
    out.append("</aida>\n");
    drain();
  }

  private void object(String path, AidaObject object) throws IOException {
    if (object instanceof AidaObject.Histogram1D histogram) {
      histogram(path, object, Bins.of(histogram));
    } else if (object instanceof AidaObject.Histogram2D histogram) {
      histogram(path, object, Bins.of(histogram));
    } else if (object instanceof AidaObject.Cloud2D cloud) {
      cloud(path, cloud);
    } else if (object instanceof AidaObject.Points points) {
      points(path, points);
    } else {
      tuple(path, (AidaObject.Tuple) object);
    }
  }

  private void histogram(String path, AidaObject histogram, Bins bins) throws IOException {
    int dimension = bins.edges().size();
    open("histogram" + dimension + "d", path, histogram);
    for (int axis = 0; axis < dimension; axis++) {
      axis(DIRECTIONS.get(axis), bins.edges().get(axis));
    }
    out.append("  <statistics entries=\"" + bins.inRange().entries() + "\">\n");
    for (int axis = 0; axis < dimension; axis++) {
      out.append("    <statistic");
      text("direction", DIRECTIONS.get(axis));
      number("mean", bins.inRange().mean(axis));
      number("rms", bins.inRange().rms(axis));
      out.append("/>\n");
    }
    out.append("  </statistics>\n  <data" + dimension + "d>\n");
    for (Map.Entry<int[], Bins.Sums> bin : bins.filled().entrySet()) {
      bin(bin.getKey(), bin.getValue(), bins.error(bin.getValue()));
    }
    out.append("  </data" + dimension + "d>\n</histogram" + dimension + "d>\n");
  }

  private void axis(String direction, double[] edges) throws IOException {
    out.append("  <axis");
    text("direction", direction);
    number("min", edges[0]);
    number("max", edges[edges.length - 1]);
    out.append(" numberOfBins=\"" + (edges.length - 1) + "\">\n");
    for (int i = 1; i < edges.length - 1; i++) {
      out.append("    <binBorder");
      number("value", edges[i]);
      out.append("/>\n");
    }
    out.append("  </axis>\n");
  }

  private void bin(int[] index, Bins.Sums sums, double error) throws IOException {
    out.append("    <bin" + index.length + "d");
    for (int axis = 0; axis < index.length; axis++) {
      String suffix = index.length == 1 ? "" : SUFFIXES.get(axis);
      text(
          "binNum" + suffix,
          switch (index[axis]) {
            case Bins.UNDERFLOW -> "UNDERFLOW";
            case Bins.OVERFLOW -> "OVERFLOW";
            default -> Integer.toString(index[axis]);
          });
      number("weightedMean" + suffix, sums.mean(axis));
      number("weightedRms" + suffix, sums.rms(axis));
    }
    number("height", sums.height());
    number("error", error);
    out.append(" entries=\"" + sums.entries() + "\"/>\n");
  }

  private void cloud(String path, AidaObject.Cloud2D cloud) throws IOException {
    open("cloud2d maxEntries=\"-1\"", path, cloud);
    out.append("  <entries2d>\n");
    for (int i = 0; i < cloud.x().length; i++) {
      if (cloud.hasEntry(i)) {
        out.append("    <entry2d");
        number("valueX", cloud.x()[i]);
        number("valueY", cloud.y()[i]);
        number("weight", cloud.weights()[i]);
        out.append("/>\n");
      }
    }
    out.append("  </entries2d>\n</cloud2d>\n");
  }

  private void points(String path, AidaObject.Points points) throws IOException {
    int dimension = points.values().size();
    open("dataPointSet dimension=\"" + dimension + "\"", path, points);
    for (int i = 0; i < points.values().get(0).length; i++) {
      out.append("  <dataPoint>");
      for (int axis = 0; axis < dimension; axis++) {
        out.append("<measurement");
        number("value", points.values().get(axis)[i]);
        number("errorPlus", points.errors().get(axis)[i]);
        number("errorMinus", points.errorsBelow().get(axis)[i]);
        out.append("/>");
      }
      out.append("</dataPoint>\n");
    }
    out.append("</dataPointSet>\n");
  }

  private void tuple(String path, AidaObject.Tuple tuple) throws IOException {
    List<String> names = tuple.columns().columnNames();
    open("tuple", path, tuple);
    out.append("  <columns>\n");
    for (String name : AidaNames.columns(names)) {
      out.append("    <column");
      text("name", name);
      out.append(" type=\"double\"/>\n");
    }
    out.append("  </columns>\n  <rows>\n");
    List<double[]> columns = names.stream().map(tuple.columns()::column).toList();
    for (int row = 0; row < tuple.columns().rows(); row++) {
      Cancellation.check();
      out.append("    <row>");
      for (double[] column : columns) {
        out.append("<entry");
        number("value", column[row]);
        out.append("/>");
      }
      out.append("</row>\n");
    }
    out.append("  </rows>\n</tuple>\n");
  }

  private void open(String tag, String path, AidaObject object) {
    out.append("<" + tag);
    text("name", AidaNames.name(path));
    text("title", object.title());
    text("path", AidaNames.folder(path));
    out.append(">\n");
    out.append("  <annotation>\n");
    for (Map.Entry<String, String> item : AidaNames.annotation(object, path).entrySet()) {
      out.append("    <item");
      text("key", item.getKey());
      text("value", item.getValue());
      out.append("/>\n");
    }
    out.append("  </annotation>\n");
  }

  private void number(String attribute, double value) throws IOException {
    out.append(' ').append(attribute).append("=\"").append(value).append('"');
    if (out.length() > BUFFERED) {
      drain();
    }
  }

  /** The JDK's XML writers leave line breaks in attributes, which readers turn into spaces. */
  private void text(String attribute, String value) {
    out.append(' ').append(attribute).append("=\"");
    String legible = AidaNames.legible(value);
    for (int i = 0; i < legible.length(); i = legible.offsetByCodePoints(i, 1)) {
      int c = legible.codePointAt(i);
      if (c < ' ' || c > '~' || "<>&\"".indexOf(c) >= 0) {
        out.append("&#" + c + ";");
      } else {
        out.append((char) c);
      }
    }
    out.append('"');
  }
}
