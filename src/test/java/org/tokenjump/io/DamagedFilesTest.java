package org.tokenjump.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tokenjump.io.FormatsTest.DIMACS;
import static org.tokenjump.io.FormatsTest.GRAPHML;
import static org.tokenjump.io.FormatsTest.file;
import static org.tokenjump.io.FormatsTest.read;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.io.instance.JsonHead;
import org.tokenjump.io.instance.JsonInstance;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.io.records.CoreAnswer;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Section;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Oracle;

class DamagedFilesTest {
  static final String JSON =
      "{\"id\":\"p\",\"vertices\":4,\"edges\":[[1,2],[2,3],[3,4]],\"start\":[1,3],\"target\":[2,4],\"expected\":{\"verdict\":\"YES\"}}\n";

  /** Reads any kind of file to its end. */
  static void load(Bytes file) {
    switch (FileName.of(file.name()).ending()) {
      case "dat" ->
          Tokens.read(file)
              .on(read(Bytes.of("g.col", DIMACS)), Rule.JUMP, NamedInstance.Expected.NOTHING);
      case "out" -> CoreAnswer.forEachState(file, () -> {}, (state, line) -> {});
      case "job" -> Section.readAll(file);
      case "jsonl" -> {
        try (LineReader lines = LineReader.open(file)) {
          while (lines.next()) {
            JsonHead.idOf(lines);
            JsonInstance.parse(lines, Rule.JUMP);
          }
        }
      }
      default -> read(file);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "g.dat|s 1 2\\nt 1 3|g.dat:1: start vertices 1 and 2 are adjacent",
        "g.dat|s 1 3\\n\\nt 4 4|g.dat:3: target vertex 4 is repeated",
        "g.dat|s 1 5\\nt 1 3|g.dat:1: start vertex 5 is out of range",
        "g.dat|s 1\\nt 1 3|g.dat:2: start has 1 tokens and target has 2",
        "g.dat|s 1 3|g.dat:1: the 't' line is missing",
        "g.dat|s 1\\ns 2|g.dat:2: a second 's' line",
        "g.col|p 4 3\\ne 1 2\\ne 2 3|g.col:3: the file ends after 2 edges",
        "g.col|p 4 2\\ne 1 2\\ne 2|g.col:3: the edge's second vertex is missing",
        "g.col|p 5 4\\ne 1 2\\ne 2 1\\ne 2 3\\ne 3 2\\ne 3 4|the file ends after 3 edges",
        "g.col|p 4 1\\ne 1 x|g.col:2: the edge's second vertex must be",
        "g.col|p 4 1\\ne 1 5|g.col:2: vertex 5 is out of range",
        "g.col|p 2 2\\ne 0 1\\ne 1 2|g.col:3: both vertex 0 and vertex 2",
        "g.col|e 1 2|g.col:1: expected the header",
        "g.col|p edge 100000000000000 1|g.col:1: declares 100000000000000 vertices",
        "g.txt|1 2\\nx y|g.txt:2: the edge's first vertex must be",
        "g.txt|1 9223372036854775808|64-bit integer",
        "g.txt|1.000 2|g.txt:1: the edge's first vertex must be",
        "g.csv|1,234;5|g.csv:1: the edge's first vertex must be",
        "g.txt|# Nodes: 9 Edges: 9\\n1 2|its comment promises 9",
        "g.g6|Ch\\nCh|g.g6:2: a second graph",
        "g.g6|D?|takes 3 characters",
        "g.s6|:~~~~~~~~|g.s6:1: declares 68719476735 vertices",
        "g.graphml|<!DOCTYPE g [<!ENTITY x SYSTEM 'other.txt'>]><graphml>&x;</graphml>|g.graphml:1:",
        "g.graphml|<graphml><graph>\\n<edge source='a' target='b'/></graph></graphml>|g.graphml:2: the edge names 'a'",
        "g.graphml|<graphml>\\n<graph>|g.graphml:2: not valid XML",
        "i.jsonl|\\n{\"edges\":[[1,2]|i.jsonl:2:",
        "i.jsonl|{\"edges\":[[1,2,3]]}|edge 1 must be a pair",
        "i.jsonl|{\"edges\":[],\"start\":[]}|'target' is missing",
        "i.jsonl|{\"start\":[1.5]}|must be a 64-bit integer",
        "i.jsonl|{\"start\":[],\"start\":[]}|given twice",
        "i.jsonl|{\"id\":\"\\ud800\"}|'id' must be valid text",
        "i.jsonl|{}{}|more follows the object"
      })
  void aFaultNamesItsFileLineAndCause(String name, String text, String message) {
    assertThatThrownBy(() -> load(file(name, text)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsRefuseDeepJsonAndGzipBombs() throws IOException {
    assertThatThrownBy(() -> load(Bytes.of("i.jsonl", "{\"x\":" + "[".repeat(100_000))))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("nesting depth");
    Bytes bomb = Bytes.of("g.col", ("c" + " ".repeat(99_999) + "\n").repeat(3000)).gzipped();
    assertThatThrownBy(() -> load(bomb))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("unpacks to more than");
    assertThatThrownBy(() -> load(Bytes.of("g.col", "p 2000000000 0")))
        .isInstanceOf(LimitReached.class)
        .hasMessageContaining("do not fit in one task");
  }

  @Test
  void aLineThatIsTooLongCostsNoOtherLine() {
    try (LineReader lines =
        LineReader.open(
            Bytes.of("i.jsonl", "x".repeat(InputLimits.LINE_BYTES + 70_000) + "\r\n" + JSON))) {
      assertThat(lines.next()).isTrue();
      assertThatThrownBy(() -> JsonInstance.parse(lines, Rule.JUMP))
          .hasMessageContaining("i.jsonl:1: the line is longer than 64 MiB");
      assertThat(lines.next()).isTrue();
      assertThat(JsonHead.idOf(lines)).contains("p");
      assertThat(lines.number()).isEqualTo(2);
    }
  }

  @Property(tries = 100, seed = "1")
  void rangesOfAnySizeTogetherHaveEachLineOnce(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    "x".repeat(random.nextInt(4) == 0 ? random.nextInt(9000) : random.nextInt(3))
                        + List.of("\n", "\r\n", "\r").get(random.nextInt(3)))
            .collect(Collectors.joining());
    List<String> all = text.lines().toList();
    int step = 1 + random.nextInt(random.nextBoolean() ? 40 : 9000);
    List<String> seen = new ArrayList<>();
    long before = 0;
    Bytes file = Bytes.of("f", text);
    for (int begin = 0; begin < text.length(); begin += step) {
      try (LineReader lines = LineReader.range(file, begin, begin + step)) {
        while (lines.next()) {
          seen.add((before + lines.number()) + lines.text());
        }
        before += lines.number();
      }
    }
    assertThat(seen)
        .isEqualTo(
            IntStream.range(0, all.size())
                .filter(i -> !all.get(i).isEmpty())
                .mapToObj(i -> (i + 1) + all.get(i))
                .toList());
  }

  @Property(tries = 20_000, seed = "2")
  void aDamagedFileGivesAnInstanceOrALocatedError(@ForAll("seeds") long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<Bytes> samples =
        List.of(
            Bytes.of("g.col", DIMACS),
            Bytes.of("g.csv", "source,target\n\"1\",2\n2,3,0.5\n"),
            Bytes.of("g.g6", "IheA@GUAo\n"),
            Bytes.of("g.s6", ":Fa@x^\n"),
            Bytes.of("g.graphml", GRAPHML),
            Bytes.of("g.dat", "s 1 3\nt 2 4\n"),
            Bytes.of("i.jsonl", JSON),
            Bytes.of("g.out", "a YES\na 1 3\n"),
            Bytes.of("e.job", "[setting a]\nkernel = none\n"));
    Bytes sample = samples.get(random.nextInt(samples.size()));
    Bytes damaged =
        new Bytes(
            sample.name(),
            damage((random.nextInt(8) == 0 ? sample.gzipped() : sample).content(), random));
    String outcome = "read";
    try {
      load(damaged);
    } catch (BadInput | LimitReached refused) {
      assertThat(refused.getMessage())
          .matches(
              refused instanceof BadInput
                  ? "(?s)" + sample.name() + ":\\d+: .+"
                  : sample.name() + ".*memory limit.*");
      outcome = "refused";
    }
    Oracle.cover(outcome, "read", "refused");
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  private static byte[] damage(byte[] content, SplittableRandom random) {
    Charset bytes = StandardCharsets.ISO_8859_1;
    StringBuilder text = new StringBuilder(new String(content, bytes));
    List<String> junk =
        List.of(
            "",
            "\n",
            "\0",
            "-",
            "99999999999999999999",
            "2147483648",
            "~",
            "\"",
            "[",
            "{",
            ",",
            " ",
            "\u00ff\u00fe",
            "<",
            "null");
    for (int edits = random.nextInt(1, 4); edits > 0 && text.length() > 0; edits--) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(4)) {
        case 0 -> text.setLength(at);
        case 1 -> text.setCharAt(at, (char) random.nextInt(256));
        default -> text.replace(at, at + random.nextInt(3), junk.get(random.nextInt(junk.size())));
      }
    }
    return text.toString().getBytes(bytes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../../x", "/etc/x", "a/../../b", "..", "a\\..\\b", "c:x", "a\nb", ".hidden"})
  void anIdNeverLeavesItsFolder(String id) {
    assertThat(FileName.forId(id))
        .matches("id-[A-Za-z0-9+-]+")
        .isNotEqualTo(FileName.forId(id + " "));
  }

  @Test
  void aListOfVerticesFarDownAnEdgeListIsRefused() {
    assertThatThrownBy(() -> load(Bytes.of("g.txt", "1 2\n".repeat(2000) + "1 2 3 4 5 6")))
        .hasMessageContaining("g.txt:2001: expected one edge, but found a list of vertices");
  }
}
