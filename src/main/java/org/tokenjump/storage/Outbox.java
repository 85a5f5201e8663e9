package org.tokenjump.storage;

import java.io.OutputStream;
import java.io.Serializable;
import java.io.Writer;
import java.util.UUID;
import org.tokenjump.io.ByteSource;

/** How tasks write into a run's folder: first to a draft, so that no file is ever seen in part. */
public record Outbox(Storage storage, String folder, String drafts) implements Serializable {
  /** Writes a draft, and returns its path for {@link RunFolder#commit}. */
  public String draft(Storage.Content<OutputStream> content) {
    return Attempts.persist(() -> draftOnce(content));
  }

  /**
   * Drafts contents that cannot be asked for twice. After a fault, Spark repeats the whole task.
   */
  public String draftOnce(Storage.Content<OutputStream> content) {
    storage.stopIfCancelled();
    String path = Storage.child(drafts, UUID.randomUUID().toString());
    storage.writeOnce(path, true, content);
    return path;
  }

  /** Writes or replaces a file at once. Attempts that repeat it must write equivalent contents. */
  public String publish(String relative, Storage.Content<OutputStream> content) {
    storage.move(draft(content), Storage.child(folder, relative), false);
    return relative;
  }

  /** Keeps a file that is there already, so that a late attempt cannot take it from a record. */
  public String publishIfAbsent(String relative, Storage.Content<OutputStream> content) {
    String draft = draft(content);
    storage.stopIfCancelled();
    storage.move(draft, Storage.child(folder, relative), true);
    return relative;
  }

  public ByteSource source(String relative) {
    return storage.source(Storage.child(folder, relative));
  }

  public String publishText(String relative, Storage.Content<Writer> content) {
    return publish(relative, Storage.text(content));
  }
}
