package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.options.Options;

/** Reads a graph with its plan, and spells out all that the solver would be given. */
public record Understood(NamedInstance named) {
  /** The flags are those of the command line, such as "--columns 1,2,3". */
  public static Understood of(Bytes graph, Bytes plan, String flags) {
    Map<String, String> given = new HashMap<>();
    String[] words = flags == null || flags.isBlank() ? new String[0] : flags.split(" ");
    for (int i = 0; i < words.length; i += 2) {
      given.put(words[i].substring(2), words[i + 1]);
    }
    Reading reading = Reading.of(given);
    Options options =
        Options.DEFAULTS.withText(Options.RULE, given.getOrDefault("rule", "recolour"));
    Rule rule =
        (given.containsKey("colours")
                ? options.withText(Options.COLOURS, given.get("colours"))
                : options)
            .rule();
    return new Understood(
        PlanTable.read(
            plan.name(),
            List.of(plan),
            reading.aboutPlans(),
            new GraphSource(graph.name(), List.of(graph), reading).read(rule),
            rule));
  }

  /** Returns the edges as "a-b:2", and the exclusions as "a=1/b=1", in order. */
  public String conflicts() {
    Recolouring problem = (Recolouring) named.instance();
    VertexIds vertices = named.ids().vertices();
    List<String> all = new ArrayList<>();
    problem
        .graph()
        .forEachEdge(
            (u, v) -> {
              int gap = problem.gaps().between((int) u, (int) v).gap();
              if (gap > 0) {
                all.add(pair(vertices.label((int) u), vertices.label((int) v), "-") + ":" + gap);
              }
            });
    problem
        .exclusions()
        .forEachEdge(
            (u, v) -> all.add(pair(named.ids().label((int) u), named.ids().label((int) v), "/")));
    return all.stream().sorted().collect(Collectors.joining(" "));
  }

  /** Returns the colours that a vertex may take, in order and between semicolons. */
  public String coloursOf(String vertex) {
    return IntStream.range(0, named.instance().positions())
        .mapToObj(named.ids()::label)
        .filter(label -> label.startsWith(vertex + "="))
        .map(label -> label.substring(vertex.length() + 1))
        .sorted()
        .collect(Collectors.joining(";"));
  }

  /** Asserts that there is no warning if the words are null, and else one that has them. */
  public Understood warns(String words) {
    if (words == null) {
      assertThat(named.warnings()).isEmpty();
    } else {
      assertThat(named.warnings()).anySatisfy(warning -> assertThat(warning).contains(words));
    }
    return this;
  }

  private static String pair(String first, String second, String sign) {
    return first.compareTo(second) < 0 ? first + sign + second : second + sign + first;
  }
}
