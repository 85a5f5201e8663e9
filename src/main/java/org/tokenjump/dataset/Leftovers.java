package org.tokenjump.dataset;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.GraphFormat;
import org.tokenjump.io.graph.Recognition;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/** The files that a search came upon and made no instance of, so that the summary can say so. */
final class Leftovers {
  private static final int MOST_NAMED = 3;

  private final Set<String> graphs = new TreeSet<>();
  private final Set<String> unopened = new TreeSet<>();
  private final Set<String> others = new TreeSet<>();

  void add(SourceFile file, Folders folders) {
    if (file.name().startsWith("_") || FileName.of(file.name()).ending().matches("job|map")) {
      return;
    }
    boolean table =
        !file.folder() && GraphFormat.ofName(file.name()).equals(Optional.of(GraphFormat.EDGES));
    boolean graph =
        folders.around(file).isGraph(file)
            && (!table || Recognition.isGraph(folders.storage().source(file), true));
    (file.fault().isPresent()
            ? unopened
            : graph || folders.around(file).isLaterGraph(file) ? graphs : others)
        .add(Storage.display(file.path()));
  }

  List<String> notes() {
    return Stream.of(
            note(graphs, " graph file has no tokens", " graph files have no tokens"),
            note(
                unopened,
                " file is a dangling link or has a name that is not UTF-8",
                " files are dangling links or have names that are not UTF-8"),
            note(others, " other file is passed over", " other files are passed over"))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> note(Set<String> files, String one, String many) {
    return Optional.of(
            files.size()
                + (files.size() == 1 ? one : many)
                + ": "
                + files.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (files.size() > MOST_NAMED ? ", ..." : ""))
        .filter(unused -> !files.isEmpty());
  }
}
