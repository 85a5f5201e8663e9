package org.tokenjump.dataset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.NotSplittable;
import org.tokenjump.model.Labelled;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.RunFolder;

/**
 * The units of a run, each of which is the work of one task. They depend on the inputs and the
 * placement alone, not on the cluster. A run stores them, and finds its finished work by their
 * numbers.
 */
public record Units(List<WorkUnit> all) {
  /** Under {@code auto}, a graph with more text than this is kernelized on the cluster. */
  private static final long LARGEST_IN_TASK = 256L << 20;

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

  public static String nameOf(int unit) {
    return String.format(Locale.ROOT, "part-%05d", unit);
  }

  public long instances() {
    return all.stream().mapToLong(WorkUnit::size).sum();
  }
}
