package org.tokenjump.storage;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobPattern;

/**
 * Hadoop's wildcards, matched a folder at a time. Hadoop's own search fails beside a name with a
 * colon, and takes the brackets of the working directory's name for a pattern.
 *
 * @param base the folder before the first wildcard, with its slash
 */
public record Glob(String base, List<SourceFile> matches) {
  private static final String WILDCARD = "(?s).*[*?\\[{].*";

  /** Matches an input that is no file. A folder that exists as it is written is no pattern. */
  public static Glob of(Storage storage, String pattern) {
    String base = pattern;
    do {
      base = Storage.parent(base).orElseThrow(() -> new CannotRun("there is no input " + pattern));
    } while (base.matches(WILDCARD) && !storage.exists(base));
    base = base.endsWith("/") ? base : base + "/";
    Map<String, SourceFile> matches = new TreeMap<>();
    try {
      for (String choice : GlobExpander.expand(pattern.substring(base.length()))) {
        List<SourceFile> level = storage.find(base).stream().toList();
        for (String name : choice.split("/", -1)) {
          level = step(storage, level, new GlobPattern(name));
        }
        level.forEach(file -> matches.put(file.path(), file));
      }
    } catch (IOException | RuntimeException malformed) {
      if (malformed instanceof CannotRun fault) {
        throw fault;
      }
      throw new CannotRun(Storage.display(pattern) + " is no file, and no valid pattern");
    }
    if (matches.isEmpty()) {
      throw new CannotRun("there is no input " + Storage.display(pattern));
    }
    return new Glob(base, List.copyOf(matches.values()));
  }

  private static List<SourceFile> step(Storage storage, List<SourceFile> level, GlobPattern name) {
    return level.stream()
        .filter(SourceFile::folder)
        .flatMap(folder -> storage.list(folder.path()).stream())
        .filter(file -> name.matches(file.name()))
        .toList();
  }
}
