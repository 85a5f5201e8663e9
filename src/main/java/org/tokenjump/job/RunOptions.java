package org.tokenjump.job;

import static org.tokenjump.solver.internal.options.Option.Stored.ALWAYS;
import static org.tokenjump.solver.internal.options.Option.Stored.UNLESS_DEFAULT;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tokenjump.dataset.Units;
import org.tokenjump.io.graph.GraphFormat;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.PlanColumns;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.KernelKind;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Option;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.RunJson;

/** Declares the options of a run that say how its graphs are read and placed. */
public final class RunOptions {
  public static final Option<GraphFormat> GRAPH_FORMAT =
      new Option<>(
          Reading.FORMAT,
          Option.Type.of("NAME", GraphFormat::parse, GraphFormat::label),
          null,
          UNLESS_DEFAULT,
          "Where content and ending leave doubt: edges, names, counted-edges, adjacency-list, adjacency-matrix, dimacs, metis, matrix-market, konect, graph6, planar-code, graphml, gexf, gml, dot, node-link, pajek, tgf, gal, gwt, parquet, cliques or fcc; or node-ids or node-labels, where nodes have both.");
  public static final Option<Columns> COLUMNS =
      new Option<>(
          Reading.COLUMNS,
          Option.Type.of("U,V", Columns::parse, Columns::toString),
          null,
          UNLESS_DEFAULT,
          "The columns of a table that hold an edge's ends, by header name or by position from 1. With recolour also U,V,GAP, or U,A,V,B for two choices that exclude each other; these may also be attributes of edges.");
  public static final Option<PlanColumns> PLAN_COLUMNS =
      new Option<>(
          Reading.PLAN_COLUMNS,
          Option.Type.of(
              "VERTEX,START,TARGET[,ALLOWED]", PlanColumns::parse, PlanColumns::toString),
          null,
          UNLESS_DEFAULT,
          "The names that a plan's header has for vertex, start, target and allowed.");

  public static final Option<Units.Placement> PLACEMENT =
      new Option<>(
          "placement",
          Option.Type.choice("placement", Units.Placement.values()),
          Units.Placement.AUTO,
          ALWAYS,
          "Where a graph is kernelized: auto (the default, by size), task or cluster.");
  public static final Option<GraphClass> ASSUME =
      new Option<>(
          "assume",
          Option.Type.of("CLASS", GraphClass::parse, GraphClass::toString),
          null,
          UNLESS_DEFAULT,
          "For --kernel paper on the cluster, where the class cannot be tested: planar or k3t=T.");

  /** Only a job file has this option. */
  public static final Option<String> COMMAND =
      new Option<>(
          "command",
          Option.Type.of("PROGRAM ARG...", Command::checked, text -> text),
          null,
          UNLESS_DEFAULT,
          "Another solver.");

  public static final List<Option<?>> OF_ONE_INSTANCE =
      joined(Options.OF_SOLVER, GRAPH_FORMAT, COLUMNS, PLAN_COLUMNS);

  public static final List<Option<?>> OF_READING =
      joined(
          JobOptions.ALL,
          Options.RULE,
          Options.AT_LEAST,
          Options.COLOURS,
          GRAPH_FORMAT,
          COLUMNS,
          PLAN_COLUMNS);
  public static final List<Option<?>> OF_BATCH = joined(OF_ONE_INSTANCE, PLACEMENT, ASSUME);
  public static final List<Option<?>> OF_SETTING = joined(OF_BATCH, COMMAND);

  public static final List<Option<?>> OF_CENSUS =
      List.of(
          Options.RULE,
          Options.AT_LEAST,
          Options.TIME_LIMIT,
          Options.MEMORY_LIMIT,
          GRAPH_FORMAT,
          COLUMNS);

  /** These options say which question a run answers, and about which graphs. */
  private static final List<Option<?>> QUESTION =
      joined(
          JobOptions.ALL,
          Options.RULE,
          Options.AT_LEAST,
          Options.COLOURS,
          Options.LONGEST,
          Options.PHASES,
          Options.PARKING,
          Options.EXPLAIN,
          GRAPH_FORMAT,
          COLUMNS,
          PLAN_COLUMNS);

  private RunOptions() {}

  public static boolean asksForKernel(Options options) {
    return options.get(Options.KERNEL) != KernelKind.NONE;
  }

  /** Whether the options ask the one question whose answer a kernel keeps. */
  public static boolean suitKernels(Options options) {
    boolean jumps =
        switch (options.rule().kind()) {
          case JUMP -> true;
          case SLIDE, ADD_REMOVE, RECOLOUR -> false;
        };
    return jumps && !options.get(Options.LONGEST) && !options.asksForPlanning();
  }

  public static Reading reading(Options options) {
    return new Reading(
        options.find(GRAPH_FORMAT).orElse(null),
        options.find(COLUMNS).orElse(null),
        options.find(PLAN_COLUMNS).orElse(null));
  }

  /** Returns the defaults, with the question that the run has answered. */
  public static Options questionOf(RunJson run) {
    return storedIn(run, QUESTION);
  }

  /** Returns the defaults, with those of some options that a run has stored. */
  public static Options storedIn(RunJson run, List<Option<?>> declared) {
    Map<String, String> stored = run.options();
    return Options.DEFAULTS.withEach(
        declared, (option, read) -> Optional.ofNullable(stored.get(option.name())).map(read));
  }

  private static List<Option<?>> joined(List<Option<?>> first, Option<?>... more) {
    return Stream.concat(first.stream(), Arrays.stream(more)).toList();
  }
}
