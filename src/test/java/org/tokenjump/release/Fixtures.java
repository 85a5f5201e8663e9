package org.tokenjump.release;

import com.fasterxml.jackson.databind.JsonNode;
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
      for (String line : Files.readAllLines(file)) {
        JsonNode stamp = Json.MAPPER.readTree(line);
        Files.setLastModifiedTime(
            Path.of(stamp.path("path").asText().substring("file:".length())),
            FileTime.fromMillis(stamp.path("modified").asLong()));
      }
    }
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
