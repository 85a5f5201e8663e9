package org.tokenjump.dataset;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.NotSplittable;
import org.tokenjump.model.Labelled;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.DiscoveryVersion;

/**
 * The units of a run. They depend on the inputs and the placement alone, not on the cluster, so a
 * resumed run finds the same units under the same names.
 */
public record Plan(List<WorkUnit> units) {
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

  public static Plan of(Catalog catalog, Placement placement, List<WorkUnit> lineUnits) {
    List<WorkUnit> units = new ArrayList<>();
    int perUnit =
        Math.max(1, Math.min(MOST_FILES_IN_UNIT, catalog.tokenFileIds().size() / TASKS_AIMED_AT));
    for (GraphFile graph : catalog.tokenFiles.keySet()) {
      List<WorkUnit.TokenFile> files = new ArrayList<>(catalog.tokenFiles.get(graph));
      boolean large =
          placement == Placement.AUTO && graph.textBytes(catalog.discovery()) > LARGEST_IN_TASK;
      // Whether a file can be split shows only when it is read. The first release went by its
      // ending.
      boolean onCluster =
          (placement == Placement.CLUSTER || large)
              && (catalog.discovery() != DiscoveryVersion.FIRST
                  || !FileName.of(graph.path()).ending().matches("g6|s6|graphml"));
      for (WorkUnit.TokenFile plan :
          onCluster ? List.copyOf(files) : List.<WorkUnit.TokenFile>of()) {
        if (plan.isPlan()) {
          files.remove(plan);
          units.add(
              new WorkUnit.Files(graph, List.of(plan), false, List.of())
                  .inTask(new NotSplittable("it has a plan table")));
        }
      }
      int step = onCluster ? files.size() : perUnit;
      for (int i = 0; i < files.size(); i += step) {
        List<WorkUnit.TokenFile> some = files.subList(i, Math.min(files.size(), i + step));
        units.add(new WorkUnit.Files(graph, List.copyOf(some), onCluster, List.of()));
      }
    }
    units.addAll(catalog.rejected);
    units.addAll(lineUnits);
    if (units.isEmpty()) {
      throw new CannotRun("the inputs hold no instances: their JSON Lines files are empty");
    }
    return new Plan(units);
  }

  public static String nameOf(int unit) {
    return String.format(Locale.ROOT, "part-%05d", unit);
  }

  public long instances() {
    return units.stream().mapToLong(WorkUnit::size).sum();
  }
}
