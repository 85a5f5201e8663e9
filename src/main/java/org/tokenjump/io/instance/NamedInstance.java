package org.tokenjump.io.instance;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Verdict;

/**
 * An instance with the user's names for its positions, what its reader had to say, and any expected
 * answer.
 */
public record NamedInstance(
    Problem instance, VertexIds ids, List<String> warnings, Expected expected, long digest) {
  /** What the author of an instance says that the verdict and the shortest length are. */
  public record Expected(@Nullable Verdict verdict, @Nullable BigInteger length) {
    public static final Expected NOTHING = new Expected(null, null);
  }
}
