package org.tokenjump.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Tells whether some files have changed, by the first half of their SHA-256. */
public final class Fingerprint {
  private static final int BYTES = 16;

  private Fingerprint() {}

  /** Throws {@link BadInput} if a file cannot be read. */
  public static String of(String text, List<ByteSource> files) {
    MessageDigest all = sha256();
    all.update(sha256().digest(text.getBytes(UTF_8)));
    for (ByteSource file : files) {
      try (DigestInputStream in = new DigestInputStream(file.open(0), sha256())) {
        in.transferTo(OutputStream.nullOutputStream());
        all.update(in.getMessageDigest().digest());
      } catch (IOException failure) {
        throw BadInput.unreadable(file.name(), 0, failure);
      }
    }
    return HexFormat.of().formatHex(all.digest(), 0, BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException required) {
      throw new IllegalStateException(required);
    }
  }
}
