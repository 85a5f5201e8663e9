package org.tokenjump.io.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.packing.Archive;
import org.tokenjump.io.table.Table;
import org.tokenjump.io.table.Workbook;

/** Opens a table that is no graph, in any form that a table of edges can have. */
public final class Tables {
  private Tables() {}

  /**
   * Returns the tables in a file that have all these columns: one at most, unless it is a workbook
   * or an archive.
   */
  public static List<Table> withColumns(ByteSource file, String... names) {
    String start = Signatures.startOf(file);
    ForeignFormats.refuseBinary(file.name(), start);
    Optional<Archive> archive = Archive.ofStart(start);
    if (archive.isPresent()) {
      List<Archive.Member> members = archive.get().members(file);
      Stream<ByteSource> sheets =
          Workbook.isOne(members)
              ? Workbook.tables(file, members).stream().map(Workbook.SheetText::csv)
              : Stream.of(ArchivedGraph.among(members, file).member().in(file));
      return sheets
          .flatMap(sheet -> plain(sheet, Signatures.startOf(sheet), names).stream())
          .toList();
    }
    return plain(file, start, names).stream().toList();
  }

  private static Optional<Table> plain(ByteSource file, String start, String... names) {
    if (!Signatures.ofStart(start).equals(Optional.of(GraphFormat.PARQUET))) {
      return Table.headedBy(file, names);
    }
    Table table = Table.Parquet.of(file);
    return Optional.of(table)
        .filter(unused -> Arrays.stream(names).allMatch(name -> table.column(name) >= 0));
  }

  /** Spark writes an empty file for a partition without rows. */
  public static boolean isEmpty(ByteSource file) {
    return Signatures.startOf(file).isBlank();
  }
}
