package org.tokenjump.io.instance;

import java.util.Optional;
import org.tokenjump.io.text.LineReader;

/** The instances of a file of JSON Lines. */
record JsonRows(LineReader lines, PartitionValues partition) implements InstanceRows {
  @Override
  public boolean next() {
    return lines.next();
  }

  @Override
  public long number() {
    return lines.number();
  }

  @Override
  public long offset() {
    return lines.offset();
  }

  @Override
  public long reread() {
    return lines.splittable() ? 0 : lines.offset();
  }

  @Override
  public Optional<String> id() {
    return JsonHead.idOf(lines).or(partition::id);
  }

  @Override
  public LineReader line() {
    return partition.addTo(lines);
  }

  @Override
  public void close() {
    lines.close();
  }
}
