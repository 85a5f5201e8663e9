package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Graph;

class ShrinkerTest {
  @Test
  void aFailureIsShrunkToWhatCausesIt() {
    TryExecutor hasNoVertexOfDegreeThree =
        parameters -> {
          Graph graph = Shrinker.drawn(Cases.hubs((Long) parameters.get(0))).graph();
          return IntStream.range(0, graph.vertexCount()).anyMatch(v -> graph.degree(v) >= 3)
              ? TryExecutionResult.falsified(new AssertionError())
              : TryExecutionResult.satisfied();
        };
    assertThat(Shrinker.shrinking(hasNoVertexOfDegreeThree, List.of(7L)).throwable().orElseThrow())
        .hasMessageContainingAll("seed [7]", "\"vertices\":4", "\"start\":[]");
  }
}
