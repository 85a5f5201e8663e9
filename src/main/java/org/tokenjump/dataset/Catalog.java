package org.tokenjump.dataset;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.InstanceRows;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/** The instances that the inputs hold, as far as names and listings tell. */
public final class Catalog {
  /** The command in the run.json of a sampled collection. */
  public static final String SAMPLE = "sample";

  final Map<GraphFile, List<WorkUnit.TokenFile>> tokenFiles = new LinkedHashMap<>();

  /** These need no cutting: instances that are known to be bad, and the lines of a stored run. */
  final List<WorkUnit> readyUnits = new ArrayList<>();

  final Set<WorkUnit.JsonFile> jsonFiles = new LinkedHashSet<>();

  /** This maps the id of each token file to the place where the file stands. */
  final Map<String, String> placeOfId = new HashMap<>();

  final Map<String, SourceFile> files = new LinkedHashMap<>();
  private List<Manifest.Input> inputs = List.of();
  final Leftovers leftovers = new Leftovers();
  final Set<GraphFile> loneGraphs = new LinkedHashSet<>();
  boolean takesLoneGraphs;
  private final Storage storage;
  private final Discovery discovery;

  private Catalog(Storage storage, Discovery discovery) {
    this.storage = storage;
    this.discovery = discovery;
  }

  /** Searches the inputs for all that can be read, which includes graphs without tokens. */
  public static Catalog ofAllFiles(Storage storage, List<Manifest.Input> inputs, Reading reading) {
    Catalog catalog = new Catalog(storage, Discovery.CURRENT);
    catalog.takesLoneGraphs = true;
    new InputScanner(catalog, storage, "").run(inputs, reading);
    return catalog;
  }

  /** Searches the inputs, but not the folder {@code out} within them. */
  public static Catalog of(
      Storage storage,
      List<Manifest.Input> inputs,
      String out,
      Discovery discovery,
      Reading reading) {
    Catalog catalog = new Catalog(storage, discovery);
    catalog.inputs = inputs;
    new InputScanner(catalog, storage, storage.canonical(out)).run(inputs, reading);
    if (catalog.tokenFiles.isEmpty()
        && catalog.readyUnits.isEmpty()
        && catalog.jsonFiles.isEmpty()) {
      throw new CannotRun(
          "found no instances in "
              + inputs.stream().map(input -> Storage.display(input.path())).toList()
              + "; they are .dat files beside their graphs, lines of .jsonl files, rows of JSON or Parquet with edges, start and target, or lines of a list file"
              + catalog.notes().stream().map(note -> ". " + note).collect(Collectors.joining()));
    }
    return catalog;
  }

  /**
   * Takes the instances from the units that another release has stored in a run, if that run is
   * about just these inputs.
   */
  public Catalog asFoundBy(String run) {
    Optional<List<Units.Stored>> stored =
        RunJson.read(storage, run)
            .filter(
                json ->
                    json.mayHaveSeenOtherFiles()
                        && json.inputs().equals(inputs)
                        && Manifest.changeIn(files(), json, run, storage).isEmpty())
            .flatMap(json -> RunFolder.storedUnits(storage, run, Units.Stored.class));
    if (stored.isPresent()) {
      Stream.of(tokenFiles.keySet(), readyUnits, jsonFiles, placeOfId.keySet())
          .forEach(Collection::clear);
      stored.get().forEach(unit -> restore(unit.unit()));
    }
    return this;
  }

  private void restore(WorkUnit unit) {
    if (unit instanceof WorkUnit.Files own) {
      tokenFiles.computeIfAbsent(own.graph(), unused -> new ArrayList<>()).addAll(own.tokenFiles());
      own.tokenFiles().forEach(file -> placeOfId.put(file.id(), Storage.display(file.path())));
    } else {
      readyUnits.add(unit);
    }
  }

  public Discovery discovery() {
    return discovery;
  }

  /** What was found and is not used. */
  public List<String> notes() {
    return leftovers.notes();
  }

  /** The graphs that no instance uses, if those were asked for. */
  public List<GraphFile> loneGraphs() {
    return List.copyOf(loneGraphs);
  }

  /** Visits every instance in this JVM, without Spark. */
  public void forEach(Consumer<WorkUnit.Item> action) {
    forEachSmall(Long.MAX_VALUE, () -> true, action);
  }

  /** Every file that an instance is read from. */
  public List<SourceFile> files() {
    return List.copyOf(files.values());
  }

  /** The ids of the instances that are token files. */
  public Set<String> tokenFileIds() {
    return placeOfId.keySet();
  }

  /**
   * Visits the instances in this JVM, without Spark, passing over graphs larger than so many bytes.
   */
  public void forEachSmall(long graphBytes, BooleanSupplier more, Consumer<WorkUnit.Item> action) {
    tokenFiles.forEach(
        (graph, list) -> {
          if (graph.textBytes() <= graphBytes) {
            new WorkUnit.Files(graph, list, false, List.of()).forEach(storage, action);
          }
        });
    for (WorkUnit.JsonFile json : jsonFiles) {
      try (InstanceRows lines = json.range(storage, 0, Long.MAX_VALUE)) {
        while (more.getAsBoolean() && lines.next()) {
          action.accept(json.item(lines, null));
        }
      }
    }
    readyUnits.stream()
        .takeWhile(unit -> more.getAsBoolean())
        .forEach(unit -> unit.forEach(storage, action));
  }
}
