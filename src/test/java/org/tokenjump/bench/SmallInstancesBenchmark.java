package org.tokenjump.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.tokenjump.io.instance.JsonHead;
import org.tokenjump.io.instance.JsonInstance;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Usage;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.solver.internal.options.Quantities;
import org.tokenjump.storage.Storage;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;

/**
 * Many small JSON Lines instances: the Spark job against two plain threads that do the same work.
 */
public final class SmallInstancesBenchmark {
  private static final int THREADS = 2;

  private SmallInstancesBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path dir = Files.createDirectories(Path.of(args[1]));
    long count = args.length > 2 ? Quantities.integer(args[2]) : 1_000_000;
    Path in = dir.resolve("small-" + count + ".jsonl");
    if (!Files.exists(in)) {
      generate(in, count);
    }
    Cli.session();
    Map<String, Runnable> actions = new LinkedHashMap<>();
    actions.put(
        "plain loop",
        () ->
            IntStream.range(0, THREADS)
                .mapToObj(
                    part ->
                        CompletableFuture.runAsync(
                            () -> loop(in, part, dir), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join));
    actions.put(
        "solve",
        () ->
            assertThat(
                    Cli.run("solve", in, "--out", dir.resolve("out"), "--overwrite")
                        .exited(0)
                        .out())
                .startsWith(count + " instances"));
    Map<String, Double> time = Stopwatch.medians(3, actions);
    System.out.printf("solve / loop = %.2f%n", time.get("solve") / time.get("plain loop"));
    Cli.session().close();
  }

  private static void generate(Path file, long count) throws IOException {
    Instance[] shapes = IntStream.range(0, 2000).mapToObj(Cases::tight).toArray(Instance[]::new);
    try (Writer out = Files.newBufferedWriter(file)) {
      for (long i = 0; i < count; i++) {
        out.write(
            Cases.jsonLine("small-" + i, Cases.renumbered(shapes[(int) (i % shapes.length)], i)));
      }
    }
  }

  private static void loop(Path in, int part, Path dir) {
    Options options = Options.DEFAULTS;
    Pipeline pipeline = new Pipeline(options);
    long share = in.toFile().length() / THREADS + 1;
    try (LineReader lines =
            LineReader.range(
                Storage.withoutSpark().source("file:" + in.toAbsolutePath()),
                part * share,
                (part + 1) * share);
        OutputStream out =
            new BufferedOutputStream(
                Files.newOutputStream(dir.resolve("loop-" + part + ".jsonl")))) {
      while (lines.next()) {
        NamedInstance named = JsonInstance.parse(lines, Rule.JUMP);
        Outcome outcome = pipeline.solve(named.instance(), Budgets.of(options));
        Decision decision =
            Decision.of(
                outcome,
                null,
                Long.MAX_VALUE,
                () -> named.ids().name(((Outcome.Yes) outcome).moves()),
                () -> "",
                Certification.NOT_ASKED);
        Json.writeLine(
            new Result(
                JsonHead.idOf(lines).orElseThrow(), decision, "", Sizes.UNKNOWN, 0, Usage.UNKNOWN),
            out);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
