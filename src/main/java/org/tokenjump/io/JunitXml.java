package org.tokenjump.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.Consumer;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Streams a JUnit XML report, which CI servers display. */
public final class JunitXml {
  /** A test case. Its kind is "failure", "skipped", or empty if it passed. */
  public record Case(String name, long millis, String kind, String message) {}

  private JunitXml() {}

  public static void write(
      long tests, long failures, long skipped, Consumer<Consumer<Case>> cases, Writer out)
      throws IOException {
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "tokenjump verify");
      xml.writeAttribute("tests", Long.toString(tests));
      xml.writeAttribute("failures", Long.toString(failures));
      xml.writeAttribute("errors", "0");
      xml.writeAttribute("skipped", Long.toString(skipped));
      cases.accept(test -> writeCase(test, xml));
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
  }

  private static void writeCase(Case test, XMLStreamWriter xml) {
    try {
      xml.writeCharacters("\n");
      xml.writeStartElement("testcase");
      xml.writeAttribute("classname", "verify");
      xml.writeAttribute("name", legal(test.name()));
      xml.writeAttribute("time", Double.toString(test.millis() / 1000.0));
      if (!test.kind().isEmpty()) {
        xml.writeEmptyElement(test.kind());
        xml.writeAttribute("message", legal(test.message()));
      }
      xml.writeEndElement();
    } catch (XMLStreamException failure) {
      throw new UncheckedIOException(new IOException(failure.getMessage(), failure));
    }
  }

  /** XML 1.0 has no way to write most control characters or half a surrogate pair. */
  private static String legal(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", "?");
  }
}
