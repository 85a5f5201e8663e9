package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small data set that takes every path through a run, and whose records are the same each time.
 */
public final class Mixture {
  public static final int INSTANCES = 12;

  private Mixture() {}

  public static Path write(Path folder) throws IOException {
    Cases.write(folder, "fan", Cases.of("fan", 1500, 3, 1));
    Cases.write(folder, "frozen", Cases.of("frozen-fan", 1500, 3, 1));
    Cases.write(folder, "long", Cases.of("chain", 4, 24, 1));
    String lines =
        IntStream.range(0, 6)
            .mapToObj(i -> Cases.jsonLine("line" + i, Cases.tight(i)).strip() + "\n")
            .collect(Collectors.joining());
    Cli.files(
        folder,
        "i.jsonl",
        lines,
        "bad.col",
        "p 3 2\ne 1 2\n e 2 x\n",
        "bad.dat",
        "s 1\nt 3\n",
        "square.dat",
        "s 1 3\nt 2 4\n",
        "square_2.dat",
        "s 1\nt 2\n");
    Files.write(
        folder.resolve("square.edges.gz"),
        Bytes.of("", "1 2\n2 3\n3 4\n4 1\n").gzipped().content());
    return folder;
  }

  /** Each record without its time, and with its file names alone. */
  public static Map<String, String> recordsOf(Object out) {
    Map<String, String> records = new TreeMap<>();
    Cli.records(out)
        .forEach(
            (id, record) ->
                records.put(id, Cli.withoutTimes(record).toString().replaceAll("[^\" ]*/", "")));
    assertThat(records).hasSize(INSTANCES);
    return records;
  }

  /** Instances that BFS cannot finish, so that each takes its whole time limit. */
  public static Path writeSlow(Path folder, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      Cases.write(folder, "chain" + i, Cases.of("chain", 4, 80, 1));
    }
    return folder;
  }
}
