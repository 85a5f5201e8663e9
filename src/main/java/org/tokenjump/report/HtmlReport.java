package org.tokenjump.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.tokenjump.io.table.Csv;
import org.tokenjump.io.text.Json;

/**
 * One page with its data, its scripts and its libraries inside it: Leaflet for the map, Tabulator
 * for tables, and Apache ECharts.
 */
public final class HtmlReport {
  private static final String WEBJARS = "/META-INF/resources/webjars/";
  private static final String LEAFLET = WEBJARS + "leaflet/1.9.4/";
  private static final String TABULATOR = WEBJARS + "tabulator-tables/6.3.1/";

  private static final List<String> STYLES =
      List.of(
          LEAFLET + "dist/leaflet.css",
          TABULATOR + "dist/css/tabulator_simple.min.css",
          "page.css");
  private static final List<String> OF_PLANS =
      List.of(
          LEAFLET + "dist/leaflet.js",
          TABULATOR + "dist/js/tabulator.min.js",
          "page.js",
          "tables.js",
          "plan.js",
          "painter.js",
          "map.js",
          "worklist.js",
          "details.js",
          "sheets.js",
          "player.js");
  private static final List<String> OF_COLLECTIONS =
      List.of(
          WEBJARS + "echarts/5.3.1/dist/echarts.min.js",
          "charts.js",
          "comparison.js",
          "overview.js",
          "records.js");

  private HtmlReport() {}

  public static void write(List<RunSummary> runs, Comparison comparison, Writer out)
      throws IOException {
    boolean isOnePlan = runs.size() == 1 && runs.get(0).hasOneRecord();
    String[] frame = resource("page.html").split("</head>", 2);
    out.write(frame[0]);
    for (String style : STYLES) {
      out.write("<style>\n" + resource(style) + "\n</style>\n");
    }
    out.write("</head>" + frame[1]);
    ObjectNode data =
        Json.object()
            .put("isOnePlan", isOnePlan)
            .put("unsafeCell", Csv.GUARDED)
            .putPOJO("fields", RecordRow.fields());
    runs.stream().map(RunSummary::toJson).forEach(data.putArray("runs")::add);
    if (!comparison.isEmpty()) {
      data.set("comparison", comparison.toJson());
    }
    // With no "<" left in the data, no id can end the element or open another.
    out.write(
        "<script id=\"data\" type=\"application/json\">"
            + Json.MAPPER.writeValueAsString(data).replace("<", "\\u003c")
            + "</script>\n");
    for (String script :
        Stream.concat(OF_PLANS.stream(), isOnePlan ? Stream.empty() : OF_COLLECTIONS.stream())
            .toList()) {
      out.write("<script>\n" + resource(script) + "\n</script>\n");
    }
    out.write(
        "<!--\nLeaflet: "
            + resource(LEAFLET + "LICENSE")
            + "\nTabulator: "
            + resource(TABULATOR + "LICENSE")
            + "-->\n</body>\n</html>\n");
  }

  /** A browser would look for a library's source map, which the page does not have. */
  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("# sourceMappingURL=", " ");
    }
  }
}
