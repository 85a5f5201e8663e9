package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;

/**
 * The record of {@code solve} where there is no folder for files. It has all its moves within it,
 * and the text of its certificate.
 */
public record Standalone(
    @JsonUnwrapped Result result, @JsonInclude(JsonInclude.Include.NON_EMPTY) String certificate) {}
