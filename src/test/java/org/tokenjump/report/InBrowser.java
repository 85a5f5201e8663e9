package org.tokenjump.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.io.text.Json;
import org.tokenjump.testing.Browser;
import org.tokenjump.testing.Cli;

/** The tests of one class share a browser, and each has a folder. */
abstract class InBrowser {
  static final int DESKTOP = 1280;
  static final int PHONE = 390;
  private static Browser shared;

  @TempDir Path dir;

  static Browser open(Path page, int width) throws Exception {
    shared = shared == null ? new Browser() : shared;
    return shared.open(page, width);
  }

  @AfterAll
  static void closeTheBrowser() throws IOException {
    if (shared != null) {
      shared.close();
      shared = null;
    }
  }

  /** Returns an expression for where a vertex stands in the window. */
  static String pointOf(int vertex) {
    return "(byId('frame').scrollIntoView(), [byId('canvas').getBoundingClientRect().x + player.painted().dots.x["
        + vertex
        + "], byId('canvas').getBoundingClientRect().y + player.painted().dots.y["
        + vertex
        + "]])";
  }

  /** Solves a graph and a plan with these texts into plan.html, and returns the work list. */
  String solveOne(String graph, String plan, Object... flags) throws IOException {
    Cli.files(dir, "in/net.csv", graph, "in/net.plan.csv", plan);
    return Cli.run(
            Stream.concat(
                    Stream.of(
                        "solve-one",
                        dir.resolve("in/net.csv"),
                        dir.resolve("in/net.plan.csv"),
                        "--rule",
                        "recolour",
                        "--csv",
                        "--report",
                        page()),
                    Stream.of(flags))
                .toArray())
        .exited(0)
        .out();
  }

  /** Solves the folder "in", and reports on the run. */
  Path reportOf(Object... flags) {
    Cli.records(
        0,
        dir.resolve("run"),
        Stream.concat(Stream.of("solve", dir.resolve("in")), Stream.of(flags)).toArray());
    Cli.run("report", dir.resolve("run"), "--out", page()).exited(0);
    return page();
  }

  Path page() {
    return dir.resolve("plan.html");
  }

  static JsonNode firstRunIn(String page) throws IOException {
    String data =
        page.lines().filter(line -> line.startsWith("<script id=\"data\"")).findAny().orElseThrow();
    return Json.MAPPER.readTree(data.replaceAll("<[^>]*>", "")).path("runs").path(0);
  }
}
