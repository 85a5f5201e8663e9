package org.tokenjump.io.graph;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Xml;

/**
 * GraphML and GEXF, which have their nodes and edges in elements of the same names. Directions are
 * ignored. JGraphT's importers take no limits, and refuse what yEd writes.
 */
final class XmlGraph {
  private final Xml xml;
  private final boolean gexf;
  private final DeclaredNodes nodes;

  /** This maps each declared attribute, as its kind of element and its id, to its name. */
  private final Map<String, String> keys = new HashMap<>();

  private final Map<String, String> edgeDefaults = new LinkedHashMap<>();

  /** This is the kind of element whose attributes GEXF is declaring. */
  private String declaredFor = "";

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
          if (!graph.gexf) {
            nodes.preferIds();
          }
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
      case "node" -> declare(id);
      case "graph", "nodes" -> beginNodes(parent);
      case "edge" -> {
        readEdge();
        return;
      }
      default -> {
        readData("node", parent.isEmpty() ? new HashMap<>() : data);
        return;
      }
    }
    Map<String, String> own = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    while (xml.nextChild()) {
      readElement(id, own);
    }
    if (!id.isEmpty()) {
      nodes.place(id, own::get);
      nodes.label(id, gexf ? "" : labelAmong(own));
    }
  }

  /** GraphML has no labels, so a name may stand under any key. */
  private static String labelAmong(Map<String, String> data) {
    String text =
        data.values().stream().filter(value -> !Numbers.isNumber(value)).findFirst().orElse("");
    return data.getOrDefault("name", data.getOrDefault("label", text));
  }

  private void readEdge() throws XMLStreamException {
    String source = xml.required("source");
    String target = xml.required("target");
    long line = xml.line();
    Map<String, String> data = new LinkedHashMap<>(edgeDefaults);
    for (String name : List.of("weight", EdgeColumns.GAP)) {
      if (!xml.attribute(name).isEmpty()) {
        data.put(name, xml.attribute(name));
      }
    }
    while (xml.nextChild()) {
      if (xml.element().equals("graph")) {
        readElement("", new HashMap<>());
      } else {
        readData("edge", data);
      }
    }
    nodes.edge(source, target, data, line);
  }

  /** Leaves an element that is no part of the graph, and notes the data in it. */
  private void readData(String owner, Map<String, String> data) throws XMLStreamException {
    String element = xml.element();
    String key = element.equals("data") ? nameOf(owner, xml.attribute("key")) : "";
    switch (element) {
      case "key", "attribute" -> {
        readKey();
        return;
      }
      case "attributes" -> declaredFor = xml.attribute("class");
      case "attvalue" ->
          data.put(
              nameOf(owner, xml.attribute(xml.attribute("for").isEmpty() ? "id" : "for")),
              xml.attribute("value"));
      case "parent" -> nodes.markGroup(xml.required("for"), xml.line());
      // These are Gephi's and yEd's.
      case "position", "Geometry" -> {
        data.put("x", xml.attribute("x"));
        data.put(gexf ? "y" : Coordinates.DOWN, xml.attribute("y"));
      }
      default -> {}
    }
    String text = xml.leave(() -> readData(owner, data)).strip();
    if (!text.isEmpty() && (!key.isEmpty() || element.matches("(Node|Edge)Label"))) {
      data.put(key.isEmpty() ? "label" : key, text);
    }
  }

  private void readKey() throws XMLStreamException {
    String owner = gexf ? declaredFor : xml.attribute("for").replace("all", "");
    String title = xml.attribute(gexf ? "title" : "attr.name");
    String name = title.isEmpty() ? xml.attribute("id") : title;
    keys.put(owner + " " + xml.attribute("id"), name);
    xml.forEach(
        "default",
        () -> {
          String value = xml.text();
          if (owner.isEmpty() || owner.equals("edge")) {
            edgeDefaults.put(name, value);
          }
        });
  }

  private String nameOf(String owner, String key) {
    return keys.getOrDefault(owner + " " + key, keys.getOrDefault(" " + key, key));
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
