package org.tokenjump.dataset;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.GraphFormat;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.graph.Recognition;
import org.tokenjump.io.instance.InstanceList;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.io.instance.TokenCursor;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Glob;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/**
 * Goes through the inputs, and enters what they hold in a catalog. It opens only lists, and files
 * whose names leave doubt.
 */
final class InputScanner {
  private final Catalog found;
  private final Storage storage;
  private final String excluded;
  private final Folders folders;
  private final Set<String> graphPaths = new HashSet<>();
  private final Deque<String> ancestors = new ArrayDeque<>();
  private final Map<SourceFile, Context> unused = new LinkedHashMap<>();

  /**
   * Where the search is.
   *
   * @param ofInput the prefix of the input. JSON Lines ids get this alone, and not their folders
   * @param inRun whether this is within a folder that this program wrote
   */
  private record Context(String prefix, String ofInput, Reading reading, boolean inRun) {
    Context below(String folders) {
      return new Context(prefix + folders, ofInput, reading, inRun);
    }

    boolean stated() {
      return reading.speaksOfGraphs();
    }
  }

  InputScanner(Catalog found, Storage storage, String excluded) {
    this.found = found;
    this.storage = storage;
    this.excluded = excluded;
    this.folders = new Folders(storage, found.discovery());
  }

  void run(List<Manifest.Input> inputs, Reading reading) {
    inputs.forEach(input -> folders.expect(Reading.of(input.reading()).or(reading).aboutPlans()));
    inputs.stream()
        .distinct()
        .forEach(
            input ->
                addInput(
                    input.path(),
                    new Context(
                        input.prefix(),
                        input.prefix(),
                        Reading.of(input.reading()).or(reading),
                        false)));
    unused.forEach(this::settle);
  }

  private void addInput(String path, Context place) {
    Optional<SourceFile> literal = storage.find(path);
    if (literal.isPresent()) {
      add(literal.get(), place, true);
      return;
    }
    Glob glob = Glob.of(storage, path);

    for (SourceFile match : glob.matches()) {
      if (found.discovery().sees(match)) {
        String below = match.path().substring(glob.base().length());
        add(
            match,
            place.below(
                isSearched(match) ? below + "/" : below.substring(0, below.lastIndexOf('/') + 1)),
            false);
      }
    }
  }

  private boolean isSearched(SourceFile file) {
    return file.folder()
        && !PartFolder.isOne(file, folders)
        && !PartFolder.holdsTokens(file, folders);
  }

  private void add(SourceFile file, Context place, boolean named) {
    if (rejectIfClosed(file, place)) {
      return;
    }
    if (isSearched(file)) {
      search(file.path(), place);
    } else if (addIfInstances(file, place)) {
      return;
    } else if (!file.folder() && new ListFile(file, folders).isOne()) {
      addList(new ListFile(file, folders), place);
    } else {
      addTokensOf(file, place, named);
    }
  }

  /**
   * A folder or a JSON Lines file that cannot be opened has one record for all that it may hold.
   */
  private boolean rejectIfClosed(SourceFile file, Context place) {
    Optional<String> fault =
        file.fault()
            .filter(unused -> file.folder() || FileName.of(file.name()).ending().equals("jsonl"));
    if (fault.isPresent() && found.files.put(file.path(), file) == null) {
      reject(place.prefix + file.name(), Storage.display(file.path()), 0, fault.get());
    }
    return fault.isPresent();
  }

  private void addTokensOf(SourceFile graph, Context place, boolean named) {
    List<SourceFile> own = folders.around(graph).tokenFilesOf(graph, place.stated());
    own.forEach(tokens -> addIfInstances(tokens, place));
    if (own.isEmpty()
        && named
        && !folders.hasTokensWithin(graph)
        && DataSets.partsOf(graph, folders).isEmpty()) {
      if (found.takesLoneGraphs) {
        found.loneGraphs.add(folders.around(graph).graphAt(graph).with(place.reading));
        return;
      }
      throw new CannotRun(
          Storage.display(graph.path())
              + (folders.around(graph).isGraph(graph)
                      || Recognition.isGraph(storage.source(graph), true)
                      || folders.around(graph).isLaterGraph(graph)
                  ? " has no token file; put "
                      + FileName.of(graph.name()).stem()
                      + "_01.dat beside it"
                  : " is not a graph, a token file (.dat), a plan (.plan.csv), JSON Lines (.jsonl), a data set of instances or a list of instances"));
    }
    if (own.isEmpty()) {
      unused.putIfAbsent(graph, place);
    }
  }

  private void search(String path, Context outer) {
    String canonical = storage.canonical(path);
    if (ancestors.contains(canonical) || (!ancestors.isEmpty() && canonical.equals(excluded))) {
      return;
    }
    ancestors.push(canonical);
    List<SourceFile> listing = folders.listing(path);
    boolean isRun =
        listing.stream().anyMatch(file -> file.name().equals(RunJson.FILE))
            && RunJson.read(storage, path).isPresent();
    Context place = new Context(outer.prefix, outer.ofInput, outer.reading, outer.inRun || isRun);
    for (SourceFile file : listing) {
      if (isRun && file.folder() && file.name().matches("_.*|" + RunFolder.RESULTS)) {
        continue;
      }
      if (rejectIfClosed(file, place)) {
        continue;
      }
      if (file.folder() && (!found.discovery().looksInside() || isSearched(file))) {
        search(file.path(), place.below(file.name() + "/"));
      } else if (!addIfInstances(file, place)) {
        unused.putIfAbsent(file, place);
      }
    }
    ancestors.pop();
  }

  /**
   * Once all is searched: a file that no instance uses may hold its own tokens, or a row for each
   * instance.
   */
  private void settle(SourceFile file, Context place) {
    if (found.files.containsKey(file.path()) || graphPaths.contains(file.path())) {
      return;
    }
    if (folders.hasTokensWithin(file)) {
      addPair(
          new WorkUnit.TokenFile(
              place.prefix + FileName.of(file.name()).stem(),
              file.path(),
              List.of(file),
              TokenCursor.Source.GRAPH,
              false),
          folders.around(file).graphAt(file),
          place,
          Storage.display(file.path()),
          0);
    } else if (DataSets.enter(file, place.prefix, place.ofInput, folders, found)) {
      return;
    } else if (found.takesLoneGraphs && folders.around(file).isAnyGraph(file)) {
      found.loneGraphs.add(folders.around(file).graphAt(file).with(place.reading));
    } else if (!place.inRun) {
      found.leftovers.add(file, folders);
    }
  }

  private boolean addIfInstances(SourceFile file, Context place) {
    FileName name = found.discovery().nameOf(file.name());
    if (!file.folder() && name.ending().equals("jsonl")) {
      found.files.put(file.path(), file);
      boolean sampled =
          name.stem().startsWith("part-")
              && RunJson.read(storage, Storage.parent(file.path()).orElseThrow())
                  .filter(run -> run.command().equals(Catalog.SAMPLE))
                  .isPresent();
      found.jsonFiles.add(new WorkUnit.JsonFile(file, place.ofInput, sampled));
      return true;
    }
    if (!folders.around(file).isInstance(file)) {
      return false;
    }
    String stem = folders.stemOf(file);
    List<GraphFile> graphs = folders.around(file).graphsFor(stem, place.stated());
    String shown = Storage.display(file.path());
    String incomplete =
        file.folder() && folders.isPlan(file) ? folders.around(file).graphAt(file).fault() : "";
    if (graphs.size() == 1 && incomplete.isEmpty()) {
      addPair(folders.tokensAt(place.prefix + stem, file), graphs.get(0), place, shown, 0);
    } else if (found.files.put(file.path(), file) == null) {
      graphs.forEach(graph -> graphPaths.add(graph.path()));
      String fault =
          graphs.isEmpty()
              ? "there is no graph for this "
                  + (folders.isPlan(file)
                      ? "plan; NAME.plan.csv and NAME_anything.plan.csv need NAME.csv,"
                      : "token file; NAME.dat and NAME_anything.dat need NAME.col,")
                  + " or another graph file NAME, beside them; for an unknown ending give --graph-format"
              : "it could belong to any of "
                  + graphs.stream().map(graph -> Storage.name(graph.path())).toList()
                  + "; keep one";
      reject(place.prefix + stem, shown, 1, incomplete.isEmpty() ? fault : incomplete);
    }
    return true;
  }

  private void addList(ListFile list, Context place) {
    found.files.put(list.file().path(), list.file());
    String shown = Storage.display(list.file().path());
    for (InstanceList.FilePair entry : list.entries()) {
      long line = entry.line();
      if (entry.tokens().isEmpty()) {
        reject(
            place.prefix + list.file().name() + ":" + line,
            shown,
            line,
            "expected a line 'graph.col,tokens.dat'");
        continue;
      }
      Optional<SourceFile> tokens = list.resolve(entry.tokens());
      String id =
          place.prefix
              + (tokens.filter(folders::isPlan).isPresent()
                      ? PlanTable.stemOf(entry.tokens())
                      : FileName.of(entry.tokens()).stem())
                  .replaceFirst("^(\\./)+", "");
      Optional<GraphFile> graph =
          list.resolve(entry.graph())
              .filter(file -> !isSearched(file))
              .map(file -> folders.around(file).graphAt(file));

      if (graph.isPresent() && tokens.isPresent()) {
        addPair(folders.tokensAt(id, tokens.get()), graph.get(), place, shown, line);
      } else {
        reject(
            id,
            shown,
            line,
            "there is no file " + (graph.isEmpty() ? entry.graph() : entry.tokens()));
      }
    }
  }

  private void reject(String id, String file, long line, String fault) {
    found.readyUnits.add(new WorkUnit.Rejected(id, file, line, fault));
  }

  private void addPair(
      WorkUnit.TokenFile tokens, GraphFile graph, Context place, String file, long line) {
    tokens.parts().forEach(part -> found.files.put(part.path(), part));
    graphPaths.add(graph.path());
    found.discovery().partsOf(graph).forEach(part -> found.files.put(part.path(), part));
    String where = line == 0 ? file : file + ":" + line;
    String first = found.placeOfId.putIfAbsent(tokens.id(), where);
    // What generate wrote leaves no doubt, whatever is said of other files.
    Reading reading =
        place.inRun && graph.path().endsWith(".edges")
            ? new Reading(GraphFormat.EDGES, null, place.reading.planColumns())
            : place.reading;
    if (first == null) {
      found.tokenFiles.computeIfAbsent(graph.with(reading), key -> new ArrayList<>()).add(tokens);
    } else if (!first.equals(where)) {
      reject(
          tokens.id(), file, Math.max(1, line), WorkUnit.Rejected.repeatedId(tokens.id(), first));
    }
  }
}
