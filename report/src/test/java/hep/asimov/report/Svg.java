package hep.asimov.report;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A plot, read back by an XML parser. */
public record Svg(Document document) {
  public static Svg parse(String text) {
    try {
      return new Svg(
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(text))));
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new AssertionError("this is no XML: " + text, e);
    }
  }

  public List<String> texts() {
    return elements("text").stream().map(Element::getTextContent).toList();
  }

  /** The outlines of the paths whose attribute has the given value. */
  public List<String> paths(String attribute, String value) {
    return elements("path").stream()
        .filter(path -> path.getAttribute(attribute).equals(value))
        .map(path -> path.getAttribute("d"))
        .toList();
  }

  private List<Element> elements(String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }
}
