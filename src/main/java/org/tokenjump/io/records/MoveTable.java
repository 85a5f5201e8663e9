package org.tokenjump.io.records;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.Location;
import org.tokenjump.io.table.Csv;
import org.tokenjump.io.table.Table;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Move;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;
import org.tokenjump.model.VertexColumns;

/**
 * A plan as a table with the columns phase, vertex, from and to, such as {@code export --moves}
 * writes. The rows may stand in any order, and tokens have no vertex.
 */
public final class MoveTable {
  private static final String[] REQUIRED = {"phase", "from", "to"};

  private record Step(long phase, Move move, Location place, String id) {}

  private final List<Step> steps;

  /** Whether a phase that has no row is an empty one. */
  private final boolean byNumber;

  private MoveTable(List<Step> steps, boolean byNumber) {
    this.byNumber = byNumber;
    this.steps = steps;
  }

  /** Whether a file has the header of such a table. One that cannot be read has none. */
  public static boolean isOne(ByteSource file) {
    try {
      return Table.headedBy(file, "", REQUIRED).isPresent();
    } catch (BadInput unreadable) {
      return false;
    }
  }

  /**
   * If a column id names several instances, the rows of this one count. Throws {@link BadInput}.
   */
  public static MoveTable read(ByteSource file, String id, Rule rule) {
    Table table =
        Table.headedBy(file, "", REQUIRED)
            .filter(found -> found.column("vertex") >= 0 || !rule.hasColours())
            .orElseThrow(
                () ->
                    new BadInput(
                        file.name(),
                        1,
                        "a table of moves needs the columns phase, vertex, from and to"));
    List<String> names =
        Stream.of("phase", "from", "to", "vertex", "id")
            .filter(name -> table.column(name) >= 0)
            .toList();
    List<Step> steps = new ArrayList<>();
    table.forEachRow(
        names.stream().mapToInt(table::column).toArray(),
        (cells, line, commented) -> {
          UnaryOperator<String> cell =
              name -> names.contains(name) ? Csv.unguarded(cells[names.indexOf(name)]) : "";
          if (!commented || Numbers.whole(cells[0]).isPresent()) {
            steps.add(stepOf(cell, new Location(file.name(), line)));
          }
          InputLimits.checkFitsInMemory(file.name(), 6L * steps.size(), 0);
        });
    if (steps.stream().anyMatch(step -> step.id.equals(id))) {
      steps.removeIf(step -> !step.id.equals(id));
    }
    steps.sort(Comparator.comparingLong(Step::phase));
    return new MoveTable(steps, rule.terms().numberPhases());
  }

  /** Streams the moves with their rows, and runs the action before each phase. */
  public void forEachMove(Runnable beginPhase, BiConsumer<Move, Location> sink) {
    for (int i = 0; i < steps.size(); i++) {
      long phase = steps.get(i).phase;
      if (byNumber && (phase < 1 || phase > 2 * VertexColumns.LAST_PHASE)) {
        throw steps
            .get(i)
            .place
            .fault("with windows, phases count from 1 to " + 2 * VertexColumns.LAST_PHASE);
      }
      long before = i == 0 ? 0 : steps.get(i - 1).phase;
      for (long left = byNumber ? phase - before : i == 0 || phase != before ? 1 : 0;
          left > 0;
          left--) {
        beginPhase.run();
      }
      sink.accept(steps.get(i).move, steps.get(i).place);
    }
  }

  private static Step stepOf(UnaryOperator<String> cell, Location place) {
    Function<String, @Nullable String> name =
        column -> cell.apply(column).isEmpty() ? null : cell.apply(column);
    long phase =
        Numbers.whole(cell.apply("phase"))
            .orElseThrow(
                () ->
                    place.fault(
                        "the phase must be a whole number, but is "
                            + Text.excerpt(cell.apply("phase"))));
    return new Step(
        phase,
        new Move(name.apply("vertex"), name.apply("from"), name.apply("to")),
        place,
        cell.apply("id"));
  }
}
