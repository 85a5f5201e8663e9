package org.tokenjump.generate;

import static org.assertj.core.api.Assertions.assertThat;

import org.jgrapht.Graphs;
import org.jgrapht.alg.isomorphism.VF2GraphIsomorphismInspector;
import org.jgrapht.generate.GridGraphGenerator;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;

class FamiliesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"grid", "triangulation", "planar", "fan", "frozen-fan", "k3t", "random", "chain"})
  void tokensAreIndependentAndTheSeedFixesEverything(String family) {
    Instance instance = Cases.of(family, 9000, 6, 7);
    assertThat(Instance.faultIn(instance.graph(), "start", instance.start(), Integer::toString))
        .isEmpty();
    assertThat(Instance.faultIn(instance.graph(), "target", instance.target(), Integer::toString))
        .isEmpty();
    assertThat(instance.misplaced()).isPositive();
    assertThat(Cases.jsonLine("x", instance))
        .isEqualTo(Cases.jsonLine("x", Cases.of(family, 9000, 6, 7)));
  }

  @Test
  void aTriangulationOfSeveralBlocksIsMaximalPlanar() {
    Graph graph = Cases.of("triangulation", 5 * Family.BLOCK + 9, 2, 1).graph();
    assertThat(graph.edgeCount()).isEqualTo(3L * graph.vertexCount() - 6);
    assertThat(GraphClass.of(graph).planar()).isTrue();
  }

  @Test
  void theGridIsJgraphts() {
    SimpleGraph<Integer, Object> reference =
        new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), Object::new, false);
    new GridGraphGenerator<Integer, Object>(6, 6).generateGraph(reference);
    SimpleGraph<Integer, Object> ours = new SimpleGraph<>(null, Object::new, false);
    Graphs.addGraph(ours, Cases.of("grid", 36, 2, 1).graph().toJgrapht());
    assertThat(new VF2GraphIsomorphismInspector<>(ours, reference).isomorphismExists()).isTrue();
  }

  @Test
  void aRandomGraphHasItsMeanDegree() {
    assertThat(Cases.of("random", 20_000, 2, 1).graph().edgeCount()).isBetween(59_000L, 61_000L);
  }

  @Test
  void thickFansAreK3tFreeButNotPlanar() {
    assertThat(GraphClass.of(Cases.of("k3t", 60, 3, 1).graph()))
        .isEqualTo(GraphClass.withoutK3t(5));
  }

  @Test
  void fansAndChainsHaveTheirStatedAnswers() {
    assertThat(Oracle.distance(Cases.of("fan", 30, 3, 1))).isEqualTo(4);
    assertThat(Oracle.distance(Cases.of("frozen-fan", 30, 3, 1))).isEqualTo(Oracle.UNREACHABLE);
    assertThat(Oracle.distance(Cases.of("chain", 4, 10, 1))).isEqualTo(3 * 31);
  }
}
