package org.tokenjump.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.UUID;

/** A name or path split before its ending, which is in lower case and without any ".gz". */
public record FileName(String stem, String ending, boolean gzipped) {
  private static final int LONGEST_PLAIN = 180;

  public static FileName of(String name) {
    boolean gzipped = name.regionMatches(true, name.length() - 3, ".gz", 0, 3);
    String bare = gzipped ? name.substring(0, name.length() - 3) : name;
    int dot = bare.lastIndexOf('.');
    return dot <= bare.lastIndexOf('/')
        ? new FileName(bare, "", gzipped)
        : new FileName(
            bare.substring(0, dot), bare.substring(dot + 1).toLowerCase(Locale.ROOT), gzipped);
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
