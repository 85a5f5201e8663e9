package org.tokenjump.cli;

import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.job.Settings;
import picocli.CommandLine.Option;

/** The options of every command that reads graphs. */
final class ReadingFlags {
  @Option(
      names = "--graph-format",
      paramLabel = "NAME",
      description =
          "Where content and ending leave doubt: edges, names, counted-edges, adjacency-list, adjacency-matrix, dimacs, metis, matrix-market, konect, graph6, planar-code, graphml, gexf, gml, dot, node-link, pajek, tgf, gal, gwt or parquet; or node-ids or node-labels, where nodes have both.")
  private @Nullable String graphFormat;

  @Option(
      names = "--columns",
      paramLabel = "U,V",
      description =
          "The columns of a table that hold an edge's ends, by header name or by position from 1.")
  private @Nullable String columns;

  Settings on(Settings settings) {
    return SolverFlags.apply(
        SolverFlags.apply(settings, Reading.FORMAT, graphFormat), Reading.COLUMNS, columns);
  }
}
