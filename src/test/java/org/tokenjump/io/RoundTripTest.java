package org.tokenjump.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.io.graph.EdgeSyntax;
import org.tokenjump.io.graph.EdgeTally;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.NotSplittable;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Shrinker;
import org.tokenjump.testing.Written;

class RoundTripTest {
  private static Set<Set<String>> edges(Graph graph, IntFunction<String> label) {
    Set<Set<String>> edges = new HashSet<>();
    graph.forEachEdge((u, v) -> edges.add(Set.of(label.apply((int) u), label.apply((int) v))));
    return edges;
  }

  /** As a cluster would. Empty if the file cannot be split. */
  static Optional<Set<Set<String>>> inSplits(Written written, int bytes) {
    Bytes file = written.file();
    Set<Set<String>> edges = new HashSet<>();
    try {
      EdgeSyntax syntax =
          new GraphSource(file.name(), List.of(file), written.reading()).edgeFile().syntax();
      // Opening Parquet is slow, and its row groups are far longer than lines.
      int step =
          file.name().endsWith(".parquet") ? Math.max(bytes, file.content().length / 4) : bytes;
      for (int begin = 0; begin < file.size(); begin += step) {
        try (EdgeSyntax.Scan scan = syntax.open(file, begin, begin + step)) {
          assertThat(
                  scan.next(10_000, new EdgeTally(), (u, v) -> edges.add(Set.of("" + u, "" + v))))
              .isFalse();
        }
      }
      return Optional.of(edges);
    } catch (NotSplittable whole) {
      return Optional.empty();
    }
  }

  @Property(tries = 40, seed = "1")
  void everyFormatGivesTheGraphBackWholeAndInSplits(@ForAll long seed) throws IOException {
    Instance instance = Shrinker.drawn(Cases.tight(seed));
    GraphBuilder builder = new GraphBuilder();
    instance.graph().forEachEdge((u, v) -> builder.add((int) u, (int) v));
    Graph graph =
        Cases.renumbered(
                new Instance(
                    builder.build(instance.graph().vertexCount() + 2), new int[0], new int[0]),
                seed)
            .graph();
    int split = 0;
    for (Written written : Written.inEveryFormat(graph)) {
      String text = new String(written.file().content(), UTF_8);
      NamedGraph read =
          new GraphSource(written.file().name(), List.of(written.file()), written.reading()).read();
      assertThat(edges(read.graph(), read.ids()::label))
          .as(text)
          .isEqualTo(edges(graph, written.label()));
      assertThat(read.warnings()).as(text).isEmpty();
      assertThat(
              IntStream.range(0, read.graph().vertexCount()).mapToObj(read.ids()::label).toList())
          .as(text)
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, graph.vertexCount())
                  .filter(v -> written.keepsIsolated() || graph.degree(v) > 0)
                  .mapToObj(written.label())
                  .toList());
      Optional<Set<Set<String>>> scanned =
          inSplits(
              written,
              (written.file().name().endsWith("parquet") ? 100 : 1) + Math.floorMod(seed, 60));
      scanned.ifPresent(
          found -> assertThat(found).as(text).isEqualTo(edges(graph, written.label())));
      split += scanned.isPresent() ? 1 : 0;
    }
    assertThat(split).isEqualTo(20);
  }

  /** Without its flag, a file is still read rightly, or else the flag is named. */
  @Property(tries = 60, seed = "2")
  void noFormatIsMisreadInSilence(@ForAll long seed) throws IOException {
    Graph graph = Cases.tight(seed).graph();
    for (Written written : Written.inEveryFormat(graph)) {
      // A header 0,1 above ids that include 0 is an ordinary first edge, so these count from 1.
      String said;
      try {
        NamedGraph read =
            new GraphSource(written.file().name(), List.of(written.file()), Reading.AUTO).read();
        said =
            edges(read.graph(), read.ids()::label).equals(edges(graph, written.label()))
                ? "right"
                : read.warnings().toString();
      } catch (BadInput refused) {
        said = refused.message();
      }
      assertThat(said)
          .as(new String(written.file().content(), UTF_8))
          .containsPattern("^right$|--graph-format|--columns");
    }
  }

  static Bytes packed(String ending, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String name = "g.edges." + ending;
    try (OutputStream out =
        ending.matches("deflate|snappy|lz4|bz2")
            ? new CompressionCodecFactory(new Configuration())
                .getCodec(new org.apache.hadoop.fs.Path(name))
                .createOutputStream(bytes)
            : new CompressorStreamFactory().createCompressorOutputStream(ending, bytes)) {
      out.write(content);
    }
    return new Bytes(name, bytes.toByteArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gz",
        "deflate",
        "snappy",
        "lz4",
        "bz2",
        "xz",
        "zstd",
        "lz4-framed",
        "snappy-framed"
      })
  void aPackedFileIsReadWholeOrNotAtAll(String ending) throws IOException {
    int edges = ending.equals("lz4-framed") ? 300 : 40_000;
    Bytes file =
        packed(
            ending,
            IntStream.range(0, edges)
                .mapToObj(v -> v + " " + (v + 1) + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8));
    assertThat(FormatsTest.read(file).graph().edgeCount()).isEqualTo(edges);
    for (int kept : new int[] {file.content().length / 3, file.content().length - 5}) {
      assertThatThrownBy(
              () -> FormatsTest.read(new Bytes(file.name(), Arrays.copyOf(file.content(), kept))))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining(file.name());
    }
    if (!ending.equals("snappy-framed")) {
      ByteArrayOutputStream twice = new ByteArrayOutputStream();
      twice.write(file.content());
      twice.write(packed(ending, "-1 -2\n".getBytes(UTF_8)).content());
      assertThat(FormatsTest.read(new Bytes(file.name(), twice.toByteArray())).graph().edgeCount())
          .isEqualTo(edges + 1);
    }
  }

  @Test
  void everyPackingIsHeldToTheLimit() throws IOException {
    Bytes bomb = packed("zstd", ("#" + " ".repeat(99_999) + "\n").repeat(3000).getBytes(UTF_8));
    assertThatThrownBy(() -> FormatsTest.read(bomb)).hasMessageContaining("unpacks to more than");
  }

  @Property(tries = 300, seed = "3")
  void namesComeBackFromTheirQuotes(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> names =
        Stream.generate(
                () ->
                    random
                        .ints(1 + random.nextInt(4), 0, 6)
                        .mapToObj(i -> "a \",\t\\".substring(i, i + 1))
                        .collect(Collectors.joining()))
            .limit(3)
            .toList();
    String line = Tokens.line("s", names.stream());
    assertThat(Tokens.read(Bytes.of("g.dat", line + "t")).start().labels()).isEqualTo(names);
  }
}
