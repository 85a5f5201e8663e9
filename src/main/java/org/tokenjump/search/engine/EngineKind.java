package org.tokenjump.search.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tokenjump.model.Labelled;

/** The engines that a user can name. */
public enum EngineKind implements Labelled {
  BFS,
  LOCAL,
  FENCES,
  MAXIMAL,
  WALKERS,
  BEAM,
  CONTRACTION,
  WAYPOINTS,
  CLIQUES;

  public static Optional<EngineKind> named(String label) {
    return Arrays.stream(values()).filter(kind -> kind.label().equals(label)).findFirst();
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(EngineKind::label).toList();
  }
}
