package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.table.EndColumns;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Head;
import org.tokenjump.model.Rule;

/** Reads a graph file, or the parts of one, in the format that {@link OpenedGraph} finds. */
public final class GraphSource {
  private static final int LINES_OF_HEADING = 6;

  private final String name;
  private final List<ByteSource> parts;
  private final Reading reading;
  private @Nullable OpenedGraph opened;
  private @Nullable PlainExclusions plain;

  public GraphSource(String name, List<? extends ByteSource> parts, Reading reading) {
    if (parts.isEmpty()) {
      throw new BadInput(name, 0, "the folder has no parts");
    }
    this.name = name;
    this.parts = parts.size() == 1 ? List.of(HeldBytes.ifSmall(parts.get(0))) : List.copyOf(parts);
    this.reading = reading;
  }

  /** Returns the file's format, if that format holds any number of graphs. */
  public Optional<GraphFormat> collectionFormat() {
    return Optional.of(file().format())
        .filter(
            format ->
                file().member().isEmpty()
                    && (format == GraphFormat.GRAPH6 || format == GraphFormat.PLANAR_CODE));
  }

  public NamedGraph read() {
    return read(Rule.DEFAULT).named();
  }

  /** Reads the graph, and under a rule with colours also the gaps or the exclusions that it has. */
  public Conflicts read(Rule rule) {
    if (!rule.hasColours()) {
      refuseFurtherColumns();
      return conflicts(false);
    }
    try {
      return conflicts(true);
    } catch (BadInput bad) {
      throw couldListCliques()
          ? new BadInput(file().name(), bad.line(), bad.fault() + "; " + Cliques.ADVICE)
          : bad;
    }
  }

  /** Returns the coordinates that the file gives to these vertices of its graph. */
  public Map<Integer, Coordinates.Point> coordinates(VertexIds ids) {
    return DeclaredNodes.of(file().leading(), file().format(), true, EdgeAttributes.ignored())
        .map(nodes -> nodes.pointsOf(ids))
        .orElse(Map.of());
  }

  /** How ranges of the parts can be read apart. Throws {@link NotSplittable} if they cannot. */
  public EdgeFile edgeFile() {
    refuseFurtherColumns();
    EdgeSyntax syntax = syntax();
    if (file().inWorkbook()) {
      throw new NotSplittable("it is a workbook");
    }
    List<String> doubts = new ArrayList<>(file().doubts());
    if (file().isTable()) {
      TableLayout layout = file().layout();
      doubts.addAll(
          0,
          ConflictTable.doubts(
              ConflictTable.Sheet.of(file().leading(), layout), layout.edgesIn(file().sample())));
    }
    return new EdgeFile(
        file().name(),
        file().lead(),
        file().member().<EdgeSyntax>map(in -> new ArchivedGraph.Syntax(in, syntax)).orElse(syntax),
        doubts);
  }

  /** Whether it has a format of its own, or is a table whose ends are numbers or are named. */
  boolean looksLikeAGraph() {
    if (!file().isTable()) {
      return file().format() != GraphFormat.NODE_LINK || Recognition.isLaterGraph(file().leading());
    }
    TableLayout layout = file().layout();
    return !layout.textNames() || layout.ends().namedIn(layout.header());
  }

  /** Throws {@link BadInput} if it is a table whose first rows are no edges. */
  void checkFirstRows() {
    if (file().isTable()) {
      TableLayout layout = file().layout();
      layout.edgesIn(file().sample()).stream()
          .filter(row -> !layout.namesOneVertex(row))
          .forEach(row -> layout.check(row, file().name()));
    }
  }

  private OpenedGraph file() {
    if (opened == null) {
      opened = new OpenedGraph(name, parts, reading);
    }
    return opened;
  }

  private void refuseFurtherColumns() {
    Columns columns = reading.columns();
    if (columns != null && !columns.further().isEmpty()) {
      throw new BadInput(
          name,
          0,
          "--columns "
              + columns
              + " names a gap or colours, which are read only under --rule recolour");
    }
  }

  private boolean couldListCliques() {
    return opened != null
        && parts.size() == 1
        && reading.format() == null
        && reading.columns() == null
        && (opened.isTable() || opened.format() == GraphFormat.COUNTED_EDGES)
        && opened.sample().rows().stream().anyMatch(row -> row.filledWidth() > 2)
        && opened.sample().rows().stream()
            .limit(LINES_OF_HEADING)
            .noneMatch(row -> EndColumns.areSurelyNamed(row.cells()));
  }

  private Conflicts conflicts(boolean hasColours) {
    GraphFormat format = file().format();
    if (format == GraphFormat.FCC) {
      if (!hasColours) {
        throw new BadInput(
            file().name(), 1, "these are the FCC's constraints on channels; give --rule recolour");
      }
      return FccConstraints.read(file().leading()).withWarnings(file().doubts());
    }
    EdgeAttributes attributes = new EdgeAttributes(hasColours, reading.columns());
    NamedGraph named = graph(attributes, hasColours);
    if (format == GraphFormat.PARQUET) {
      ParquetEdges ends = ParquetEdges.of(file().leading(), reading.columns());
      return ConflictTable.read(
          named,
          ends.sheetOf(file().leading()),
          List.of(),
          () -> file().parts().stream().map(ends::sheetOf).toList(),
          Optional.empty(),
          reading,
          hasColours);
    }
    if (file().isTable() || (format == GraphFormat.KONECT && !isCounted(named))) {
      return ofTable(named, attributes, hasColours);
    }
    List<String> warnings =
        hasColours && isCounted(named)
            ? RowValues.ofLines(file().leading(), (LineSyntax) syntax(), named, attributes)
            : List.of();
    return attributes.on(named, file().name(), format).withWarnings(warnings);
  }

  /** Whether the file has an edge on each line, under a header that counts its vertices. */
  private boolean isCounted(NamedGraph named) {
    return switch (file().format()) {
      case DIMACS, MATRIX_MARKET, COUNTED_EDGES -> true;
      case KONECT -> named.ids() instanceof VertexIds.Range;
      default -> false;
    };
  }

  private Conflicts ofTable(NamedGraph named, EdgeAttributes attributes, boolean hasColours) {
    TableLayout layout = file().layout();
    List<TableRow> rows = layout.edgesIn(file().sample());
    List<ByteSource> ofEdges =
        file().parts().stream().filter(part -> !VertexList.isOne(part)).toList();
    if (hasColours && layout.beginsWithEnds() && rows.stream().anyMatch(RowValues::isAnnotated)) {
      ofEdges.forEach(part -> RowValues.ofTable(part, layout.dialect(), named, attributes));
      return attributes.on(named, file().name(), file().format());
    }
    Function<ByteSource, ConflictTable.Sheet> sheetOf =
        part ->
            ConflictTable.Sheet.of(
                part,
                part.equals(file().leading())
                    ? layout
                    : layout.forPart(TableSample.of(Head.of(part))));
    return ConflictTable.read(
        named,
        sheetOf.apply(file().leading()),
        rows,
        () -> ofEdges.stream().map(sheetOf).toList(),
        Optional.ofNullable(plain).flatMap(found -> found.on(named)),
        reading,
        hasColours);
  }

  private NamedGraph graph(EdgeAttributes attributes, boolean hasColours) {
    List<String> doubts = file().doubts();
    try {
      EdgeSyntax syntax = syntax();
      plain = hasColours && syntax instanceof EdgeList list ? plainExclusions(list) : null;
      return WholeScan.read(
          new EdgeFile(file().name(), file().lead(), plain == null ? syntax : plain, doubts),
          file().parts());
    } catch (NotSplittable whole) {
      plain = null;
      try {
        return readWhole(attributes).withWarnings(doubts);
      } catch (BadInput bad) {
        throw doubts.isEmpty()
            ? bad
            : new BadInput(file().name(), bad.line(), bad.fault() + "; see also " + doubts.get(0));
      }
    }
  }

  private @Nullable PlainExclusions plainExclusions(EdgeList list) {
    ConflictTable.Sheet sheet = ConflictTable.Sheet.of(file().leading(), list.layout());
    EdgeColumns columns = ConflictTable.columnsOf(sheet, reading.columns(), true);
    return columns.further().size() == 2
            && file().parts().size() == 1
            && !list.layout().dialect().wrapped()
        ? new PlainExclusions(list, columns.used())
        : null;
  }

  private EdgeSyntax syntax() {
    ByteSource lead = file().leading();
    return switch (file().format()) {
      case DIMACS -> Dimacs.of(lead);
      case MATRIX_MARKET -> MatrixMarket.of(lead);
      case KONECT -> Konect.of(lead, file().head());
      case COUNTED_EDGES -> CountedEdges.of(file().sample());
      case PARQUET -> ParquetEdges.of(lead, reading.columns());
      case EDGES, NAMES -> EdgeList.of(file().sample(), file().layout());
      default -> throw new NotSplittable("its format is " + file().format().label());
    };
  }

  private NamedGraph readWhole(EdgeAttributes attributes) {
    OpenedGraph file = file();
    ByteSource lead = file.leading();
    return switch (file.format()) {
      case EDGES, NAMES, KONECT ->
          EdgeTable.read(file.name(), file.parts(), file.lead(), file.layout());
      case PARQUET -> ParquetEdges.readNames(file.name(), file.parts(), reading.columns());
      case ADJACENCY_LIST -> AdjacencyList.read(lead, file.sample());
      case ADJACENCY_MATRIX -> AdjacencyMatrix.read(lead, file.sample().dialect(), attributes);
      case CLIQUES -> Cliques.read(lead, file.head());
      case METIS -> Metis.read(lead, attributes);
      case GRAPH6 -> Graph6.read(lead);
      case PLANAR_CODE -> PlanarCode.read(lead);
      case TGF -> Tgf.read(lead, reading, attributes);
      case GAL -> SpatialWeights.readGal(lead, reading);
      case GWT -> SpatialWeights.readGwt(lead, attributes);
      default ->
          DeclaredNodes.of(lead, file.format(), false, attributes).orElseThrow().build(reading);
    };
  }
}
