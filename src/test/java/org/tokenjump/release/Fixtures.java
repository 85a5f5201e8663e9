package org.tokenjump.release;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tokenjump.io.text.Json;

/** Copies what a release wrote to where tests can work on it. */
final class Fixtures {
  private Fixtures() {}

  /** A run knows its inputs by path, size and time, so the copy gets the times that it noted. */
  static void restore(Path release, Path dir) throws IOException {
    List<Path> stamps = new ArrayList<>();
    for (Path file : filesIn(release)) {
      Path copy = dir.resolve(release.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
      if (copy.endsWith("run.json") || copy.endsWith("_state/inputs")) {
        Files.writeString(copy, Files.readString(copy).replace("file:/ROOT", "file:" + dir));
      }
      if (copy.endsWith("_state/inputs")) {
        stamps.add(copy);
      }
    }
    for (Path file : stamps) {
      List<String> lines = new ArrayList<>();
      for (String line : Files.readAllLines(file)) {
        ObjectNode stamp = (ObjectNode) Json.MAPPER.readTree(line);
        Path input = Path.of(stamp.path("path").asText().substring("file:".length()));
        Files.setLastModifiedTime(input, FileTime.fromMillis(stamp.path("modified").asLong()));
        // A run.json holds the folder's path, so its size is not what it was.
        lines.add(
            input.endsWith("run.json") ? stamp.put("size", Files.size(input)).toString() : line);
      }
      Files.write(file, lines);
    }
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
