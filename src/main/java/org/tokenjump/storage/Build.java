package org.tokenjump.storage;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.HexFormat;
import java.util.zip.ZipFile;

/**
 * Tells two builds apart that have one version number, so that a changed program reuses no record
 * of an earlier one.
 */
final class Build {
  private static final String FINGERPRINT = ofOwnJar();

  private Build() {}

  /** It is empty if the classes are not in a jar. */
  static String fingerprint() {
    return FINGERPRINT;
  }

  /** A jar lists a checksum for each class, so nothing has to be unpacked. */
  private static String ofOwnJar() {
    CodeSource source = Build.class.getProtectionDomain().getCodeSource();
    if (source == null) {
      return "";
    }
    try (ZipFile jar = new ZipFile(new File(source.getLocation().toURI()))) {
      return HexFormat.of()
          .toHexDigits(
              jar.stream()
                  .filter(entry -> entry.getName().endsWith(".class"))
                  .mapToLong(
                      entry ->
                          HashCommon.mix(
                              (long) entry.getName().hashCode() << Integer.SIZE | entry.getCrc()))
                  .sum());
    } catch (IOException | URISyntaxException | IllegalArgumentException noJar) {
      return "";
    }
  }
}
