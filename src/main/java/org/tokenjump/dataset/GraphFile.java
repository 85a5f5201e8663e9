package org.tokenjump.dataset;

import java.io.Serializable;
import java.util.List;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/**
 * A graph file, a folder with the parts of a table, or the two files of Graphalytics.
 *
 * @param fault why the parts do not add up to the table; or else empty
 */
public record GraphFile(String path, List<SourceFile> parts, Reading reading, String fault)
    implements Serializable {
  /** About what packing gains on lines of numbers. */
  private static final int PACKING = 4;

  /** The graph at a path that the user has named as one. */
  static GraphFile at(SourceFile file, Storage storage, Reading reading) {
    return new Folders(storage, Discovery.CURRENT).around(file).graphAt(file).with(reading);
  }

  GraphFile with(Reading other) {
    return new GraphFile(path, parts, other, fault);
  }

  /** An estimate, for files that are packed. */
  public long textBytes() {
    return textBytes(Discovery.CURRENT);
  }

  long textBytes(Discovery discovery) {
    return discovery.partsOf(this).stream()
        .mapToLong(part -> part.size() * (discovery.isPacked(part) ? PACKING : 1))
        .sum();
  }

  /** Throws {@link BadInput} for a folder whose parts do not add up to its table. */
  public GraphSource source(Storage storage) {
    if (!fault.isEmpty()) {
      throw new BadInput(Storage.display(path), 0, fault);
    }
    return new GraphSource(
        Storage.display(path), parts.stream().map(storage::source).toList(), reading);
  }
}
