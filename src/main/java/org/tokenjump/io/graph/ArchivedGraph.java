package org.tokenjump.io.graph;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.packing.Archive;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Text;

/** The one graph among the members of a zip or a tar, and a warning of any that are passed over. */
record ArchivedGraph(Archive.Member member, List<String> warnings) {
  private static final int MOST_NAMED = 4;

  /** A word such as citation or licence may also begin the name of a graph. */
  private static final Pattern NOTES =
      Pattern.compile(
          "(?is)(.*/)?(__MACOSX/.*|[._][^/]*|(readme|meta\\.)[^/]*|licen[cs]es?([-.][^/.]*(?<!csv|tsv|edges))?(\\.txt)?|(notice|citation)(\\.(txt|cff|rst))?|[^/]*\\.(md|html?|pdf|png|jpe?g|svg|bib|py|sh))");

  static ArchivedGraph among(List<Archive.Member> members, ByteSource archive) {
    List<Archive.Member> data =
        members.stream().filter(member -> !NOTES.matcher(member.path()).matches()).toList();
    List<Archive.Member> graphs =
        data.isEmpty()
            ? members.stream()
                .filter(member -> member.path().matches("[^._].*\\.(csv|tsv|edges)"))
                .toList()
            : data.size() == 1
                ? data
                : data.stream().filter(ArchivedGraph::isNamedLikeAGraph).toList();
    if (graphs.size() != 1) {
      throw new BadInput(
          archive.name(),
          1,
          (graphs.isEmpty()
                  ? "the archive has no graph among " + names(members)
                  : "the archive has several graphs or parts of one, " + names(graphs))
              + "; unpack it, and keep the graph");
    }
    Archive.Member graph = graphs.get(0);
    if (FileName.of(graph.path()).packed() || Signatures.isPacked(graph.in(archive))) {
      throw new BadInput(
          archive.name(),
          1,
          Text.excerpt(graph.path()) + " is packed again within the archive; unpack it first");
    }
    List<Archive.Member> others =
        data.stream()
            .filter(member -> !member.equals(graph) && !member.path().endsWith(".dat"))
            .toList();
    return new ArchivedGraph(
        graph,
        others.isEmpty()
            ? List.of()
            : List.of(
                BadInput.locate(
                    archive.name(),
                    0,
                    Text.excerpt(graph.path())
                        + " is taken for the graph, and the archive's other files are passed over: "
                        + names(others))));
  }

  private static boolean isNamedLikeAGraph(Archive.Member member) {
    return GraphFormat.ofName(member.path()).isPresent()
        || member.path().matches("(?s)(.*/)?(out\\.|part-)[^/]*|.*\\.(v|net|xml|xlsx)");
  }

  private static String names(List<Archive.Member> members) {
    return members.stream()
        .limit(MOST_NAMED)
        .map(member -> Text.excerpt(member.path()))
        .collect(Collectors.joining(", ", "[", members.size() > MOST_NAMED ? ", ...]" : "]"));
  }

  /** A member cannot be split, so the range that begins the archive has all its edges. */
  record Syntax(Archive.Member member, EdgeSyntax inner) implements EdgeSyntax {
    @Override
    public Scan open(ByteSource archive, long begin, long end) {
      return begin == 0
          ? inner.open(member.in(archive), 0, Long.MAX_VALUE)
          : (most, tally, sink) -> false;
    }

    @Override
    public Conclusion conclude(String archive, EdgeTally tally, Distinct distinct) {
      return inner.conclude(archive + "/" + member.path(), tally, distinct);
    }

    @Override
    public long vertices() {
      return inner.vertices();
    }
  }
}
