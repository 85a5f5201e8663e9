package org.tokenjump.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.tokenjump.io.FileName;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Storage;

/** The HTML file that a flag names. */
record PageFile(String flag, String typed) {
  PageFile {
    if (!FileName.of(typed).ending().matches("html?")) {
      throw new CannotRun(
          flag + " must end in .html, so that no other file is replaced by mistake");
    }
  }

  /** Makes the whole page first, so that a damaged run leaves an earlier page as it was. */
  void write(Storage.Content<Writer> content) {
    StringWriter page = new StringWriter();
    try {
      content.writeTo(page);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    Storage storage = Storage.withoutSpark();
    storage.replace(storage.qualify(typed), Storage.text(text -> text.write(page.toString())));
  }
}
