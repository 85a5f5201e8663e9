package org.tokenjump.io.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;

/** The logs in which Databricks and Spark's streams list the parts of a table, as lines of JSON. */
public final class CommitLogs {
  private CommitLogs() {}

  /** The names of the parts that are added and not removed. A damaged log vouches for none. */
  public static Set<String> partsIn(List<ByteSource> logs) {
    Set<String> added = new HashSet<>();
    Set<String> removed = new HashSet<>();
    for (ByteSource log : logs) {
      try (LineReader lines = LineReader.open(log)) {
        while (lines.next()) {
          JsonNode entry = lines.text().matches("v\\d+") ? Json.object() : Json.parse(lines);
          entry.path("added").forEach(name -> added.add(name.asText()));
          entry.path("removed").forEach(name -> removed.add(name.asText()));
          String path = entry.path("path").asText();
          (entry.path("action").asText().equals("delete") ? removed : added)
              .add(path.substring(path.lastIndexOf('/') + 1));
        }
      } catch (BadInput damaged) {
        return Set.of();
      }
    }
    added.removeAll(removed);
    return added;
  }
}
