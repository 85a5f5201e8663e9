package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The record of {@code kernelize}, whose fields docs/reference/output.md lists. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Kernelized(
    String id,
    String step,
    @JsonUnwrapped Sizes sizes,
    long rest,
    long attached,
    long classes,
    int kernelVertices,
    long kernelEdges,
    boolean keepsLength,
    String graphClass,
    String assumes,
    @Nullable BigInteger paperBound,
    String graphFile,
    String tokenFile,
    String mapFile,
    long millis)
    implements Row {
  @Override
  public Gist gist() {
    return new Gist(id, step, "", sizes.warnings(), millis);
  }
}
