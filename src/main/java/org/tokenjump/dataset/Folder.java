package org.tokenjump.dataset;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.graph.Recognition;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.io.instance.TokenLines;
import org.tokenjump.storage.SourceFile;

/**
 * Which files of one folder are graphs, and which graph each token file there belongs to. Files are
 * opened only in doubt.
 */
final class Folder {

  private static final String NEVER_GRAPHS =
      "dat|jsonl|out|log|cert|job|map|v|md|html?|json|png|pdf|svg|py|sh";

  /**
   * Among graphs of one name the earlier kind is taken, so that a newly known format changes no
   * pairing.
   */
  private enum Role {
    USUAL,
    TEXT,
    LATER,
    BY_CONTENT,
    NOTES,
    NONE
  }

  private final Folders folders;
  private final Discovery discovery;
  private final LaterGraphs later;
  private final Map<String, SourceFile> byName = new LinkedHashMap<>();
  private final Map<String, List<SourceFile>> byStem = new HashMap<>();
  private final Map<SourceFile, Boolean> tokensAsText = new HashMap<>();
  private final Map<SourceFile, Boolean> plans = new HashMap<>();

  /** These are the names that a file of tokens could belong to. */
  private final Set<String> withTokens = new HashSet<>();

  private final Map<SourceFile, Role> kinds = new HashMap<>();
  private final Map<SourceFile, GraphFile> graphs = new HashMap<>();

  Folder(Folders folders, String path) {
    this.folders = folders;
    this.discovery = folders.discovery();
    this.later = new LaterGraphs(folders, path);
    for (SourceFile file : folders.listing(path)) {
      byName.put(file.name(), file);
      FileName name = FileName.of(file.name());
      if (name.stem().contains(".plan")
          && name.ending().matches("dat|txt")
          && !folders.isNamedLikeAPlan(file.name())) {
        prefixesOf(name.stem()).forEach(withTokens::add);
      }
      stemsOf(file)
          .forEach(stem -> byStem.computeIfAbsent(stem, unused -> new ArrayList<>()).add(file));
    }
  }

  /** A file of an unknown ending goes by its whole name too, and KONECT's out.NAME by NAME. */
  private Set<String> stemsOf(SourceFile file) {
    FileName name = discovery.nameOf(file.name());
    if (discovery.hasGraphEnding(file.name())) {
      return Set.of(name.stem());
    }
    if (!discovery.looksInside() || name.ending().matches(NEVER_GRAPHS)) {
      return Set.of();
    }
    String whole =
        name.packed() ? file.name().substring(0, file.name().lastIndexOf('.')) : file.name();
    return new HashSet<>(List.of(name.stem(), whole, whole.replaceFirst("^out\\.", "")));
  }

  /** Whether its name, or for a folder its parts, make this a graph. */
  boolean isGraph(SourceFile file) {
    return file.folder()
        ? PartFolder.isOne(file, folders) && !isPlan(file)
        : discovery.hasGraphEnding(file.name()) && !isTokenFile(file);
  }

  /** Whether its content makes this a graph in a format that release 0.2.0 did not read. */
  boolean isLaterGraph(SourceFile file) {
    return later.isOne(file);
  }

  boolean isAnyGraph(SourceFile file) {
    return isGraph(file) || isLaterGraph(file);
  }

  GraphFile graphAt(SourceFile file) {
    return graphs.computeIfAbsent(
        file,
        unused -> {
          List<SourceFile> parts =
              file.folder() ? PartFolder.partsOf(file, folders) : withVertices(file);
          return new GraphFile(
              file.path(),
              parts,
              Reading.AUTO,
              file.folder() ? TableFolders.faultIn(file.path(), parts, folders) : "");
        });
  }

  private List<SourceFile> withVertices(SourceFile edges) {
    FileName name = FileName.of(edges.name());
    return !name.ending().equals("e")
        ? List.of(edges)
        : Stream.concat(
                Stream.of(edges),
                byName.values().stream()
                    .filter(
                        file ->
                            !file.folder()
                                && FileName.of(file.name()).stem().equals(name.stem())
                                && FileName.of(file.name()).ending().equals("v")))
            .toList();
  }

  /**
   * A graph or a token file may have a name like a plan's too. So where the other files leave
   * doubt, the header decides.
   */
  boolean isPlan(SourceFile file) {
    return folders.isNamedLikeAPlan(file.name())
        && (!file.folder() || PartFolder.isOne(file, folders))
        && plans.computeIfAbsent(
            file,
            unused -> {
              boolean hasGraph =
                  prefixesOf(PlanTable.stemOf(file.name()))
                      .anyMatch(
                          stem ->
                              Stream.concat(named(stem), later.named(stem)).findAny().isPresent());
              return (hasGraph
                      && !isText(file)
                      && !withTokens.contains(FileName.of(file.name()).stem()))
                  || (file.folder() ? PartFolder.partsOf(file, folders) : List.of(file))
                      .stream().anyMatch(folders::hasHeaderOfAPlan);
            });
  }

  boolean isTokenFile(SourceFile file) {
    if (isPlan(file)) {
      return true;
    }
    FileName name = discovery.nameOf(file.name());
    if (file.folder() || !discovery.looksInside() || !name.ending().equals("txt")) {
      return file.folder() ? PartFolder.holdsTokens(file, folders) : name.ending().equals("dat");
    }
    return tokensAsText.computeIfAbsent(
        file,
        unused ->
            prefixesOf(name.stem())
                    .flatMap(
                        stem -> Stream.concat(named(stem), later.named(stem).filter(later::isOne)))
                    .anyMatch(other -> !other.equals(file))
                && TokenLines.fill(folders.storage().source(file)));
  }

  /** A token file saved as text yields to a .dat of the same name. */
  boolean isInstance(SourceFile file) {
    FileName name = discovery.nameOf(file.name());
    return isTokenFile(file)
        && (name.ending().equals("dat")
            || isPlan(file)
            || !byName.containsKey(name.stem() + ".dat"));
  }

  /**
   * The graphs with the longest name that begins a token file's. If the user states a format, any
   * file may be one.
   */
  List<GraphFile> graphsFor(String tokenStem, boolean stated) {
    List<String> stems = prefixesOf(tokenStem).toList();
    List<SourceFile> established = establishedFor(stems, stated);
    return later
        .instead(
            established,
            stems,
            file -> stems.stream().filter(stemsOf(file)::contains).findFirst().orElseThrow())
        .stream()
        .map(this::graphAt)
        .toList();
  }

  /** Returns the files that release 0.2.0 took for these stems. */
  private List<SourceFile> establishedFor(List<String> stems, boolean stated) {
    for (String stem : stems) {
      List<SourceFile> found =
          named(stem)
              .filter(
                  file ->
                      !isTokenFile(file)
                          && ((discovery.hasGraphEnding(file.name()) || file.folder())
                              ? isGraph(file)
                              : kindOf(file) != Role.NONE))
              .toList();
      if (!found.isEmpty()) {
        return best(found);
      }
    }
    return stems.stream()
        .map(
            stem ->
                named(stem)
                    .filter(
                        file ->
                            !file.folder()
                                && !isTokenFile(file)
                                && (stated
                                    || Recognition.isGraph(folders.storage().source(file), true)))
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<SourceFile> best(List<SourceFile> files) {
    if (files.size() == 1) {
      return files;
    }
    Function<SourceFile, Role> kind =
        files.stream().anyMatch(file -> !isText(file) && kindOf(file) == Role.USUAL)
            ? file -> isText(file) ? Role.NOTES : kindOf(file)
            : this::kindOf;
    Role first = files.stream().map(kind).min(Comparator.naturalOrder()).orElseThrow();
    return files.stream().filter(file -> kind.apply(file) == first).toList();
  }

  private static boolean isText(SourceFile file) {
    return FileName.of(file.name()).ending().equals("txt");
  }

  private Role kindOf(SourceFile candidate) {
    return kinds.computeIfAbsent(
        candidate,
        file -> {
          if (file.folder()) {
            return FileName.of(file.name()).ending().equals("edges") ? Role.USUAL : Role.LATER;
          }
          if (isText(file)) {
            boolean graph =
                !discovery.looksInside()
                    || Recognition.isGraph(folders.storage().source(file), true);
            return !graph
                ? Role.NOTES
                : Discovery.FIRST.hasGraphEnding(file.name()) ? Role.TEXT : Role.LATER;
          }
          if (discovery.hasGraphEnding(file.name())) {
            return Discovery.FIRST.hasGraphEnding(file.name()) ? Role.USUAL : Role.LATER;
          }
          return Recognition.isGraph(folders.storage().source(file), false)
              ? Role.BY_CONTENT
              : Role.NONE;
        });
  }

  List<SourceFile> tokenFilesOf(SourceFile graph, boolean stated) {
    Set<String> own = new HashSet<>(stemsOf(graph));
    own.addAll(LaterGraphs.stemsOf(graph));
    return byName.values().stream()
        .filter(
            file -> {
              String stem = folders.stemOf(file);
              return prefixesOf(stem).anyMatch(own::contains)
                  && isInstance(file)
                  && graphsFor(stem, stated).stream()
                      .anyMatch(found -> found.path().equals(graph.path()));
            })
        .toList();
  }

  private Stream<SourceFile> named(String stem) {
    return byStem.getOrDefault(stem, List.of()).stream();
  }

  /** Returns the prefixes from the longest to the shortest, each ending before an underscore. */
  private static Stream<String> prefixesOf(String stem) {
    return IntStream.iterate(stem.length(), end -> end > 0, end -> stem.lastIndexOf('_', end - 1))
        .mapToObj(end -> stem.substring(0, end));
  }
}
