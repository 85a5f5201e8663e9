package org.tokenjump.report;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Result;
import org.tokenjump.model.Rule;

/**
 * A record with all that it takes to list or draw its moves.
 *
 * @param files opens a file that the record names
 * @param named the instance, or null if it is no longer as it was solved
 */
public record Solved(
    String run,
    Result result,
    Rule rule,
    Function<String, ByteSource> files,
    @Nullable NamedInstance named) {}
