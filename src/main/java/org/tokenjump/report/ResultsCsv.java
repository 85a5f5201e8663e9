package org.tokenjump.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.io.records.Result;
import org.tokenjump.model.Rule;

/** The tidy table of an experiment: a row for each setting and instance, after RFC 4180. */
public final class ResultsCsv {
  private static final List<String> OPTIONS = List.of("kernel", "search", "shortest");

  /**
   * Options with their defaults. They come last, and only if some setting gives one, so that other
   * tables keep their shape.
   */
  private static final List<Map.Entry<String, String>> QUESTION =
      List.of(
          Map.entry("rule", Rule.DEFAULT.kind().label()),
          Map.entry("at-least", ""),
          Map.entry("longest", "false"));

  private static final Map.Entry<String, String> COLOURS = Map.entry("colours", "");

  private final Writer out;
  private final List<Column> planning;
  private final List<Map.Entry<String, String>> question;

  /** Takes the options of all settings. */
  public ResultsCsv(Writer out, List<Map<String, String>> settings) {
    this.out = out;
    this.planning =
        settings.stream()
                .anyMatch(
                    options ->
                        Stream.of("phases", "parking", "explain").anyMatch(options::containsKey))
            ? Column.PLANNING
            : List.of();
    boolean asked =
        settings.stream()
            .anyMatch(
                options ->
                    QUESTION.stream().anyMatch(option -> options.containsKey(option.getKey())));
    boolean hasColours =
        settings.stream().anyMatch(options -> options.containsKey(COLOURS.getKey()));
    this.question =
        Stream.concat(
                asked ? QUESTION.stream() : Stream.empty(),
                hasColours ? Stream.of(COLOURS) : Stream.empty())
            .toList();
    row(
        Stream.of(
            Stream.of("setting"),
            OPTIONS.stream(),
            Stream.of("source"),
            Column.ALL.stream().map(Column::name),
            question.stream().map(Map.Entry::getKey),
            planning.stream().map(Column::name)));
  }

  public void add(String setting, Map<String, String> options, Result result) {
    String source = result.id().substring(0, Math.max(0, result.id().indexOf('/')));
    row(
        Stream.of(
            Stream.of(setting),
            OPTIONS.stream().map(name -> options.getOrDefault(name, "")),
            Stream.of(source),
            Column.ALL.stream().map(column -> column.textOf(result)),
            question.stream()
                .map(option -> options.getOrDefault(option.getKey(), option.getValue())),
            planning.stream().map(column -> column.textOf(result))));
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
