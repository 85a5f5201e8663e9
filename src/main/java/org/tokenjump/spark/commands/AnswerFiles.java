package org.tokenjump.spark.commands;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.io.FileName;
import org.tokenjump.io.records.MoveTable;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/** Finds the files that another solver or a planner has left in a folder. */
final class AnswerFiles {
  private AnswerFiles() {}

  static List<SourceFile> in(String folder, Storage storage, Discovery discovery) {
    return below(existing(folder, storage), storage, new HashSet<>()).stream()
        .filter(file -> isAnswer(file, storage, discovery))
        .toList();
  }

  /** Returns the name that an answer goes by: its path below the folder, without the ending. */
  static String nameOf(SourceFile file, String folder) {
    return FileName.of(file.path().substring(folder.length() + 1)).stem();
  }

  static String existing(String folder, Storage storage) {
    if (!storage.find(folder).map(SourceFile::folder).orElse(false)) {
      throw new CannotRun("there is no folder " + Storage.display(folder));
    }
    return folder;
  }

  private static List<SourceFile> below(String folder, Storage storage, Set<String> visited) {
    if (!visited.add(storage.canonical(folder))) {
      return List.of();
    }
    return storage.list(folder).stream()
        .filter(file -> !file.name().startsWith("."))
        .flatMap(
            file -> file.folder() ? below(file.path(), storage, visited).stream() : Stream.of(file))
        .toList();
  }

  /** The folder may hold graphs too, so a table counts only with the header of moves. */
  private static boolean isAnswer(SourceFile file, Storage storage, Discovery discovery) {
    return discovery.hasAnswerEnding(file.name())
        || (FileName.of(file.name()).ending().equals("csv")
            && MoveTable.isOne(storage.source(file)));
  }
}
