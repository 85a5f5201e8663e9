package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.packing.Archive;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.workbook.Workbook;

/**
 * A graph file, or the parts of one, with its format told from its content, the user's word and its
 * ending, in that order. An archive stands for the graph in it, and a workbook for its sheet of
 * edges.
 */
final class OpenedGraph {
  private final Reading reading;
  private final List<String> doubts = new ArrayList<>();
  private final GraphFormat format;
  private String name;
  private List<ByteSource> parts;
  private Archive.@Nullable Member member;
  private boolean inWorkbook;
  private int lead;
  private Head head;
  private @Nullable TableSample sample;
  private @Nullable TableLayout layout;

  OpenedGraph(String name, List<ByteSource> parts, Reading reading) {
    this.name = name;
    this.parts = parts;
    this.reading = reading;
    this.head = new Head(name, List.of(), true);
    this.format = findFormat();
  }

  String name() {
    return name;
  }

  GraphFormat format() {
    return format;
  }

  List<ByteSource> parts() {
    return parts;
  }

  /** Returns the index of the part that speaks for all. */
  int lead() {
    return lead;
  }

  ByteSource leading() {
    return parts.get(lead);
  }

  Head head() {
    return head;
  }

  List<String> doubts() {
    return doubts;
  }

  Optional<Archive.Member> member() {
    return Optional.ofNullable(member);
  }

  boolean inWorkbook() {
    return inWorkbook;
  }

  boolean isTable() {
    return isTable(format);
  }

  private static boolean isTable(GraphFormat format) {
    return format == GraphFormat.EDGES || format == GraphFormat.NAMES;
  }

  /** The layout of a table, which has to earn being one unless the user or its ending says so. */
  TableLayout layout() {
    if (layout == null) {
      TableLayout found = TableLayout.of(sample(), reading.aboutTables());
      if (format == GraphFormat.EDGES && !reading.aboutTables().settlesRows()) {
        EdgeListEvidence.require(head, sample(), found);
      }
      layout = found;
    }
    return layout;
  }

  TableSample sample() {
    if (sample == null) {
      sample = TableSample.of(head);
    }
    return sample;
  }

  private GraphFormat findFormat() {
    String start = Signatures.startOf(parts.get(0));
    ForeignFormats.refuseBinary(parts.get(0).name(), start);
    Optional<Archive> archive = Archive.ofStart(start);
    if (archive.isPresent() && parts.size() == 1) {
      enter(archive.get().members(parts.get(0)));
      return findFormat();
    }
    Optional<GraphFormat> stated = reading.statedFormat();
    GraphFormat suggested = stated.or(() -> GraphFormat.ofName(name)).orElse(GraphFormat.EDGES);
    GraphFormat found =
        findLead(suggested, start)
            .or(() -> Signatures.ofLines(head))
            .or(() -> stated)
            .or(() -> Signatures.ofLaterLines(head).filter(unused -> reading.columns() == null))
            .or(() -> Signatures.ofHabits(head).filter(unused -> reading.columns() == null))
            .orElseGet(() -> suggested == GraphFormat.EDGES ? shape() : suggested);
    if (isTable(found) || found == GraphFormat.ADJACENCY_LIST) {
      Signatures.checkCouldBeATable(head);
    }
    if (isTable(found) || found == GraphFormat.PARQUET) {
      doubts.addAll(PartitionKeys.check(name, parts, lead, found == GraphFormat.PARQUET, reading));
    } else if (parts.size() > 1) {
      throw new BadInput(
          name,
          0,
          "a graph in the format "
              + found.label()
              + " must be one file; if the parts are lists of edges, give --graph-format edges");
    }
    return found;
  }

  /** Goes on with the graph within an archive or a workbook. */
  private void enter(List<Archive.Member> members) {
    ByteSource outer = parts.get(0);
    if (Workbook.isOne(members)) {
      EdgeSheet sheet = EdgeSheet.among(Workbook.tables(outer, members), name, reading);
      inWorkbook = true;
      parts = List.of(sheet.csv());
      doubts.addAll(sheet.warnings());
    } else {
      ArchivedGraph graph = ArchivedGraph.among(members, outer);
      member = graph.member();
      parts = List.of(HeldBytes.ifSmall(graph.member().in(outer)));
      name = parts.get(0).name();
      doubts.addAll(graph.warnings());
    }
  }

  /**
   * The first part with more than a header speaks for all. Returns the format if that has no lines.
   */
  private Optional<GraphFormat> findLead(GraphFormat suggested, String firstStart) {
    for (int part = 0; part < parts.size() && head.lines().size() < 2; part++) {
      String start = part == 0 ? firstStart : Signatures.startOf(parts.get(part));
      Optional<GraphFormat> marked =
          Signatures.ofLaterStart(start).or(() -> Signatures.ofStart(start));
      if (marked.isPresent() || suggested == GraphFormat.PLANAR_CODE) {
        lead = part;
        return marked.or(() -> Optional.of(suggested));
      }
      Head own = Head.of(parts.get(part));
      if (part == 0 || own.lines().size() > head.lines().size()) {
        lead = part;
        head = own;
      }
    }
    return Optional.empty();
  }

  private GraphFormat shape() {
    Signatures.checkCouldBeATable(head);
    Optional<GraphFormat> shape =
        parts.size() > 1 || reading.columns() != null
            ? Optional.empty()
            : Tgf.fits(head, parts.get(0))
                ? Optional.of(GraphFormat.TGF)
                : TableShapes.of(sample());
    shape.ifPresent(
        found ->
            doubts.add(
                BadInput.locate(
                    name,
                    1,
                    "the file is read as with --graph-format "
                        + found.label()
                        + ", which it looks like; if each row is an edge, give --graph-format edges")));
    return shape.orElse(GraphFormat.EDGES);
  }
}
