package org.tokenjump.io.graph;

import java.util.List;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.text.Fields;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.EdgeSink;

/**
 * The file NAME.v of LDBC Graphalytics, with a vertex on each line. It goes with the edges in
 * NAME.e.
 */
record VertexList() implements LineSyntax {
  static boolean isOne(ByteSource part) {
    return FileName.of(part.name()).ending().equals("v");
  }

  @Override
  public long preambleLines() {
    return 0;
  }

  @Override
  public void readLine(LineReader line, EdgeTally tally, EdgeSink sink) {
    if (line.initial() != '#') {
      long id = new Fields(line, Fields.WHITESPACE).nextInteger("the vertex");
      tally.name(id);
      sink.edge(id, id);
    }
  }

  @Override
  public Conclusion conclude(String file, EdgeTally tally, Distinct distinct) {
    return new Conclusion(DeclaredIds.NONE, List.of());
  }
}
