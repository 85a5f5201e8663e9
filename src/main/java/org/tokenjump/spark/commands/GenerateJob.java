package org.tokenjump.spark.commands;

import java.io.IOException;
import java.io.Serializable;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.tokenjump.generate.Family;
import org.tokenjump.generate.Recipe;
import org.tokenjump.io.graph.Dimacs;
import org.tokenjump.io.graph.EdgeList;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;

/**
 * Writes generated graphs with their token files: a task for each small graph, and many for a large
 * one.
 */
public final class GenerateJob {
  private static final long MOST_VERTICES_IN_ONE_FILE = 1_000_000;
  private static final long BLOCKS_PER_PART = 128;

  /** One DIMACS file, or a folder of edge lists; {@code AUTO} goes by size. */
  public enum Format {
    AUTO,
    COL,
    EDGES
  }

  private interface Step extends Serializable {
    void write(Outbox outbox);
  }

  private GenerateJob() {}

  /**
   * Returns the number of instances. The same recipes give the same files, so resuming starts
   * again.
   */
  public static long run(
      Session session, List<Recipe> recipes, Format format, String out, RunFolder.Mode mode) {
    List<Step> steps = recipes.stream().flatMap(recipe -> stepsOf(recipe, format)).toList();
    long instances = recipes.stream().mapToLong(Recipe::tokenSets).sum();
    Manifest manifest = new Manifest("generate", List.of(), describe(recipes, format), List.of());
    try (RunFolder folder = session.open(out, mode, manifest)) {
      Outbox outbox = folder.outbox();
      if (!folder.wasFinished()) {
        Session.distribute(session.spark(), steps).foreach(step -> step.write(outbox));
      }
      folder.finish(new TreeMap<>(Map.of("graphs", recipes.size(), "instances", instances)));
    }
    return instances;
  }

  private static Stream<Step> stepsOf(Recipe recipe, Format format) {
    Family family = recipe.build();
    Step tokens = outbox -> writeTokens(recipe, outbox);
    boolean small = family.vertices() <= MOST_VERTICES_IN_ONE_FILE;
    if (format == Format.COL || (format == Format.AUTO && small)) {
      String name = recipe.name() + ".col";
      return Stream.of(tokens, outbox -> outbox.publishText(name, out -> writeDimacs(recipe, out)));
    }
    LongStream parts = LongStream.rangeClosed(0, (family.blocks() - 1) / BLOCKS_PER_PART);
    return Stream.concat(
        Stream.of(tokens), parts.mapToObj(part -> outbox -> writePart(recipe, part, outbox)));
  }

  private static void writeTokens(Recipe recipe, Outbox outbox) {
    Optional<Family.Colours> colours = recipe.build().colours();
    if (colours.isPresent()) {
      outbox.publishText(
          recipe.name() + ".plan.csv",
          out ->
              PlanTable.write(
                  recipe.vertices(),
                  colours.get().start(),
                  colours.get().target(),
                  colours.get().allowed(),
                  out));
      return;
    }
    for (int set = 0; set < recipe.tokenSets(); set++) {
      Family.TokenSets ends = recipe.placement(set);
      String name = String.format(Locale.ROOT, "%s_%02d.dat", recipe.name(), set + 1);
      outbox.publishText(name, out -> Tokens.write(ends.start(), ends.target(), out));
    }
  }

  private static void writeDimacs(Recipe recipe, Writer out) throws IOException {
    Family family = recipe.build();
    Dimacs.write(family.vertices(), sink -> family.edgesOfBlocks(0, family.blocks(), sink), out);
  }

  private static void writePart(Recipe recipe, long part, Outbox outbox) {
    Family family = recipe.build();
    long begin = part * BLOCKS_PER_PART;
    long end = Math.min(family.blocks(), begin + BLOCKS_PER_PART);
    String name = String.format(Locale.ROOT, "%s.edges/part-%05d", recipe.name(), part);
    outbox.publishText(name, out -> family.edgesOfBlocks(begin, end, EdgeList.writer("", out)));
  }

  private static Map<String, String> describe(List<Recipe> recipes, Format format) {
    Map<String, Function<Recipe, Object>> options =
        new TreeMap<>(
            Map.of(
                "family",
                Recipe::family,
                "vertices",
                Recipe::vertices,
                "tokens",
                Recipe::tokens,
                "seed",
                Recipe::seed,
                "token-sets",
                Recipe::tokenSets,
                "degree",
                recipe -> recipe.shape().degree(),
                "keep",
                recipe -> recipe.shape().keep(),
                "t",
                recipe -> recipe.shape().t()));
    Map<String, String> described = new LinkedHashMap<>();
    for (String name : options.keySet()) {
      Stream<String> values = recipes.stream().map(options.get(name)).map(String::valueOf);
      described.put(name, values.distinct().collect(Collectors.joining(",")));
    }
    described.put("format", format.name().toLowerCase(Locale.ROOT));
    return described;
  }
}
