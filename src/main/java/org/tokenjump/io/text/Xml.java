package org.tokenjump.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;

/** XML in one pass, within our limits. A DOCTYPE is never loaded. */
public final class Xml {
  private static final int MOST_ATTRIBUTES = 10_000;

  /** An element's text is cut off here. */
  public static final int LONGEST_TEXT = 1 << 20;

  /** Reads a document from its root element on. */
  public interface Parser<T> {
    T parse(Xml xml) throws XMLStreamException;
  }

  private final String file;
  private final XMLStreamReader reader;

  private Xml(String file, XMLStreamReader reader) {
    this.file = file;
    this.reader = reader;
  }

  /** Every failure is a {@link BadInput}. */
  public static <T> T read(ByteSource source, Parser<T> parser) {
    try {
      Decoding.Decoded text = Decoding.text(source);
      try (InputStream stream = text.stream()) {
        Xml xml =
            new Xml(
                source.name(),
                text.transcoded()
                    ? factory().createXMLStreamReader(withoutMark(stream))
                    : factory().createXMLStreamReader(stream));
        xml.nextChild();
        T result = parser.parse(xml);
        while (xml.reader.hasNext()) {
          xml.reader.next();
        }
        return result;
      }
    } catch (IOException failure) {
      throw BadInput.unreadable(source.name(), 1, failure);
    } catch (XMLStreamException malformed) {
      int line =
          malformed.getLocation() == null
              ? 1
              : Math.max(1, malformed.getLocation().getLineNumber());
      throw new BadInput(
          source.name(),
          line,
          "not valid XML: "
              + String.valueOf(malformed.getMessage()).replaceFirst("(?s).*Message: ", ""));
    } catch (MissingResourceException inDoctype) {
      // The parser lacks the text of one of its own messages.
      throw new BadInput(source.name(), 1, "not valid XML: the DOCTYPE is damaged");
    }
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty("jdk.xml.maxElementDepth", InputLimits.NESTING);
    factory.setProperty("jdk.xml.elementAttributeLimit", MOST_ATTRIBUTES);
    // From JDK 24 on these allow 100,000 escapes such as &amp;. Without a DTD no entity can grow.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    return factory;
  }

  /** A parser accepts a byte-order mark among bytes, but not among characters. */
  private static Reader withoutMark(InputStream stream) throws IOException {
    BufferedReader text = new BufferedReader(new InputStreamReader(stream, UTF_8));
    text.mark(1);
    if (text.read() != '\ufeff') {
      text.reset();
    }
    return text;
  }

  /** Enters the next child of the open element, or else leaves that element and returns false. */
  public boolean nextChild() throws XMLStreamException {
    while (true) {
      int event = reader.next();
      if (event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw fault(
            "the entity '"
                + reader.getLocalName()
                + "' comes from the DOCTYPE, which is never loaded");
      }
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
        return event == XMLStreamConstants.START_ELEMENT;
      }
    }
  }

  /** Reads a child that has just been entered, and leaves it. */
  public interface Child {
    void read() throws XMLStreamException;
  }

  /**
   * Leaves the element that has just been entered, child by child. Returns the beginning of its own
   * text.
   */
  public String leave(Child child) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int event = reader.next();
        event != XMLStreamConstants.END_ELEMENT;
        event = reader.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        child.read();
      } else if (event == XMLStreamConstants.CHARACTERS) {
        text.append(
            reader.getTextCharacters(),
            reader.getTextStart(),
            Math.min(reader.getTextLength(), LONGEST_TEXT - text.length()));
      }
    }
    return text.toString();
  }

  /** Leaves the element that has just been entered, and returns its own text. */
  public String text() throws XMLStreamException {
    return leave(this::text);
  }

  /** Leaves the element that has just been entered, and reads each of that name within it. */
  public void forEach(String name, Child child) throws XMLStreamException {
    while (nextChild()) {
      if (element().equals(name)) {
        child.read();
      } else {
        forEach(name, child);
      }
    }
  }

  /** Returns an attribute under any prefix, or the empty text. */
  public String prefixedAttribute(String name) {
    return IntStream.range(0, reader.getAttributeCount())
        .filter(i -> reader.getAttributeLocalName(i).replaceFirst(".*:", "").equals(name))
        .mapToObj(reader::getAttributeValue)
        .findFirst()
        .orElse("");
  }

  /** The name of the element that has just been entered, without its prefix. */
  public String element() {
    return reader.getLocalName().substring(reader.getLocalName().indexOf(':') + 1);
  }

  /** Returns the empty text if the element lacks the attribute. */
  public String attribute(String name) {
    return Objects.toString(reader.getAttributeValue(null, name), "");
  }

  public String required(String name) {
    String value = attribute(name);
    if (value.isEmpty()) {
      throw fault("<" + reader.getLocalName() + "> needs an attribute '" + name + "'");
    }
    return value;
  }

  public String file() {
    return file;
  }

  public int line() {
    return Math.max(1, reader.getLocation().getLineNumber());
  }

  public BadInput fault(String cause) {
    return new BadInput(file, line(), cause);
  }
}
