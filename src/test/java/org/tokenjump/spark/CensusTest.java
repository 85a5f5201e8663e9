package org.tokenjump.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jgrapht.nio.graph6.Graph6Sparse6Exporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Rule;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;

class CensusTest {
  @TempDir Path dir;

  private static String graph6(Graph graph) {
    StringWriter text = new StringWriter();
    new Graph6Sparse6Exporter<Integer, Object>(Graph6Sparse6Exporter.Format.GRAPH6)
        .exportGraph(graph.toJgrapht(), text);
    return text.toString().strip();
  }

  private static int diameter(Graph graph, Rule rule) {
    return Oracle.independentSets(graph).stream()
        .flatMap(set -> Oracle.distances(graph, rule, set, null).values().stream())
        .reduce(0, Math::max);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jump", "slide"})
  void aCollectionIsCountedResumedAndItsHoldersHold(String name) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<Graph> graphs =
        Stream.generate(() -> Shapes.randomGraph(7, 12, random))
            .limit(name.equals("jump") ? 130 : 12)
            .toList();
    Cli.files(
        dir,
        "in/sub/all.g6",
        graphs.stream().map(CensusTest::graph6).collect(Collectors.joining("\n", "\n", "\n")));
    Map<String, String> expected = new HashMap<>();
    IntStream.range(0, graphs.size())
        .forEach(
            i ->
                expected.put(
                    "sub/all.g6:" + (i + 2),
                    "" + diameter(graphs.get(i), name.equals("jump") ? Rule.JUMP : Rule.SLIDE)));
    Path out = dir.resolve("out");
    assertThat(
            Cli.column(
                Cli.records(0, out, "census", dir.resolve("in"), "--rule", name), "diameter"))
        .isEqualTo(expected);
    String histogram = Files.readString(out.resolve("histogram.csv"));
    Map<String, Long> counts =
        expected.values().stream()
            .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()));
    assertThat(histogram.lines().skip(1))
        .containsExactlyInAnyOrderElementsOf(
            counts.entrySet().stream().map(bar -> bar.getKey() + "," + bar.getValue()).toList());

    Files.delete(out.resolve("results/part-00003.jsonl"));
    FileTime kept = Files.getLastModifiedTime(out.resolve("results/part-00004.jsonl"));
    assertThat(
            Cli.column(
                Cli.records(0, out, "census", dir.resolve("in"), "--rule", name, "--resume"),
                "diameter"))
        .isEqualTo(expected);
    assertThat(Files.getLastModifiedTime(out.resolve("results/part-00004.jsonl"))).isEqualTo(kept);
    assertThat(out.resolve("histogram.csv")).hasContent(histogram);
    assertThat(
            Cli.run(
                    "census",
                    dir.resolve("in"),
                    "--rule",
                    name,
                    "--tokens=2",
                    "--out",
                    out,
                    "--resume")
                .refusal())
        .contains("--tokens was not given");

    int largest = expected.values().stream().mapToInt(Integer::parseInt).max().orElseThrow();
    Map<String, JsonNode> holders =
        Cli.records(
            0,
            dir.resolve("checked"),
            "verify",
            out.resolve("holders.jsonl"),
            "--results",
            out.resolve("solved"));
    assertThat(holders).hasSize(counts.get("" + largest).intValue());
    assertThat(Cli.column(holders, "status").values()).containsOnly("confirmed");
    Cli.run("report", out, "--out", dir.resolve("page.html")).exited(0);
    assertThat(dir.resolve("page.html")).content().contains("\"diameters\":{", "\"drawings\":[{");
  }

  @Test
  void aBadOrHugeGraphCostsNoOtherItsRecord() throws IOException {
    Cli.files(
        dir,
        "in/few.g6",
        "Ch\nC!\nA_\n" + graph6(Cases.graph(60)) + "\n",
        "in/ring.csv",
        "from,to\na,b\nb,c\nc,d\nd,a\n",
        "in/notes.txt",
        "About these.\n",
        "in/bad.col",
        "p 2 1\ne 1 5\n");
    // A triangle, and a second graph that is cut short.
    Files.write(dir.resolve("in/planar.pc"), new byte[] {3, 2, 3, 0, 1, 3, 0, 1, 2, 0, 3, 2});
    Map<String, JsonNode> records =
        Cli.records(1, dir.resolve("out"), "census", dir.resolve("in"), "--memory-limit=1m");
    assertThat(Cli.column(records, "graph6"))
        .containsAllEntriesOf(
            Map.of(
                "few.g6:1",
                "Ch",
                "few.g6:2",
                "",
                "few.g6:4",
                graph6(Cases.graph(60)),
                "planar.pc:1",
                "Bw"));
    Cli.run("report", dir.resolve("out"), "--out", dir.resolve("page.html")).exited(0);
    assertThat(dir.resolve("page.html"))
        .content()
        .contains("\"ERROR\":3", "\"UNKNOWN\":1", "[\"bad.col\",\"ERROR\"", "log scale");
    assertThat(Cli.column(records, "verdict"))
        .isEqualTo(
            Map.of(
                "few.g6:1",
                "",
                "few.g6:2",
                "ERROR",
                "few.g6:3",
                "",
                "few.g6:4",
                "UNKNOWN",
                "ring.csv",
                "",
                "bad.col",
                "ERROR",
                "planar.pc:1",
                "",
                "planar.pc:2",
                "ERROR"));
    assertThat(records.get("few.g6:2").path("reason").asText()).contains("few.g6:2: not valid");
    assertThat(records.get("few.g6:1").toString())
        .contains(
            "\"diameter\":2,\"start\":[0,2],\"target\":[1,3],\"states\":3,\"components\":1",
            "\"tokens\":2");
    Map<String, JsonNode> pairs =
        Cli.records(0, dir.resolve("pairs"), "census", dir.resolve("in/ring.csv"), "--tokens=2");
    assertThat(pairs.get("ring.csv").toString())
        .contains("\"diameter\":0", "\"states\":2,\"components\":2");
    assertThat(
            Cli.records(
                1,
                dir.resolve("wide"),
                "census",
                dir.resolve("in/*.g6"),
                "--min-diameter=2",
                "--memory-limit=1m"))
        .containsOnlyKeys("few.g6:1", "few.g6:2", "few.g6:4");
    assertThat(dir.resolve("wide/histogram.csv")).hasContent("diameter,graphs\n1,1\n2,1\n");
  }

  /** The plain file has several ranges, and the packed one is cut by lines, up to its damage. */
  @Test
  void linesKeepTheirNumbersAcrossRangesAndPacking() throws IOException {
    String text = ("\n".repeat(300_000) + "Ch\r\n").repeat(8);
    Cli.files(dir, "in/plain.g6", text, "empty.g6", "");
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write("Ch\n".repeat(5).getBytes(UTF_8));
    }
    Files.write(dir.resolve("in/packed.g6.gz"), packed.toByteArray());
    Files.write(dir.resolve("in/short.g6.gz"), Arrays.copyOf(packed.toByteArray(), 14));
    Map<String, JsonNode> records = Cli.records(1, dir.resolve("out"), "census", dir.resolve("in"));
    assertThat(records.keySet().stream().filter(id -> !id.startsWith("short")))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    IntStream.rangeClosed(1, 8).mapToObj(i -> "plain.g6:" + 300_001 * i),
                    IntStream.rangeClosed(1, 5).mapToObj(i -> "packed.g6.gz:" + i))
                .toList());
    assertThat(Cli.column(records, "reason").values())
        .anyMatch(reason -> reason.contains("cut short"));
    assertThat(Cli.run("census", dir.resolve("empty.g6"), "--out", dir.resolve("none")).refusal())
        .contains("hold no graphs");
  }
}
