package org.tokenjump.io.records;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.tokenjump.io.ByteSource;
import org.tokenjump.model.Text;

/** Streams the records of a verification as a JUnit XML report, which CI servers display. */
public final class JunitXml {
  private JunitXml() {}

  public static void write(
      long tests, long failures, long skipped, List<ByteSource> records, Writer out)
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
      records.forEach(part -> Row.forEachGist(part, test -> writeCase(test, xml)));
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
  }

  private static void writeCase(Row.Gist test, XMLStreamWriter xml) {
    try {
      xml.writeCharacters("\n");
      xml.writeStartElement("testcase");
      xml.writeAttribute("classname", "verify");
      xml.writeAttribute("name", Text.printable(test.id()));
      xml.writeAttribute("time", Double.toString(test.millis() / 1000.0));
      Verified.Status status = Verified.Status.valueOf(test.kind().toUpperCase(Locale.ROOT));
      if (status != Verified.Status.CONFIRMED) {
        xml.writeEmptyElement(status.compareTo(Verified.Status.FAILED) < 0 ? "skipped" : "failure");
        xml.writeAttribute("message", Text.printable(test.kind() + ": " + test.reason()));
      }
      xml.writeEndElement();
    } catch (XMLStreamException failure) {
      throw new UncheckedIOException(new IOException(failure.getMessage(), failure));
    }
  }
}
