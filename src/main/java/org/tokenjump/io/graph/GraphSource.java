package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.packing.Archive;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.table.Workbook;
import org.tokenjump.io.text.Head;
import org.tokenjump.model.Rule;

/**
 * A graph file, or the parts of one, with its format told from its content, the user's word and its
 * ending, in that order. An archive stands for the graph in it, and a workbook for its sheet of
 * edges.
 */
public final class GraphSource {
  private final Reading reading;
  private final List<String> doubts = new ArrayList<>();
  private String name;
  private List<ByteSource> parts;
  private Archive.@Nullable Member member;
  private boolean inWorkbook;
  private int lead;
  private Head head;
  private @Nullable TableSample sample;

  public GraphSource(String name, List<? extends ByteSource> parts, Reading reading) {
    if (parts.isEmpty()) {
      throw new BadInput(name, 0, "the folder has no parts");
    }
    this.name = name;
    this.parts = parts.size() == 1 ? List.of(HeldBytes.ifSmall(parts.get(0))) : List.copyOf(parts);
    this.reading = reading;
    this.head = new Head(name, List.of(), true);
  }

  /** Returns the file's format, if that format holds any number of graphs. */
  public Optional<GraphFormat> collectionFormat() {
    return Optional.of(format())
        .filter(
            format ->
                member == null
                    && (format == GraphFormat.GRAPH6 || format == GraphFormat.PLANAR_CODE));
  }

  public NamedGraph read() {
    refuseFurtherColumns();
    return read(format());
  }

  /**
   * Reads the graph, and under a rule with colours also the gaps or the exclusions that a table
   * has.
   */
  public Conflicts read(Rule rule) {
    if (!rule.hasColours()) {
      return Conflicts.of(read());
    }
    GraphFormat format = format();
    if (!isTable(format) && format != GraphFormat.PARQUET) {
      refuseFurtherColumns();
      return Conflicts.of(read(format));
    }
    NamedGraph named = read(format);
    if (format == GraphFormat.PARQUET) {
      ParquetEdges ends = ParquetEdges.of(parts.get(lead), reading.columns());
      List<ConflictTable.Sheet> sheets = parts.stream().map(ends::sheetOf).toList();
      return ConflictTable.read(
          named,
          sheets.get(lead),
          sheets.get(lead).table().header().size(),
          sheets,
          reading.columns());
    }
    TableLayout layout = layout(format);
    ByteSource leading = parts.get(lead);
    List<ConflictTable.Sheet> sheets =
        parts.stream()
            .filter(part -> !VertexList.isOne(part))
            .map(
                part ->
                    ConflictTable.Sheet.of(
                        part,
                        part.equals(leading)
                            ? layout
                            : layout.forPart(TableSample.of(Head.of(part)))))
            .toList();
    int width = layout.edgesIn(sample()).stream().mapToInt(TableRow::plainWidth).max().orElse(0);
    return ConflictTable.read(
        named, ConflictTable.Sheet.of(leading, layout), width, sheets, reading.columns());
  }

  /** Returns the coordinates that the file gives to these vertices of its graph. */
  public Map<Integer, Coordinates.Point> coordinates(VertexIds ids) {
    GraphFormat format = format();
    return DeclaredNodes.of(parts.get(lead), format, true)
        .map(nodes -> nodes.pointsOf(ids))
        .orElse(Map.of());
  }

  private void refuseFurtherColumns() {
    Columns columns = reading.columns();
    if (columns != null && !columns.further().isEmpty()) {
      throw new BadInput(
          name,
          0,
          "--columns "
              + columns
              + " names a gap or colours, which only a table under --rule recolour has");
    }
  }

  private NamedGraph read(GraphFormat format) {
    try {
      return WholeScan.read(edgeFile(format), parts);
    } catch (NotSplittable whole) {
      try {
        return readWhole(format).withWarnings(doubts);
      } catch (BadInput bad) {
        throw doubts.isEmpty()
            ? bad
            : new BadInput(name, bad.line(), bad.fault() + "; see also " + doubts.get(0));
      }
    }
  }

  /** How ranges of the parts can be read apart. Throws {@link NotSplittable} if they cannot. */
  public EdgeFile edgeFile() {
    refuseFurtherColumns();
    EdgeFile edges = edgeFile(format());
    if (inWorkbook) {
      throw new NotSplittable("it is a workbook");
    }
    return member == null
        ? edges
        : new EdgeFile(name, lead, new ArchivedGraph.Syntax(member, edges.syntax()), doubts);
  }

  /** Whether it has a format of its own, or is a table whose ends are numbers or are named. */
  boolean looksLikeAGraph() {
    GraphFormat format = format();
    if (!isTable(format)) {
      return format != GraphFormat.NODE_LINK || Recognition.isLaterGraph(parts.get(0));
    }
    TableLayout layout = layout(format);
    return !layout.textNames() || layout.ends().namedIn(layout.header());
  }

  /** Throws {@link BadInput} if it is a table whose first rows are no edges. */
  void checkFirstRows() {
    GraphFormat format = format();
    if (isTable(format)) {
      TableLayout layout = layout(format);
      layout.edgesIn(sample()).stream()
          .filter(row -> !layout.namesOneVertex(row))
          .forEach(row -> layout.check(row, name));
    }
  }

  private static boolean isTable(GraphFormat format) {
    return format == GraphFormat.EDGES || format == GraphFormat.NAMES;
  }

  private EdgeFile edgeFile(GraphFormat format) {
    ByteSource file = parts.get(lead);
    EdgeSyntax syntax =
        switch (format) {
          case DIMACS -> Dimacs.of(file);
          case MATRIX_MARKET -> MatrixMarket.of(file);
          case KONECT -> Konect.of(file, head);
          case COUNTED_EDGES -> CountedEdges.of(sample());
          case PARQUET -> ParquetEdges.of(file, reading.columns());
          case EDGES, NAMES -> EdgeList.of(sample(), layout(format));
          default -> throw new NotSplittable("its format is " + format.label());
        };
    return new EdgeFile(name, lead, syntax, doubts);
  }

  private NamedGraph readWhole(GraphFormat format) {
    ByteSource file = parts.get(lead);
    return switch (format) {
      case EDGES, NAMES, KONECT ->
          EdgeTable.read(name, parts, lead, TableLayout.of(sample(), reading.aboutTables()));
      case PARQUET -> ParquetEdges.readNames(name, parts, reading.columns());
      case ADJACENCY_LIST -> AdjacencyList.read(file, sample().dialect());
      case ADJACENCY_MATRIX -> AdjacencyMatrix.read(file, sample().dialect());
      case METIS -> Metis.read(file);
      case GRAPH6 -> Graph6.read(file);
      case PLANAR_CODE -> PlanarCode.read(file);

      case TGF -> Tgf.read(file, reading);
      case GAL -> SpatialWeights.readGal(file, reading);
      case GWT -> SpatialWeights.readGwt(file);
      default -> DeclaredNodes.of(file, format, false).orElseThrow().build(reading);
    };
  }

  /** The layout of a table, which has to earn being one unless the user or its ending says so. */
  private TableLayout layout(GraphFormat format) {
    TableLayout layout = TableLayout.of(sample(), reading.aboutTables());
    if (format == GraphFormat.EDGES && !reading.aboutTables().settlesRows()) {
      EdgeListEvidence.require(head, sample(), layout);
    }
    return layout;
  }

  private TableSample sample() {
    if (sample == null) {
      sample = TableSample.of(head);
    }
    return sample;
  }

  private GraphFormat format() {
    String start = Signatures.startOf(parts.get(0));
    ForeignFormats.refuseBinary(parts.get(0).name(), start);
    Optional<Archive> archive = Archive.ofStart(start);
    if (archive.isPresent() && parts.size() == 1) {
      enter(archive.get().members(parts.get(0)));
      return format();
    }
    Optional<GraphFormat> stated = reading.statedFormat();
    GraphFormat suggested = stated.or(() -> GraphFormat.ofName(name)).orElse(GraphFormat.EDGES);
    GraphFormat format =
        findLead(suggested, start)
            .or(() -> Signatures.ofLines(head))
            .or(() -> stated)
            .or(() -> Signatures.ofHabits(head).filter(unused -> reading.columns() == null))
            .orElseGet(() -> suggested == GraphFormat.EDGES ? shape() : suggested);
    if (isTable(format) || format == GraphFormat.ADJACENCY_LIST) {
      Signatures.checkCouldBeATable(head);
    }
    if (isTable(format) || format == GraphFormat.PARQUET) {
      doubts.addAll(PartitionKeys.check(name, parts, lead, format == GraphFormat.PARQUET, reading));
    } else if (parts.size() > 1) {
      throw new BadInput(
          name,
          0,
          "a graph in the format "
              + format.label()
              + " must be one file; if the parts are lists of edges, give --graph-format edges");
    }
    return format;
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
        format ->
            doubts.add(
                BadInput.locate(
                    name,
                    1,
                    "the file is read as with --graph-format "
                        + format.label()
                        + ", which it looks like; if each row is an edge, give --graph-format edges")));
    return shape.orElse(GraphFormat.EDGES);
  }
}
