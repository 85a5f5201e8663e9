package org.tokenjump.io.graph;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.packing.Archive;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Head;

/** Tells whether a file that nobody has called a graph is one, so that tokens can find theirs. */
public final class Recognition {
  private static final Pattern NODE_LINK =
      Pattern.compile(
          "\"(nodes|elements)\"\\s*+:\\s*+[\\[{]|\"(links|edges)\"\\s*+:\\s*+\\[\\s*+\\{");

  private Recognition() {}

  /**
   * Whether it is plainly a graph in a format of release 0.2.0. A table of numbers counts only if
   * asked for. Stored runs have paired their files by this, so it must not change.
   */
  public static boolean isGraph(ByteSource file, boolean orTable) {
    try {
      String start = Signatures.startOf(file);
      if (Signatures.ofStart(start).isPresent()) {
        return !start.stripLeading().startsWith("<") || start.contains("graphml");
      }
      if (start.indexOf(0) >= 0) {
        return false;
      }
      Head head = Head.of(file);
      return Signatures.ofLines(head).or(() -> Signatures.ofHabits(head)).isPresent()
          || (orTable
              && TableSample.mostly(
                  TableSample.of(head).rows(), row -> row.isWhole(0) && row.isWhole(1)));
    } catch (BadInput unreadable) {
      return false;
    }
  }

  /** Whether it is plainly a graph in one of the later formats, in a workbook or in an archive. */
  public static boolean isLaterGraph(ByteSource file) {
    try {
      String start = Signatures.startOf(file);
      if (Archive.ofStart(start).isPresent()) {
        return new GraphSource(file.name(), List.of(file), Reading.AUTO).looksLikeAGraph();
      }
      Optional<GraphFormat> marked = Signatures.ofLaterStart(start);
      return marked.isPresent()
          ? marked.get() != GraphFormat.NODE_LINK || NODE_LINK.matcher(start).find()
          : FileName.of(file.name()).ending().matches("tgf|gal|gwt");
    } catch (BadInput unreadable) {
      return false;
    }
  }

  /**
   * Whether its ending is that of a graph in any format, so that a reader should say what it is.
   */
  public static boolean isNamedLikeAGraph(String file) {
    return GraphFormat.ofName(file).isPresent()
        || FileName.of(file).isContainer()
        || ForeignFormats.hasEnding(file);
  }

  /** Whether its first lines are enough to refuse it, as those of notes are. */
  public static boolean isRefused(ByteSource file) {
    try {
      new GraphSource(file.name(), List.of(file), Reading.AUTO).checkFirstRows();
      return false;
    } catch (BadInput refused) {
      return true;
    }
  }
}
