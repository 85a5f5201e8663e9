package org.tokenjump.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.dataset.Units;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.job.RunOptions;
import org.tokenjump.model.Problem;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.Storage;
import org.tokenjump.testing.Cli;

/** An instance of a finished run, with the run's options, that took long to decide or prove. */
record Slowest(String id, long millis, Options options, WorkUnit.Files files) {
  /** Under --shortest, a YES counts only if it is proven optimal. */
  static List<Slowest> among(List<String> runs, int count) {
    return runs.stream()
        .flatMap(Slowest::settledIn)
        .sorted(Comparator.comparingLong(Slowest::millis).reversed())
        .filter(firstOfItsId())
        .limit(count)
        .toList();
  }

  private static Predicate<Slowest> firstOfItsId() {
    Set<String> seen = new HashSet<>();
    return instance -> seen.add(instance.id);
  }

  private static Stream<Slowest> settledIn(String folder) {
    Storage storage = Storage.withoutSpark();
    RunJson run = RunJson.read(storage, storage.qualify(folder)).orElseThrow();
    Options options =
        Options.DEFAULTS.withEach(
            Options.OF_SOLVER,
            (option, read) -> Optional.ofNullable(run.options().get(option.name())).map(read));
    Catalog catalog =
        Catalog.of(
            storage,
            run.inputs(),
            storage.qualify(folder),
            Discovery.of(run),
            RunOptions.reading(options));
    Map<String, JsonNode> records = Cli.records(folder);
    List<Slowest> settled = new ArrayList<>();
    for (WorkUnit unit : Units.cut(catalog, Units.Placement.TASK, List.of()).all()) {
      WorkUnit.Files files = (WorkUnit.Files) unit;
      for (WorkUnit.TokenFile file : files.tokenFiles()) {
        JsonNode record = records.get(file.id());
        if (isSettled(record, options)) {
          settled.add(
              new Slowest(
                  file.id(),
                  record.path("millis").asLong(),
                  options,
                  new WorkUnit.Files(files.graph(), List.of(file), false, List.of())));
        }
      }
    }
    return settled.stream();
  }

  static boolean isSettled(JsonNode record, Options options) {
    String verdict = record.path("verdict").asText();
    return verdict.equals("NO")
        || (verdict.equals("YES")
            && (!options.get(Options.SHORTEST) || record.path("optimal").asBoolean()));
  }

  Problem load() {
    List<Problem> loaded = new ArrayList<>();
    files.forEach(
        Storage.withoutSpark(), item -> loaded.add(item.loader().apply(options.rule()).instance()));
    return loaded.get(0);
  }
}
