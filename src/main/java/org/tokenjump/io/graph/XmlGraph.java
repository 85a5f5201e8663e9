package org.tokenjump.io.graph;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.text.Xml;

/**
 * GraphML and GEXF, which have their nodes and edges in elements of the same names. Directions are
 * ignored, and so are all data but coordinates. JGraphT's importers take no limits, and refuse what
 * yEd writes.
 */
final class XmlGraph {
  private final Xml xml;
  private final boolean gexf;
  private final DeclaredNodes nodes;

  /** This maps the ids of GraphML's keys to their names, in lower case. */
  private final Map<String, String> keys = new HashMap<>();

  private int graphs;

  private XmlGraph(Xml xml, DeclaredNodes nodes) {
    this.xml = xml;
    this.gexf = xml.element().equals("gexf");
    this.nodes = nodes;
  }

  static DeclaredNodes read(ByteSource source, DeclaredNodes nodes) {
    return Xml.read(
        source,
        xml -> {
          if (!xml.element().matches("graph(ml)?|gexf")) {
            throw xml.fault(
                "<"
                    + xml.element()
                    + "> begins none of the formats that --graph-format names; save the graph as GraphML");
          }
          XmlGraph graph = new XmlGraph(xml, nodes);
          graph.readElement("", new HashMap<>());
          if (graph.graphs == 0) {
            throw new BadInput(source.name(), 1, "there is no <graph> element");
          }
          return nodes;
        });
  }

  /**
   * Reads the element that has just been entered. Its parent is this node, or else none. Its data
   * go into the map.
   */
  private void readElement(String parent, Map<String, String> data) throws XMLStreamException {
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
        readData(parent.isEmpty() ? new HashMap<>() : data);
        return;
      }
    }
    Map<String, String> own = new HashMap<>();
    while (xml.nextChild()) {
      readElement(id, own);
    }
    if (!id.isEmpty()) {
      nodes.place(id, own::get);
    }
  }

  /** Leaves an element that is no part of the graph, and notes any coordinates in it. */
  private void readData(Map<String, String> data) throws XMLStreamException {
    String element = xml.element();
    String key = element.equals("data") ? keys.getOrDefault(xml.attribute("key"), "") : "";
    if (element.equals("key")) {
      keys.put(xml.attribute("id"), xml.attribute("attr.name").toLowerCase(Locale.ROOT));
    }
    // These are Gephi's and yEd's.
    if (element.equals("position") || element.equals("Geometry")) {
      data.put("x", xml.attribute("x"));
      data.put(gexf ? "y" : Coordinates.DOWN, xml.attribute("y"));
    }
    String text = xml.leave(() -> readData(data));
    if (Coordinates.NAMES.contains(key)) {
      data.put(key, text);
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
      nodes.warn(xml.line(), "the graph changes with time, and the edges of all times are used");
    }
  }
}
