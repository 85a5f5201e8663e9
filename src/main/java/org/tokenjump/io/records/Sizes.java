package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.Digest;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Graph;

/**
 * The sizes and the digest of an instance where they are known, and the first warnings of its
 * reader.
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Sizes(
    @Nullable Long vertices,
    @Nullable Long edges,
    @Nullable Long tokens,
    String digest,
    List<String> warnings)
    implements Serializable {
  public static final Sizes UNKNOWN = new Sizes(null, null, null, "", List.of());

  public Sizes {
    warnings = warnings.stream().limit(20).toList();
  }

  /** Returns the same sizes with these warnings before their own. */
  public Sizes warning(List<String> more) {
    return new Sizes(
        vertices, edges, tokens, digest, Stream.concat(more.stream(), warnings.stream()).toList());
  }

  public static Sizes of(NamedInstance named) {
    Graph graph = named.instance().graph();
    return new Sizes(
        (long) graph.vertexCount(),
        graph.edgeCount(),
        (long) named.instance().tokens(),
        Digest.text(named.digest()),
        named.warnings());
  }

  public static Sizes of(JsonNode json) {
    return new Sizes(
        count(json.path("vertices")),
        count(json.path("edges")),
        count(json.path("tokens")),
        json.path("digest").asText(""),
        Json.listOf(json.path("warnings"), JsonNode::asText));
  }

  static @Nullable Long count(JsonNode value) {
    return value.isMissingNode() || value.isNull() ? null : value.asLong();
  }

  public Sizes withoutWarnings() {
    return new Sizes(vertices, edges, tokens, digest, List.of());
  }

  /**
   * Whether these are the sizes of the same instance, as far as both know them. The first release
   * stored no digest.
   */
  public boolean describe(Sizes own) {
    return (digest.isEmpty() || digest.equals(own.digest))
        && agree(vertices, own.vertices)
        && agree(edges, own.edges)
        && agree(tokens, own.tokens);
  }

  private static boolean agree(@Nullable Long first, @Nullable Long second) {
    return first == null || second == null || first.equals(second);
  }
}
