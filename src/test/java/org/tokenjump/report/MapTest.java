package org.tokenjump.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Graph;
import org.tokenjump.testing.Browser;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;

class MapTest {
  private static final String READING =
      """
      const seen = [];
      const texts = id => [...byId(id).children].map(item => item.textContent).sort().join('|');
      const boxes = () => [...byId('labels').children].map(label => label.getBoundingClientRect());
      const overlaps = () => boxes().some((a, i, all) => all.slice(0, i).some(b =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom));
      const pixels = (id, test) => {
        const { data } = byId(id).getContext('2d').getImageData(0, 0, byId(id).width, byId(id).height);
        return data.some((_, i) => i % 4 === 0 && data[i + 3] === 255 && test(`rgb(${data[i]}, ${data[i + 1]}, ${data[i + 2]})`));
      };
      """;

  @TempDir Path dir;

  private Path reportOf(Object... flags) {
    Cli.records(
        0,
        dir.resolve("run"),
        Stream.concat(Stream.of("solve", dir.resolve("in")), Stream.of(flags)).toArray());
    Cli.run("report", dir.resolve("run"), "--out", dir.resolve("report.html")).exited(0);
    return dir.resolve("report.html");
  }

  private static Map<String, JsonNode> drawingsIn(Path page) throws IOException {
    String data =
        Files.readString(page)
            .lines()
            .filter(line -> line.startsWith("<script id=\"data\""))
            .findAny()
            .orElseThrow();
    return Json.listOf(
            Json.MAPPER.readTree(data.replaceAll("<[^>]*>", "")).path(0).path("drawings"),
            drawing -> drawing)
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
    assertThat(
            Browser.titleAfter(
                reportOf("--rule", "recolour", "--phases", "--parking", "least"),
                READING
                    + """
        seen.push(texts('colours'), [...byId('colours').children].every(chip => pixels('canvas', rgb => rgb === chip.style.backgroundColor)));
        while (!byId('forward').disabled) {
          byId('forward').click();
          seen.push(`${byId('move').textContent.split(',')[0]}: ${byId('parked').children.length}`);
        }
        document.title = seen.join('; ');
        """))
        .isEqualTo(
            "Mon|Tue; true; After phase 1 of 3: 1; After phase 2 of 3: 1; After phase 3 of 3: 0");
  }

  @Test
  void aLargeGraphShowsTheSurroundingsOfItsObstacleAndCanBePannedAndZoomed() throws Exception {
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
    assertThat(
            Browser.titleAfter(
                reportOf("--explain"),
                READING
                    + """
        const where = () => [...byId('labels').children].find(label => label.textContent === 'a').getBoundingClientRect().left;
        seen.push(texts('marked'), pixels('backdrop', rgb => rgb === 'rgb(255, 184, 178)'), byId('player-note').textContent.includes('124 of 1,204'));
        const fitted = where();
        byId('map').dispatchEvent(new PointerEvent('pointerdown', { clientX: 100, clientY: 100 }));
        dispatchEvent(new PointerEvent('pointermove', { clientX: 130, clientY: 100 }));
        byId('zoom-in').click();
        byId('zoom-out').click();
        seen.push(Math.round(where() - fitted), overlaps());
        const near = boxes().length;
        byId('fit').click();
        seen.push(boxes().length > 10 && boxes().length !== near, overlaps());
        document.title = seen.join('; ');
        """))
        .isEqualTo("a|b|c|d; true; true; 30; false; true; false");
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
