package org.tokenjump.io.graph;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.parquet.ParquetRows;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.EndColumns;
import org.tokenjump.io.table.Table;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.EdgeSink;

/**
 * A Parquet table of edges, whose row groups are read apart. Each part has its ends under the same
 * two names.
 */
record ParquetEdges(String source, String target, List<String> doubts) implements EdgeSyntax {
  static ParquetEdges of(ByteSource file, @Nullable Columns stated) {
    try (ParquetRows rows = new ParquetRows(file, 0, 0)) {
      List<String> names = rows.names();
      EndColumns ends =
          stated == null
              ? endsOf(rows)
              : stated
                  .in(names)
                  .orElseThrow(
                      () ->
                          new BadInput(
                              file.name(),
                              1,
                              "--columns " + stated + " names no two of the columns " + names));
      rows.choose(ends.source(), ends.target());
      String source = names.get(ends.source());
      String target = names.get(ends.target());
      return new ParquetEdges(
          source,
          target,
          !ends.inDoubt()
              ? List.of()
              : List.of(
                  BadInput.locate(
                      file.name(),
                      0,
                      "the columns '"
                          + source
                          + "' and '"
                          + target
                          + "' are taken for the ends of an edge; say which they are with --columns U,V")));
    }
  }

  /** An index from pandas is an end if the other columns do not hold both. */
  private static EndColumns endsOf(ParquetRows rows) {
    List<String> names = rows.names();
    EndColumns stored = EndColumns.choose(names, List.of(TableRow.of(rows.examples())));
    if (stored.last() >= names.size() || stored.namedIn(names)) {
      return stored;
    }
    int[] index = rows.indexNames().stream().mapToInt(names::indexOf).toArray();
    boolean lacksAnEnd =
        EndColumns.isAttribute(names.get(stored.target()))
            || rows.examples().get(stored.target()).equals(ParquetRows.OTHER);
    if (index.length == 0) {
      return stored;
    }
    if (index.length == 2
        && (lacksAnEnd
            || new EndColumns(index[0], index[1], false).namedIn(names)
            || stored.target() == index[0])) {
      return new EndColumns(
          index[0], index[1], !new EndColumns(index[0], index[1], false).namedIn(names));
    }
    EndColumns withIndex = new EndColumns(index[0], 0, false);
    if (index[0] > 0 && (withIndex.namedIn(names) || lacksAnEnd)) {
      return new EndColumns(index[0], 0, !withIndex.namedIn(names));
    }
    boolean named = !names.get(index[0]).startsWith("__index_level_");
    return new EndColumns(
        stored.source(), stored.target(), stored.inDoubt() || (named && names.size() > 2));
  }

  static NamedGraph readNames(String name, List<ByteSource> parts, @Nullable Columns stated) {
    ParquetEdges table = of(parts.get(0), stated);
    NamesBuilder graph = new NamesBuilder(name);
    for (ByteSource part : parts) {
      try (ParquetRows rows = new ParquetRows(part, 0, Long.MAX_VALUE)) {
        table.choose(rows, part);
        while (rows.next()) {
          graph.edge(rows.text(0), rows.text(1), rows.row());
        }
      }
    }
    if (graph.size() == 0) {
      throw EdgeFile.empty(name);
    }
    return graph.build(table.doubts);
  }

  ConflictTable.Sheet sheetOf(ByteSource part) {
    Table table = Table.Parquet.of(part);
    return new ConflictTable.Sheet(
        table,
        new EndColumns(table.header().indexOf(source), table.header().indexOf(target), false));
  }

  boolean choose(ParquetRows rows, ByteSource part) {
    if (!rows.names().contains(source) || !rows.names().contains(target)) {
      rows.close();
      throw new BadInput(
          part.name(), 1, "this part lacks the column '" + source + "' or '" + target + "'");
    }
    return rows.choose(rows.names().indexOf(source), rows.names().indexOf(target));
  }

  @Override
  public EdgeSyntax forPart(ByteSource part) {
    return new ParquetEdges(source, target, List.of());
  }

  @Override
  public Scan open(ByteSource file, long begin, long end) {
    ParquetRows rows = new ParquetRows(file, begin, end);
    if (choose(rows, file)) {
      rows.close();
      throw new NotSplittable("its vertices have text names");
    }
    return new Scan() {
      @Override
      public boolean next(int most, EdgeTally tally, EdgeSink sink) {
        for (int i = 0; i < most; i++) {
          if (!rows.next()) {
            return false;
          }
          long first = rows.integer(0);
          long second = rows.integer(1);
          tally.lines = rows.row();
          tally.count(first, second, rows.row());
          sink.edge(first, second);
        }
        return true;
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }

  @Override
  public Conclusion conclude(String file, EdgeTally tally, Distinct distinct) {
    return new Conclusion(
        DeclaredIds.NONE, Stream.concat(doubts.stream(), tally.warnings(file).stream()).toList());
  }
}
