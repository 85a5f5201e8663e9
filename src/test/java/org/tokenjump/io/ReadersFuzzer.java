package org.tokenjump.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tokenjump.io.graph.GraphCollection;
import org.tokenjump.io.graph.GraphFormat;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.InstanceList;
import org.tokenjump.io.instance.TokenLines;
import org.tokenjump.io.records.MovesFile;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.Written;

/**
 * The target for Jazzer, which jobs/fuzz.sh runs. The first byte of an input chooses its reader.
 */
public final class ReadersFuzzer {
  private static final List<String> OTHERS =
      List.of(
          "g.txt",
          "g.csv",
          "g.dat",
          "g.out",
          "e.job",
          "i.jsonl",
          "g.moves",
          "g.list",
          "g.deflate",
          "g.snappy",
          "g.lz4",
          "g.parts",
          "g.collection",
          "g.cert");
  private static final List<String> KINDS =
      Stream.concat(OTHERS.stream(), Arrays.stream(GraphFormat.values()).map(GraphFormat::label))
          .toList();

  private ReadersFuzzer() {}

  /** Writes a sample for each reader into a folder. */
  public static void main(String[] args) throws IOException {
    List<Map.Entry<String, byte[]>> samples = new ArrayList<>();
    for (Written written : Written.inEveryFormat(Cases.graph(5, 0, 1, 1, 2, 2, 3, 3, 0))) {
      String format =
          written.reading().format() != null
              ? written.reading().format().label()
              : GraphFormat.ofName(written.file().name())
                  .filter(found -> found != GraphFormat.EDGES)
                  .map(GraphFormat::label)
                  .orElse("g.txt");
      Stream.of(format, "g.parts", "g.collection")
          .forEach(kind -> samples.add(Map.entry(kind, written.file().content())));
    }
    for (String ending :
        List.of(
            "gz", "deflate", "snappy", "lz4", "bz2", "xz", "zstd", "lz4-framed", "snappy-framed")) {
      samples.add(
          Map.entry(
              KINDS.contains("g." + ending) ? "g." + ending : "g.txt",
              RoundTripTest.packed(ending, "1 2\n2 3\n".getBytes(UTF_8)).content()));
    }
    Map.of(
            "g.dat",
            "s 1 \"3\"\nt 2 4",
            "g.out",
            "a YES\na 1 3",
            "e.job",
            "[setting a]\nkernel = none",
            "i.jsonl",
            DamagedFilesTest.JSON,
            "g.moves",
            "1 \"a b\"",
            "g.list",
            "g.col,g.dat",
            "graph6",
            ":Fa@x^")
        .forEach((kind, text) -> samples.add(Map.entry(kind, text.getBytes(UTF_8))));
    Stream.of(
            "NO;keep 0 1 2 3;cut 1;hubs 1",
            "NO;dominated 1 0",
            "NO;full 0 1;frozen 2",
            "NO;sets start;set 0 3;into 1 2 0",
            "NO;fences start;fence 0 1 3",
            "NO;stuck 0;clique 0 1;clique 2 3;never 2 1 2;crowd 1;hole 3",
            "NO;blocks;block 0 1;block 2 3;merge 0 1;apart 2",
            "YES;moves 2 3;moves 0 1;join 0 1")
        .forEach(
            text ->
                samples.add(
                    Map.entry(
                        "g.cert",
                        ("tokenjump-certificate 1 " + text + ";end")
                            .replace(';', '\n')
                            .getBytes(UTF_8))));
    for (int i = 0; i < samples.size(); i++) {
      try (OutputStream out =
          Files.newOutputStream(Files.createDirectories(Path.of(args[0])).resolve("sample-" + i))) {
        out.write(KINDS.indexOf(samples.get(i).getKey()));
        out.write(samples.get(i).getValue());
      }
    }
  }

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      if (input.length > 0) {
        read(
            new Bytes(
                KINDS.get((input[0] & 0xFF) % KINDS.size()),
                Arrays.copyOfRange(input, 1, input.length)));
      }
    } catch (BadInput | LimitReached refused) {
      // A refusal that says why is the right answer to most inputs.
    }
  }

  private static void read(Bytes file) {
    switch (file.name()) {
      case "g.moves" -> MovesFile.read(file, Rule.addRemove(1), move -> {});
      case "g.cert" -> {
        // Two tokens on a path can always move, so no text may prove NO.
        if (Proofs.provesNo(
            new Instance(Cases.graph(4, 0, 1, 1, 2, 2, 3), new int[] {0, 2}, new int[] {1, 3}),
            new String(file.content(), UTF_8))) {
          throw new AssertionError("a YES is proven NO");
        }
      }
      case "g.list" -> InstanceList.read(file, String::equals);
      case "g.dat" -> {
        TokenLines.fill(file);
        DamagedFilesTest.load(file);
      }
      case "g.parts" -> {
        byte[] all = file.content();
        new GraphSource(
                "g.edges",
                List.of(
                    new Bytes("a", Arrays.copyOf(all, all.length / 2)),
                    new Bytes("b", Arrays.copyOfRange(all, all.length / 2, all.length))),
                Reading.AUTO)
            .read();
      }
      case "g.collection" ->
          GraphCollection.survey(file, 0, 16)
              .forEach(
                  piece -> {
                    try (GraphCollection.Cursor graphs = piece.open(file)) {
                      while (graphs.next()) {
                        graphs.graph();
                      }
                    }
                  });
      default -> {
        TokenLines.areIn(file, file.size());
        if (OTHERS.contains(file.name())) {
          DamagedFilesTest.load(file);
        } else {
          new GraphSource("g", List.of(file), Written.reading(file.name())).read();
        }
      }
    }
  }
}
