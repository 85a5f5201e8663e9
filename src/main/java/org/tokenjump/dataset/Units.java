package org.tokenjump.dataset;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.NotSplittable;
import org.tokenjump.model.Labelled;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.StoredRun;

/**
 * The units of a run, each of which is the work of one task. They depend on the inputs and the
 * placement alone, not on the cluster. A run stores them, and finds its finished work by their
 * numbers.
 */
public record Units(List<WorkUnit> all) {
  /** Under {@code auto}, a graph with more text than this is kernelized on the cluster. */
  private static final long LARGEST_IN_TASK = 256L << 20;

  private static final Duration COARSEST_FILE_TIME = Duration.ofSeconds(2);
  private static final int TASKS_AIMED_AT = 1024;
  private static final int MOST_FILES_IN_UNIT = 256;

  /** Where a graph is kernelized. */
  public enum Placement implements Labelled {
    AUTO,
    TASK,
    CLUSTER
  }

  /**
   * A unit as a run stores it, in the one component that is not null. The names of these
   * components, and of theirs, are part of the format.
   */
  record Stored(
      WorkUnit.@Nullable Files files,
      WorkUnit.@Nullable Lines lines,
      WorkUnit.@Nullable Rejected rejected) {
    static Stored of(WorkUnit unit) {
      return new Stored(
          unit instanceof WorkUnit.Files files ? files : null,
          unit instanceof WorkUnit.Lines lines ? lines : null,
          unit instanceof WorkUnit.Rejected rejected ? rejected : null);
    }

    WorkUnit unit() {
      return files != null ? files : lines != null ? lines : requireNonNull(rejected);
    }
  }

  /** Returns the units that a run has stored. If it has none yet, they are cut and stored now. */
  public static Units of(RunFolder run, Supplier<Units> cut) {
    return new Units(
        run.units(Stored.class, () -> cut.get().all.stream().map(Stored::of).toList()).stream()
            .map(Stored::unit)
            .toList());
  }

  public static Units cut(Catalog catalog, Placement placement, List<WorkUnit> lineUnits) {
    List<WorkUnit> units = new ArrayList<>();
    int perUnit =
        Math.max(1, Math.min(MOST_FILES_IN_UNIT, catalog.tokenFileIds().size() / TASKS_AIMED_AT));
    catalog.tokenFiles.forEach(
        (graph, all) -> {
          boolean large =
              placement == Placement.AUTO && graph.textBytes(catalog.discovery()) > LARGEST_IN_TASK;
          boolean onCluster =
              (placement == Placement.CLUSTER || large) && catalog.discovery().maySplit(graph);
          all.stream()
              .filter(file -> onCluster && file.isPlan())
              .forEach(
                  plan ->
                      units.add(
                          new WorkUnit.Files(graph, List.of(plan), false, List.of())
                              .inTask(new NotSplittable("it has a plan table"))));
          List<WorkUnit.TokenFile> files =
              all.stream().filter(file -> !onCluster || !file.isPlan()).toList();
          int step = onCluster ? files.size() : perUnit;
          for (int i = 0; i < files.size(); i += step) {
            units.add(
                new WorkUnit.Files(
                    graph,
                    List.copyOf(files.subList(i, Math.min(files.size(), i + step))),
                    onCluster,
                    List.of()));
          }
        });
    units.addAll(catalog.readyUnits);
    units.addAll(lineUnits);
    if (units.isEmpty()) {
      throw new CannotRun(
          "the inputs hold no instances: their JSON Lines files are empty, or their data sets have no rows");
    }
    return new Units(units);
  }

  /**
   * Returns the numbers of the units whose token files and graphs an earlier run has read just as
   * they are now. A file system may round its times, so a file must be a little older than that
   * run.
   */
  public BitSet untouchedSince(StoredRun earlier) {
    Instant before = earlier.description().started().minus(COARSEST_FILE_TIME);
    Map<WorkUnit.TokenFile, GraphFile> graphs = new HashMap<>();
    RunFolder.storedUnits(earlier.storage(), earlier.path(), Stored.class)
        .orElse(List.of())
        .stream()
        .flatMap(stored -> Stream.ofNullable(stored.files))
        .forEach(unit -> unit.tokenFiles().forEach(tokens -> graphs.put(tokens, unit.graph())));
    BitSet untouched = new BitSet();
    for (int i = 0; i < all.size(); i++) {
      untouched.set(
          i,
          all.get(i) instanceof WorkUnit.Files unit
              && unit.tokenFiles().stream()
                  .allMatch(tokens -> unit.graph().equals(graphs.get(tokens)))
              && Stream.concat(
                      unit.graph().parts().stream(),
                      unit.tokenFiles().stream().flatMap(tokens -> tokens.parts().stream()))
                  .allMatch(file -> file.isUntouchedSince(before)));
    }
    return untouched;
  }

  public static String nameOf(int unit) {
    return String.format(Locale.ROOT, "part-%05d", unit);
  }

  public long instances() {
    return all.stream().mapToLong(WorkUnit::size).sum();
  }
}
