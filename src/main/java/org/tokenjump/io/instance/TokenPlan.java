package org.tokenjump.io.instance;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.Digest;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.text.YesNo;
import org.tokenjump.model.Clashes;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;

/**
 * Reads the start and the target of a plan as marks, which say whether a token is on the vertex.
 */
final class TokenPlan {

  private TokenPlan() {}

  static NamedInstance instance(PlanVertices plan, Rule rule) {
    NamedGraph named = plan.named();
    int[] start = tokens(plan, "start", PlanTable.Entry::start);
    int[] target = tokens(plan, "target", PlanTable.Entry::target);
    Clashes clashes = new Clashes();
    addClashes(plan, start, true, clashes);
    addClashes(plan, target, false, clashes);
    plan.refuse(clashes);
    rule.faultInSizes(start.length, target.length)
        .ifPresent(
            fault -> {
              throw new BadInput(
                  Arrays.stream(plan.rows())
                      .filter(Objects::nonNull)
                      .findFirst()
                      .orElseThrow()
                      .file(),
                  0,
                  fault);
            });
    return new NamedInstance(
        new Instance(named.graph(), start, target),
        named.ids(),
        named.warnings(),
        NamedInstance.Expected.NOTHING,
        named.digest()
            + Digest.ofEnd(start, true, named.ids())
            + Digest.ofEnd(target, false, named.ids()));
  }

  private static int[] tokens(
      PlanVertices plan, String column, Function<PlanTable.Entry, String> cell) {
    return IntStream.range(0, plan.rows().length)
        .filter(vertex -> plan.rows()[vertex] != null)
        .filter(
            vertex -> {
              String mark = cell.apply(plan.row(vertex));
              if (YesNo.valueOf(mark).isEmpty()) {
                throw plan.row(vertex)
                    .fault(
                        "the "
                            + column
                            + " is "
                            + Text.excerpt(mark)
                            + ", but a token is 1, x, yes or true, and none is 0, no, false or nothing; for colours give --rule recolour");
              }
              return YesNo.valueOf(mark).get();
            })
        .toArray();
  }

  private static void addClashes(PlanVertices plan, int[] end, boolean atStart, Clashes clashes) {
    for (int token : end) {
      for (int neighbour : plan.named().graph().neighbours(token)) {
        if (token < neighbour && Arrays.binarySearch(end, neighbour) >= 0) {
          clashes.add(
              atStart,
              token,
              () ->
                  plan.row(token).inWords()
                      + " and "
                      + plan.row(neighbour).inWords()
                      + " are adjacent");
        }
      }
    }
  }
}
