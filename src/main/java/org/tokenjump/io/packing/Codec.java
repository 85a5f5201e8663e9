package org.tokenjump.io.packing;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.FramedSnappyCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/**
 * The packings. Most are known by their first bytes; three of Hadoop's have none, and go by their
 * endings.
 */
enum Codec {
  GZIP("1f8b"),
  BZIP2("425a683.31415926", "425a683.17724538"),
  XZ("fd377a585a00"),
  ZSTANDARD("28b52ffd", "5.2a4d18"),
  LZ4_FRAMES("04224d18"),
  SNAPPY_FRAMES("ff060000734e6150"),
  DEFLATE,
  HADOOP_SNAPPY,
  HADOOP_LZ4;

  static final int MAGIC_BYTES = 8;
  private static final String PARQUET = "50415231";
  private static final int XZ_MEMORY_KIB = 128 << 10;

  private final Pattern magic;

  Codec(String... starts) {
    magic = Pattern.compile(starts.length == 0 ? "(?!)" : String.join("|", starts));
  }

  static Optional<Codec> of(String name, byte[] head) {
    String hex = HexFormat.of().formatHex(head);
    for (Codec codec : values()) {
      if (codec.magic.matcher(hex).lookingAt()) {
        return Optional.of(codec);
      }
    }
    // Parquet packs its own pages, and people name its files after that codec.
    return switch (head.length == 0 || hex.startsWith(PARQUET)
        ? ""
        : name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "deflate" -> Optional.of(DEFLATE);
      case "snappy" -> Optional.of(HADOOP_SNAPPY);
      case "lz4" -> Optional.of(HADOOP_LZ4);
      default -> Optional.empty();
    };
  }

  InputStream open(InputStream file) throws IOException {
    if (this == GZIP) {
      return new GzipMembers(file);
    }
    InputStream packed = new BufferedInputStream(file, 1 << 16);
    return switch (this) {
      case BZIP2 -> new BZip2CompressorInputStream(packed, true);
      case XZ -> new XZInputStream(packed, XZ_MEMORY_KIB);
      case ZSTANDARD -> new ZstdFrames(packed);
      case LZ4_FRAMES -> new FramedLZ4CompressorInputStream(packed, true);
      case SNAPPY_FRAMES -> new FramedSnappyCompressorInputStream(packed);
      case DEFLATE -> new DeflateStreams(packed);
      default -> new HadoopBlocks(packed, this == HADOOP_SNAPPY);
    };
  }
}
