package org.tokenjump.dataset;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.Recognition;
import org.tokenjump.storage.SourceFile;

/**
 * The files of one folder that are graphs in a format which release 0.2.0 did not read. Such a file
 * takes tokens from another graph only if its name fits them better, as it is often a drawing or a
 * copy of that one.
 */
final class LaterGraphs {
  private final Folders folders;
  private final Map<String, List<SourceFile>> byStem = new HashMap<>();
  private final Map<SourceFile, Boolean> known = new HashMap<>();

  LaterGraphs(Folders folders, String path) {
    this.folders = folders;
    if (folders.discovery().knowsLaterFormats()) {
      folders
          .listing(path)
          .forEach(
              file ->
                  stemsOf(file)
                      .forEach(
                          stem ->
                              byStem.computeIfAbsent(stem, unused -> new ArrayList<>()).add(file)));
    }
  }

  /** An archive NAME.edges.zip goes by NAME too. */
  static Set<String> stemsOf(SourceFile file) {
    FileName name = FileName.of(file.name());
    if (file.folder()
        || Folders.establishedFormat(file.name()).isPresent()
        || name.ending().matches("dat|jsonl|out|log|cert")) {
      return Set.of();
    }
    boolean nested = name.isContainer() && Recognition.isNamedLikeAGraph(name.stem());
    return nested ? Set.of(name.stem(), FileName.of(name.stem()).stem()) : Set.of(name.stem());
  }

  Stream<SourceFile> named(String stem) {
    return byStem.getOrDefault(stem, List.of()).stream();
  }

  boolean isOne(SourceFile file) {
    return stemsOf(file).stream().anyMatch(byStem::containsKey)
        && known.computeIfAbsent(
            file, unused -> Recognition.isLaterGraph(folders.storage().source(file)));
  }

  /**
   * The graphs of a token file, given those that the established formats offer. With none at all, a
   * file that is only named like a graph is taken, so that the record says what is wrong with it.
   *
   * @param stems the names that the token file fits, from the longest
   * @param stemOf the one of those that an established graph goes by
   */
  List<SourceFile> instead(
      List<SourceFile> established, List<String> stems, Function<SourceFile, String> stemOf) {
    int rank =
        established.isEmpty() ? stems.size() : stems.indexOf(stemOf.apply(established.get(0)));
    for (int i = 0; i < Math.min(rank + 1, stems.size()); i++) {
      boolean tied = i == rank;
      List<SourceFile> found =
          tied && !established.stream().allMatch(LaterGraphs::mayBeNotes)
              ? List.of()
              : named(stems.get(i)).filter(this::isOne).toList();
      if (!found.isEmpty() && (!tied || established.stream().allMatch(this::isRefused))) {
        return found;
      }
    }
    return !established.isEmpty()
        ? established
        : stems.stream()
            .map(
                stem ->
                    named(stem)
                        .filter(
                            file ->
                                file.fault().isPresent()
                                    || Recognition.isNamedLikeAGraph(file.name())
                                    || folders.discovery().trustsEndingOf(file))
                        .toList())
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of());
  }

  private static boolean mayBeNotes(SourceFile file) {
    return !file.folder() && FileName.of(file.name()).ending().equals("txt");
  }

  private boolean isRefused(SourceFile file) {
    return Recognition.isRefused(folders.storage().source(file));
  }
}
