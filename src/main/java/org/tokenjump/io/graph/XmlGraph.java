package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.text.Xml;

/**
 * GraphML and GEXF, which have their nodes and edges in elements of the same names. Directions and
 * data are ignored. JGraphT's importers take no limits, and refuse what yEd writes.
 */
final class XmlGraph {
  private final Xml xml;
  private final boolean gexf;
  private final DeclaredNodes nodes;
  private final List<String> warnings = new ArrayList<>();
  private int graphs;

  private XmlGraph(Xml xml) {
    this.xml = xml;
    this.gexf = xml.element().equals("gexf");
    this.nodes = new DeclaredNodes(xml.file());
  }

  static NamedGraph read(ByteSource source, Reading reading) {
    return Xml.read(
        source,
        xml -> {
          if (!xml.element().matches("graph(ml)?|gexf")) {
            throw xml.fault(
                "<"
                    + xml.element()
                    + "> begins none of the formats that --graph-format names; save the graph as GraphML");
          }
          XmlGraph graph = new XmlGraph(xml);
          graph.readElement("");
          if (graph.graphs == 0) {
            throw new BadInput(source.name(), 1, "there is no <graph> element");
          }
          return graph.nodes.build(reading).withWarnings(graph.warnings);
        });
  }

  /** Reads the element that has just been entered. Its parent is this node, or else none. */
  private void readElement(String parent) throws XMLStreamException {
    String element = xml.element();
    String id = element.equals("node") ? xml.required("id") : "";
    switch (element) {
      case "graphml", "gexf", "edges" -> {}
      case "hyperedge", "locator" ->
          throw xml.fault("hyperedges, and graphs in other files, are not supported");
      case "edge" -> nodes.edge(xml.required("source"), xml.required("target"), xml.line());
      case "node" -> declare(id);
      case "graph", "nodes" -> beginNodes(parent);
      default -> {
        xml.skip();
        return;
      }
    }
    while (xml.nextChild()) {
      readElement(id);
    }
  }

  private void declare(String id) {
    nodes.declare(id, gexf ? xml.attribute("label") : "", xml.line());
    if (gexf && !xml.attribute("pid").isEmpty()) {
      nodes.markGroup(xml.attribute("pid"), xml.line());
    }
  }

  private void beginNodes(String parent) {
    if (!parent.isEmpty()) {
      nodes.markGroup(parent, xml.line());
    } else if (xml.element().equals("graph") && ++graphs > 1) {
      throw xml.fault("a second graph; token files go with one graph");
    }
    if (gexf && xml.attribute("mode").equals("dynamic")) {
      warnings.add(
          BadInput.locate(
              xml.file(),
              xml.line(),
              "the graph changes with time, and the edges of all times are used"));
    }
  }
}
