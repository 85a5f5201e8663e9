package org.tokenjump.io.instance;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileAccount;
import org.tokenjump.io.FileName;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.Location;
import org.tokenjump.io.graph.Cliques;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.PlanSheets;
import org.tokenjump.io.table.Header;
import org.tokenjump.io.table.PlanColumns;
import org.tokenjump.io.table.Table;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Text;

/**
 * The rows of a plan: each vertex with what it has at the start and at the target. Every fault is a
 * {@link BadInput}.
 */
public final class PlanTable {

  private static final List<String> ROLES = List.of("vertex", "start", "target", "allowed");
  private static final String SUFFIX = ".plan";

  /**
   * The cells of one row. The allowed colours are empty if it states none. The further cells are
   * those of the columns that the options name.
   */
  record Entry(
      String vertex,
      String start,
      String target,
      String allowed,
      List<String> further,
      String file,
      long line) {
    BadInput fault(String cause) {
      return new BadInput(file, line, cause);
    }

    Location place() {
      return new Location(file, line);
    }

    String warning(String text) {
      return BadInput.locate(file, line, text);
    }

    /** Returns the vertex with its row, for a message. */
    String inWords() {
      return Text.excerpt(vertex) + (line == 0 ? "" : " (row " + line + ")");
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> commented = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Most cells repeat, and are kept once. */
  private final Map<String, String> cellsSeen = new HashMap<>();

  private final PlanColumns stated;
  private final Terms terms;
  private final FurtherColumns further = new FurtherColumns();
  private final List<PlanCells.Part> parts = new ArrayList<>();
  private FileAccount account = FileAccount.NONE;

  private PlanTable(PlanColumns stated, Terms terms) {
    this.stated = stated;
    this.terms = terms;
  }

  /** Whether a name is like NAME.plan.csv, with the ending of any table. */
  public static boolean isNamedLikeOne(String name) {
    FileName split = FileName.of(name);
    return split.stem().toLowerCase(Locale.ROOT).endsWith(SUFFIX)
        && (split.isContainer() || split.ending().matches("csv|tsv|tab|psv|txt|parquet"));
  }

  /** Returns a name without its ending, and without the ".plan" before that if it has one. */
  public static String stemOf(String name) {
    String stem = FileName.of(name).stem();
    return isNamedLikeOne(name) ? stem.substring(0, stem.length() - SUFFIX.length()) : stem;
  }

  /** Whether a file has a plan's header. One that cannot be read has none. */
  public static boolean isOne(ByteSource file, PlanColumns columns) {
    try {
      return !PlanSheets.of(file, columns).tables().isEmpty();
    } catch (BadInput unreadable) {
      return false;
    }
  }

  /** Reads a file, or all parts of a folder, and returns the instance on a graph. */
  public static NamedInstance read(
      String name,
      List<? extends ByteSource> parts,
      PlanColumns columns,
      Conflicts conflicts,
      Rule rule) {
    PlanTable plan = new PlanTable(columns, rule.terms());
    parts.stream()
        .filter(part -> parts.size() == 1 || !PlanSheets.isEmpty(part))
        .forEach(plan::add);
    NamedGraph graph = conflicts.named();
    for (Entry row : plan.commented) {
      if (graph.ids().indexOf(row.vertex) >= 0) {
        plan.entries.add(row);
      } else {
        plan.warnings.add(
            row.warning(
                "this row is taken for a comment; put a name that begins with # or % in quotes"));
      }
    }
    if (plan.entries.isEmpty()) {
      throw new BadInput(name, 1, "the plan has no rows; is the file cut short?");
    }
    if (rule.hasColours()) {
      plan.further
          .doubt(plan.entries)
          .ifPresent(doubt -> plan.warnings.add(BadInput.locate(name, 1, doubt)));
    }
    Cliques.refuseAsEdges(conflicts, plan.entries.stream().map(Entry::vertex));
    NamedInstance named = instanceOf(plan.entries, conflicts.withWarnings(plan.warnings), rule);
    List<PlanCells.Part> tables = plan.parts;
    return named
        .accountedBy(conflicts.account(), plan.account)
        .withCells(() -> PlanCells.read(tables, named.ids().vertices()));
  }

  static NamedInstance instanceOf(List<Entry> entries, Conflicts conflicts, Rule rule) {
    PlanVertices vertices = PlanVertices.of(entries, conflicts.named(), rule.hasColours());
    return rule.hasColours()
        ? new ColourPlan(vertices, conflicts, rule).instance()
        : TokenPlan.instance(vertices, rule);
  }

  /**
   * Writes two colourings of the vertices from 1, each of which may take the colours from 1 to the
   * last.
   */
  public static void write(
      long vertices, LongUnaryOperator start, LongUnaryOperator target, int lastColour, Writer out)
      throws IOException {
    out.write("vertex,start,target,allowed\n");
    for (long vertex = 1; vertex <= vertices; vertex++) {
      out.write(
          vertex
              + ","
              + start.applyAsLong(vertex)
              + ","
              + target.applyAsLong(vertex)
              + ",1.."
              + lastColour
              + "\n");
    }
  }

  private PlanSheets onePlanIn(ByteSource file) {
    PlanSheets found = PlanSheets.of(file, stated);
    PlanColumns withoutTarget = stated.forOpenEnds(List.of());
    if (found.tables().isEmpty() && terms.openEnds()) {
      found = PlanSheets.of(file, withoutTarget);
    }
    if (found.tables().size() != 1) {
      throw new BadInput(
          file.name(),
          1,
          !found.tables().isEmpty()
              ? "several sheets have a plan; keep one in each file"
              : (terms.openEnds() ? withoutTarget : stated).lackingIn(found.firstHeader())
                  + "; name yours with --plan-columns VERTEX,START,TARGET"
                  + (!terms.openEnds() && isOne(file, withoutTarget)
                      ? ", or give --open-ends if there is no target yet"
                      : ""));
    }
    return found;
  }

  private void add(ByteSource file) {
    PlanSheets found = onePlanIn(file);
    warnings.addAll(found.warnings());
    Table table = found.tables().get(0);
    List<String> header = table.header();
    int[] named;
    try {
      named = stated.in(header, terms);
    } catch (IllegalArgumentException mistake) {
      throw new BadInput(file.name(), 1, String.valueOf(mistake.getMessage()));
    }
    List<Integer> used =
        Arrays.stream(named).filter(column -> column >= 0).distinct().boxed().toList();
    int[] others =
        IntStream.range(0, header.size()).filter(column -> !used.contains(column)).toArray();
    List<String> allRoles = Stream.concat(ROLES.stream(), terms.columns().stream()).toList();
    Map<String, String> roles = new LinkedHashMap<>();
    IntStream.range(0, named.length)
        .filter(i -> named[i] >= 0)
        .forEach(i -> roles.put(allRoles.get(i), header.get(named[i])));
    account =
        new FileAccount(
            file.name(),
            found.format(),
            roles,
            Arrays.stream(others).mapToObj(column -> Header.nameOf(header, column)).toList());
    account.passedOver().forEach(name -> further.add(name, ""));
    int[] columns =
        IntStream.concat(
                used.stream().mapToInt(column -> column),
                Arrays.stream(others).filter(table::isReadable))
            .toArray();
    parts.add(PlanCells.Part.of(table, Arrays.copyOf(named, ROLES.size())));
    int[] at = Arrays.stream(named).map(used::indexOf).toArray();
    table.forEachRow(
        columns,
        (cells, line, isCommented) -> {
          IntFunction<String> cell = role -> at[role] < 0 ? "" : once(cells[at[role]]);
          (isCommented ? commented : entries)
              .add(
                  new Entry(
                      cells[0],
                      cell.apply(1),
                      cell.apply(2),
                      cell.apply(3),
                      at.length == ROLES.size()
                          ? List.of()
                          : IntStream.range(ROLES.size(), at.length).mapToObj(cell).toList(),
                      file.name(),
                      line));
          for (int i = used.size(); i < cells.length && !isCommented; i++) {
            further.add(Header.nameOf(header, columns[i]), cells[i]);
          }
          InputLimits.checkFitsInMemory(file.name(), 3L * entries.size(), 0);
        });
  }

  private String once(String cell) {
    return cellsSeen.computeIfAbsent(cell, String::strip);
  }
}
