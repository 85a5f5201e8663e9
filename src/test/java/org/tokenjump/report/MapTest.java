package org.tokenjump.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Graph;
import org.tokenjump.testing.Browser;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;

class MapTest extends InBrowser {
  private static final String HAS_PIXEL =
      """
    (id, test) => byId(id).getContext('2d').getImageData(0, 0, byId(id).width, byId(id).height).data
      .some((_, i, all) => i % 4 === 0 && all[i + 3] === 255 && test(`rgb(${all[i]}, ${all[i + 1]}, ${all[i + 2]})`))""";
  private static final String LABELS_OVERLAP =
      """
    player.painted().labels.map(label => label.box).some((a, i, all) => all.slice(0, i).some(b =>
      a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3]))""";

  private static Map<String, JsonNode> drawingsIn(Path page) throws IOException {
    return Json.listOf(firstRunIn(Files.readString(page)).path("drawings"), drawing -> drawing)
        .stream()
        .collect(Collectors.toMap(drawing -> drawing.path("id").asText(), drawing -> drawing));
  }

  @Test
  void aStepIsAPhaseWithItsColoursAndItsParkedVerticesAside() throws Exception {
    Cli.files(
        dir,
        "in/swap.csv",
        "from,to\nmaths,physics\n",
        "in/swap.plan.csv",
        "vertex,start,target,allowed\nmaths,Mon,Tue,Mon\nphysics,Tue,Mon,Mon\nart,Mon,Tue,\n");
    Browser browser =
        open(reportOf("--rule", "recolour", "--phases", "--parking", "least"), DESKTOP);

    assertThat(browser.texts("#colours li")).containsExactly("Mon", "Tue");
    assertThat(
            browser.value(
                "[...document.querySelectorAll('#colours li button')].map(chip => ("
                    + HAS_PIXEL
                    + ")('canvas', rgb => rgb === chip.style.backgroundColor))"))
        .isEqualTo("true,true");
    assertThat(browser.click("#forward").click("#forward").texts("#move"))
        .containsExactly("After phase 2 of 3, with 1 move");
    assertThat(browser.texts("#parked li")).hasSize(1);
  }

  @Test
  void aLargeGraphShowsTheSurroundingsOfItsObstacleWithLabelsThatDoNotOverlap() throws Exception {
    // A square is stuck at the end of a long path of triangles, each of which is full.
    StringBuilder edges = new StringBuilder("from,to\na,b\nb,c\nc,d\nd,a\na,link-0\n");
    StringBuilder still = new StringBuilder();
    for (int i = 0; i < 400; i++) {
      edges.append(
          "link-%1$d,held-%1$d\nheld-%1$d,spare-%1$d\nspare-%1$d,link-%1$d\n".formatted(i));
      edges.append(i == 0 ? "" : "link-%d,link-%d\n".formatted(i - 1, i));
      still.append(" held-").append(i);
    }
    Cli.files(
        dir,
        "in/chain.csv",
        edges.toString(),
        "in/chain.dat",
        "s a c" + still + "\nt b d" + still + "\n");
    Browser browser = open(reportOf("--explain"), DESKTOP);

    assertThat(browser.texts("#marked li")).containsExactlyInAnyOrder("a", "b", "c", "d");
    assertThat(
            browser.value("(" + HAS_PIXEL + ")('backdrop', rgb => rgb === 'rgb(255, 184, 178)')"))
        .isEqualTo("true");
    assertThat(browser.texts("#player-note").toString()).contains("124 of 1,204");
    assertThat(
            browser
                .click("#fit")
                .value("[player.painted().labels.length > 10, " + LABELS_OVERLAP + "]"))
        .isEqualTo("true,false");
    assertThat(browser.type("#find", "held-399").press("Enter").texts("#vertex p"))
        .containsExactly("It lies outside the part that the map shows.");
  }

  @Test
  void aTowerShowsEachTransmitterWithItsWholeChannelAndTheMapIsNotTornAt180Degrees()
      throws Exception {
    solveOne(
        "from,to\na,b\nb,c\nc,d\nd,e\n",
        """
      vertex,start,target,lon,lat
      a,88100,88500,179.5,-17
      b,88300,88300,179.5,-17
      c,88100,88100,179.5 W,17 S
      d,88300,88300,"179°0'0""E",-17.2
      e,88100,88100,east,-17
      """);
    Browser browser = open(page(), DESKTOP);

    assertThat(browser.value("runs[0].drawings[0].x.slice(0, 4).map(x => Math.round(x / 1000))"))
        .isEqualTo("33,33,100,0");
    assertThat(browser.value("player.painted().labels.map(label => label.text).sort()"))
        .isEqualTo("88100,88100,88100,88300,88300,a,b,c,d,e");
    assertThat(browser.mouse(true, pointOf(0)).texts("#vertex h3")).containsExactly("a");
    assertThat(browser.mouse(true, pointOf(1)).texts("#vertex h3")).containsExactly("b");
    assertThat(browser.value("runs[0].drawings[0].unplaced")).isEqualTo("4");
    assertThat(browser.texts("#summary li"))
        .contains("The coordinates of 1 vertex cannot be read, so the map does not place e.");
  }

  @Test
  void verticesStandAtTheCoordinatesOfThePlanOrElseOfTheGraphFile() throws IOException {
    // In each, b is twice as far east of a as c is north of it.
    Map<String, String> files =
        Map.of(
            "gml.gml",
                "graph [ node [ id 1 label \"a\" graphics [ x 0 y 1 ] ] node [ id 2 label \"b\" graphics [ x 2 y 1 ] ] node [ id 3 label \"c\" graphics [ x 0 y 0 ] ] edge [ source 1 target 2 ] ]",
            "zoo.gml",
                "graph [ node [ id 1 label \"a\" Longitude 0 Latitude 0 ] node [ id 2 label \"b\" Longitude 2 Latitude 0 ] node [ id 3 label \"c\" Longitude 0 Latitude 1 ] edge [ source 1 target 2 ] ]",
            "dot.dot", "graph { a [pos=\"0,0!\"]; b [pos=\"2,0\"]; c [pos=\"0,1\"]; a -- b }",
            "json.json",
                "{\"nodes\":[{\"id\":\"a\",\"pos\":[0,0]},{\"id\":\"b\",\"x\":2,\"y\":0},{\"id\":\"c\",\"x\":0,\"y\":1}],\"links\":[{\"source\":\"a\",\"target\":\"b\"}]}",
            "pajek.net", "*Vertices 3\n1 \"a\" 0 0.5\n2 \"b\" 1 0.5\n3 \"c\" 0 0\n*Edges\n1 2\n",
            "ml.graphml",
                "<graphml><key id='e' for='node' attr.name='x'/><key id='n' for='node' attr.name='y'/><graph>"
                    + eachNode(
                        "<node id='%s'><data key='e'>%d</data><data key='n'>%d</data></node>")
                    + "<edge source='a' target='b'/></graph></graphml>",
            "gephi.gexf",
                "<gexf xmlns:viz='v'><graph><nodes>"
                    + eachNode("<node id='%s'><viz:position x='%d' y='%d'/></node>")
                    + "</nodes><edges><edge source='a' target='b'/></edges></graph></gexf>");
    for (String name : files.keySet()) {
      Cli.files(
          dir, "in/" + name, files.get(name), "in/" + name.split("\\.")[0] + ".dat", "s a\nt b\n");
    }
    Cli.files(
        dir,
        "in/wrong.dot",
        "graph { a [pos=\"5,5\"]; b [pos=\"1,9\"]; c [pos=\"3,3\"]; a -- b }",
        "in/wrong_flat.plan.csv",
        "vertex;start;target;X;Y\na;x;;0;0\nb;;x;1,0;0\nc;;;0;0,5\n",
        "in/wrong_north.plan.csv",
        "vertex,start,target,lat,lon\na,x,,59.99,10\nb,,x,59.99,10.08\nc,,,60.01,10\n");
    Map<String, JsonNode> drawings = drawingsIn(reportOf());
    assertThat(drawings).hasSize(files.size() + 2);
    drawings.forEach(
        (id, drawing) -> {
          assertThat(Json.listOf(drawing.path("x"), x -> Math.round(x.asInt() / 1000f)))
              .as(id)
              .containsExactly(0, 100, 0);
          assertThat(Json.listOf(drawing.path("y"), y -> Math.round(y.asInt() / 1000f)))
              .as(id)
              .containsExactly(50, 50, 0);
        });
  }

  private static String eachNode(String form) {
    return form.formatted("a", 0, 0) + form.formatted("b", 2, 0) + form.formatted("c", 0, 1);
  }

  @Test
  void aLayoutUnfoldsAShuffledGrid() {
    Graph grid = Cases.renumbered(Cases.of("grid", 900, 2, 1), 1).graph();
    Layout layout = Layout.of(grid, 500_000).scaledTo(30);
    DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
    grid.forEachEdge(
        (u, v) ->
            lengths.accept(
                Math.hypot(
                    layout.x()[(int) u] - layout.x()[(int) v],
                    layout.y()[(int) u] - layout.y()[(int) v])));
    assertThat(lengths.getMax()).isLessThan(2);
    assertThat(lengths.getMin()).isGreaterThan(0.2);
  }
}
