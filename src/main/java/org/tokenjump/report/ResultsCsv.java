package org.tokenjump.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.io.Result;

/** The tidy table of an experiment: a row for each setting and instance, after RFC 4180. */
public final class ResultsCsv {
  private static final List<String> OPTIONS = List.of("kernel", "search", "shortest");
  private static final List<String> FIELDS =
      List.of(
          "id",
          "verdict",
          "length",
          "lowerBound",
          "optimal",
          "decidedBy",
          "vertices",
          "edges",
          "tokens",
          "kernelVertices",
          "millis",
          "reason");

  private final Writer out;

  public ResultsCsv(Writer out) {
    this.out = out;
    row(Stream.of(Stream.of("setting"), OPTIONS.stream(), Stream.of("source"), FIELDS.stream()));
  }

  public void add(String setting, JsonNode options, Result result) {
    String source = result.id().substring(0, Math.max(0, result.id().indexOf('/')));
    row(
        Stream.of(
            Stream.of(setting),
            OPTIONS.stream().map(name -> options.path(name).asText()),
            Stream.of(source),
            FIELDS.stream().map(result::text)));
  }

  private void row(Stream<Stream<String>> groups) {
    try {
      out.write(
          groups
              .flatMap(group -> group)
              .map(ResultsCsv::cell)
              .collect(Collectors.joining(",", "", "\n")));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /**
   * A spreadsheet would run a cell that begins like a formula, unless an apostrophe comes first.
   */
  private static String cell(String text) {
    String inert = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    return inert.chars().anyMatch(c -> c == '"' || c == ',' || c == ';' || c < ' ')
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }
}
