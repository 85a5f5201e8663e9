package org.tokenjump.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tokenjump.generate.Recipe;
import org.tokenjump.solver.internal.options.Quantities;
import org.tokenjump.spark.commands.GenerateJob;
import org.tokenjump.spark.runtime.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "generate",
    description = "Write seeded instances of a family, of any size.",
    footer = {
      "%nFamilies:",
      "  grid           a square grid",
      "  triangulation  a random stacked planar triangulation",
      "  planar         a random subgraph of one",
      "  fan            planar, reaches Step 3, YES",
      "  frozen-fan     planar, reaches Step 3, NO",
      "  web            planar, with 3k - 6 large classes, YES",
      "  frozen-web     planar, with 3k - 6 large classes, NO",
      "  k3t            a thicker fan with no K(3,t); YES for odd seeds, NO for even ones",
      "  random         a random graph",
      "  chain          r = tokens / 2 gadgets, whose shortest sequence has 3 (2^r - 1) moves",
      "  mesh           planar and shuffled, between two maximal sets; --tokens does not apply",
      "  colouring      random, with a plan of 4 colours and 2 spare ones, for --rule recolour",
      "%nExamples:",
      "  ./submit.sh generate grid --vertices 1000,1e6 --tokens 5 --seed 1..3 --out grids",
      "  ./submit.sh generate fan --vertices 33e6 --tokens 4 --token-sets 50 --out fan"
    })
final class GenerateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FAMILY", description = "See below.")
  private String family;

  @Mixin private OutFlags out;

  @Option(
      names = "--vertices",
      paramLabel = "LIST",
      description = "Sizes, such as 1000 or 1e3,1e6. Default: 1000.")
  private @Nullable String vertices;

  @Option(
      names = "--tokens",
      paramLabel = "LIST",
      description = "Numbers of tokens, such as 4 or 2..6. Default: 4.")
  private @Nullable String tokens;

  @Option(
      names = "--seed",
      paramLabel = "LIST",
      description = "Seeds, such as 7 or 1..10. Default: 1.")
  private String seeds = "1";

  @Option(
      names = "--token-sets",
      paramLabel = "N",
      description = "Token files for each graph. Default: 1.")
  private int tokenSets = 1;

  @Option(
      names = "--degree",
      paramLabel = "D",
      description = "random and colouring: the mean degree. Default: ${DEFAULT-VALUE}.")
  private double degree = Recipe.Shape.USUAL.degree();

  @Option(
      names = "--keep",
      paramLabel = "P",
      description = "planar: the share of edges kept. Default: ${DEFAULT-VALUE}.")
  private double keep = Recipe.Shape.USUAL.keep();

  @Option(names = "--t", paramLabel = "T", description = "k3t: the t. Default: ${DEFAULT-VALUE}.")
  private int t = Recipe.Shape.USUAL.t();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "col, edges (a folder of parts), or auto (the default): edges above a million vertices.")
  private GenerateJob.Format format = GenerateJob.Format.AUTO;

  @Override
  public Integer call() {
    List<Recipe> recipes =
        Recipe.sweep(
            family,
            vertices == null ? Recipe.USUAL_VERTICES : Quantities.integers(vertices),
            tokens == null ? Recipe.USUAL_TOKENS : Quantities.integers(tokens),
            Quantities.integers(seeds),
            tokenSets,
            new Recipe.Shape(degree, keep, t));
    try (Session session = Session.start(spec.name())) {
      long instances = GenerateJob.run(session, recipes, format, out.path(session), out.mode());
      spec.commandLine()
          .getOut()
          .println("Graphs: " + recipes.size() + ", instances: " + instances + ", in " + out);
    }
    return 0;
  }
}
