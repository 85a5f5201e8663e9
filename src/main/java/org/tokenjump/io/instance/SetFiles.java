package org.tokenjump.io.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.model.Rule;

/**
 * The two ends as two files. The graph and the rule settle how each is read, and a doubt that they
 * leave is named in a warning.
 */
public final class SetFiles {
  private record Fit(SetFormat start, SetFormat target, NamedInstance named) {}

  private SetFiles() {}

  /** The stated format holds for both files. Throws {@link BadInput}. */
  public static NamedInstance read(
      ByteSource start,
      ByteSource target,
      @Nullable SetFormat stated,
      NamedGraph graph,
      Rule rule) {
    SetFile first = new SetFile(start, graph);
    SetFile second = new SetFile(target, graph);
    List<SetFormat> firstShapes = stated == null ? first.shapes() : List.of(stated);
    List<SetFormat> secondShapes = stated == null ? second.shapes() : List.of(stated);
    List<Fit> fitting = new ArrayList<>();
    List<BadInput> faults = new ArrayList<>();
    for (SetFormat ofStart : firstShapes) {
      for (SetFormat ofTarget : secondShapes) {
        try {
          fitting.add(
              new Fit(
                  ofStart,
                  ofTarget,
                  new Tokens(first.read(ofStart), second.read(ofTarget))
                      .on(graph, rule, NamedInstance.Expected.NOTHING)));
        } catch (BadInput unfit) {
          faults.add(unfit);
        }
      }
    }
    if (fitting.isEmpty()) {
      throw faults.get(0);
    }
    Fit taken = fitting.get(0);
    NamedInstance named = taken.named;
    List<String> warnings = new ArrayList<>(named.warnings());
    doubt(firstShapes, taken.start, fitting.stream().map(Fit::start))
        .map(first::warning)
        .ifPresent(warnings::add);
    doubt(secondShapes, taken.target, fitting.stream().map(Fit::target))
        .map(second::warning)
        .ifPresent(warnings::add);
    return new NamedInstance(
        named.instance(), named.ids(), warnings, named.expected(), named.digest());
  }

  /** Zeros and ones that are taken for ids may also be marks that were cut short. */
  private static Optional<String> doubt(
      List<SetFormat> shapes, SetFormat taken, Stream<SetFormat> fitting) {
    return Stream.concat(fitting, shapes.stream().filter(SetFormat.MARKS::equals))
        .filter(other -> other != taken)
        .findFirst()
        .map(
            other ->
                "the file is read as "
                    + taken.inWords()
                    + ", but it could also be "
                    + other.inWords());
  }
}
