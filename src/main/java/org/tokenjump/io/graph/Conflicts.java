package org.tokenjump.io.graph;

import java.util.List;
import org.tokenjump.io.FileAccount;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.model.Gaps;

/**
 * What a graph file says that the colours of its vertices must avoid.
 *
 * @param wideRows the first rows of a table without a header that names its ends, if they go on
 *     beyond those
 */
public record Conflicts(
    NamedGraph named,
    Gaps gaps,
    Exclusions exclusions,
    FileAccount account,
    List<TableRow> wideRows) {

  Conflicts(NamedGraph named, Gaps gaps, Exclusions exclusions) {
    this(named, gaps, exclusions, FileAccount.NONE, List.of());
  }

  /** Neighbours never share a colour. */
  public static Conflicts of(NamedGraph named) {
    return new Conflicts(named, new Gaps(named.graph(), 1), new Exclusions());
  }

  public Conflicts withWarnings(List<String> more) {
    return new Conflicts(named.withWarnings(more), gaps, exclusions, account, wideRows);
  }

  Conflicts accountedBy(FileAccount own) {
    return new Conflicts(named, gaps, exclusions, own, wideRows);
  }

  Conflicts withWideRows(List<TableRow> rows) {
    return new Conflicts(named, gaps, exclusions, account, rows);
  }
}
