package org.tokenjump.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import org.tokenjump.io.text.Json;

/** One page with its script, its charting library (Apache ECharts) and its data inside it. */
public final class HtmlReport {
  private static final String CHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private HtmlReport() {}

  public static void write(List<RunSummary> runs, Writer out) throws IOException {
    out.write(resource("page.html"));
    // With no "<" left in the data, no id can end the element or open another.
    String data = Json.text(runs.stream().map(RunSummary::toJson).toList()).replace("<", "\\u003c");
    out.write("<script id=\"data\" type=\"application/json\">" + data + "</script>\n");
    for (String script : List.of(CHARTS, "charts.js", "table.js", "map.js", "player.js")) {
      out.write("<script>\n" + resource(script) + "\n</script>\n");
    }
    out.write("</body>\n</html>\n");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
