package org.tokenjump.dataset;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tokenjump.io.FileName;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/**
 * All that differs between releases in which files count as instances, and in how those are cut
 * into units. A run of the first three releases does not store its units, so they have to be found
 * again just as it found them. A later run stores them, and so no further constant is needed: a
 * change to the search goes behind a question here, which the three old ones answer as before.
 */
public enum Discovery {
  /** Release 0.1.0 found four formats, gzip, and tokens in .dat files. */
  FIRST(1),
  /** Release 0.2.0 knew formats by their content, other packings, and tables in subfolders. */
  SECOND(2),
  /** Release 0.3.0 added further formats, archives, workbooks and plan tables. */
  THIRD(3),
  CURRENT(4);

  private final int recognition;

  Discovery(int recognition) {
    this.recognition = recognition;
  }

  public static Discovery of(RunJson run) {
    return Stream.of(values())
        .filter(known -> known.recognition >= run.recognition())
        .findFirst()
        .orElse(CURRENT);
  }

  /** Returns that of the run in a folder if that run is to be resumed, and otherwise this one. */
  public Discovery unlessResumed(Storage storage, String out, RunFolder.Mode mode) {
    return (mode == RunFolder.Mode.RESUME || mode == RunFolder.Mode.RENEW)
        ? RunJson.read(storage, out).map(Discovery::of).orElse(this)
        : this;
  }

  /** Returns the number that run.json has for it. */
  public int recognition() {
    return recognition;
  }

  /** Whether a file may count by its content, and a folder as a table in parts. */
  boolean looksInside() {
    return this != FIRST;
  }

  /** Whether plan tables, lakehouse tables and the formats of {@link LaterGraphs} count. */
  boolean knowsLaterFormats() {
    return compareTo(THIRD) >= 0;
  }

  /** Whether JSON and Parquet with a row for each instance count. */
  boolean knowsDataSets() {
    return this == CURRENT;
  }

  /** Whether a file is a graph by its ending, whatever it begins with. */
  boolean trustsEndingOf(SourceFile file) {
    return this == CURRENT && FileName.of(file.name()).ending().matches("net|geojson");
  }

  FileName nameOf(String file) {
    return this == FIRST ? FileName.of(file, Set.of("gz")) : FileName.of(file);
  }

  boolean hasGraphEnding(String file) {
    return this == FIRST
        ? nameOf(file).ending().matches("col|edges|txt|csv|tsv|g6|s6|graphml")
        : Folders.establishedFormat(file).isPresent();
  }

  public boolean hasAnswerEnding(String file) {
    return nameOf(file).ending().matches(this == FIRST ? "out" : "out|log|cert");
  }

  /** The first two saw the empty files by which EMR marks folders, but no file with a fault. */
  boolean sees(SourceFile file) {
    return !file.name().startsWith(".")
        && (knowsLaterFormats() ? !PartFolder.isMarker(file) : file.fault().isEmpty());
  }

  /** The first overlooked the parts in subfolders, which are read regardless. */
  List<SourceFile> partsOf(GraphFile graph) {
    return graph.parts().stream()
        .filter(part -> this != FIRST || part.path().indexOf('/', graph.path().length() + 1) < 0)
        .toList();
  }

  /** Whether a file is taken to hold more text than its size. */
  boolean isPacked(SourceFile file) {
    FileName name = nameOf(file.name());
    return name.packed()
        || (this != FIRST && name.ending().equals("parquet"))
        || (knowsLaterFormats() && name.isContainer() && !name.ending().equals("tar"));
  }

  /**
   * Whether a file can be split shows only when it is read. The first release went by its ending.
   */
  boolean maySplit(GraphFile graph) {
    return this != FIRST || !FileName.of(graph.path()).ending().matches("g6|s6|graphml");
  }
}
