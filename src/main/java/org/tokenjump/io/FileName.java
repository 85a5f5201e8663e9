package org.tokenjump.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Set;
import java.util.UUID;

/** A name or path split before its ending, which is in lower case and without that of a packing. */
public record FileName(String stem, String ending, boolean packed) {
  private static final int LONGEST_PLAIN = 180;
  private static final Set<String> PACKINGS =
      Set.of("gz", "gzip", "bz2", "xz", "zst", "zstd", "lz4", "snappy", "sz", "deflate");

  public static FileName of(String name) {
    return of(name, PACKINGS);
  }

  /** Where only these endings are those of a packing. */
  public static FileName of(String name, Set<String> packings) {
    FileName outer = split(name, false);
    return packings.contains(outer.ending) ? split(outer.stem, true) : outer;
  }

  /** Returns what follows the last slash of a path. */
  public static String lastPart(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Whether the ending is that of an archive or of a workbook. */
  public boolean isContainer() {
    return ending.matches("zip|tar|tgz|tbz2|txz|xlsx|xlsm");
  }

  private static FileName split(String name, boolean packed) {
    int dot = name.lastIndexOf('.');
    return dot <= name.lastIndexOf('/')
        ? new FileName(name, "", packed)
        : new FileName(
            name.substring(0, dot), name.substring(dot + 1).toLowerCase(Locale.ROOT), packed);
  }

  /**
   * A relative path for the files of an instance, which cannot leave its folder. A plain id stands
   * for itself; any other is flattened and told apart by a digest.
   */
  public static String forId(String id) {
    if (id.length() <= LONGEST_PLAIN
        && id.matches("[A-Za-z0-9][\\w-]*(?:[./][A-Za-z0-9][\\w-]*)*")) {
      return id;
    }
    String flat = id.substring(0, Math.min(60, id.length())).replaceAll("[^A-Za-z0-9]", "-");
    return "id-" + flat + "+" + UUID.nameUUIDFromBytes(id.getBytes(UTF_8));
  }
}
