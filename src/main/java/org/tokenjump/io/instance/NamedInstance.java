package org.tokenjump.io.instance;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.FileAccount;
import org.tokenjump.io.Location;
import org.tokenjump.io.graph.Coordinates;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Verdict;

/**
 * An instance with the user's names for its positions, what its reader had to say, and any expected
 * answer.
 */
public record NamedInstance(
    Problem instance,
    VertexIds ids,
    List<String> warnings,
    Expected expected,
    long digest,
    Account account) {

  /**
   * How the files of an instance were understood.
   *
   * @param colours where each colour came from, up to a limit
   * @param cells reads the other columns of the plan
   * @param points reads the coordinates that the graph's file gives to the vertices
   */
  public record Account(
      List<FileAccount> files,
      List<ColourOrigin> colours,
      Supplier<PlanCells> cells,
      Supplier<Map<Integer, Coordinates.Point>> points) {
    Account(List<ColourOrigin> colours) {
      this(List.of(), colours, () -> PlanCells.NONE, Map::of);
    }
  }

  /** The first place that names a colour, and its column or flag there. */
  public record ColourOrigin(String colour, String column, Location place) {}

  public NamedInstance(
      Problem instance, VertexIds ids, List<String> warnings, Expected expected, long digest) {
    this(instance, ids, warnings, expected, digest, new Account(List.of()));
  }

  public NamedInstance accountedBy(FileAccount... files) {
    return with(new Account(List.of(files), account.colours, account.cells, account.points));
  }

  NamedInstance withCells(Supplier<PlanCells> cells) {
    return with(new Account(account.files, account.colours, cells, account.points));
  }

  /** Returns the same instance, which asks this graph for coordinates if a map needs them. */
  public NamedInstance placedBy(Supplier<GraphSource> graph) {
    return with(
        new Account(
            account.files,
            account.colours,
            account.cells,
            () -> graph.get().coordinates(ids.vertices())));
  }

  private NamedInstance with(Account other) {
    return new NamedInstance(instance, ids, warnings, expected, digest, other);
  }

  /** What the author of an instance says that the verdict and the shortest length are. */
  public record Expected(@Nullable Verdict verdict, @Nullable BigInteger length) {
    public static final Expected NOTHING = new Expected(null, null);
  }
}
