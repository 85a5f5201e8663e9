package org.tokenjump.report;

import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.table.Csv;
import org.tokenjump.model.Rule;

/** The tidy table of an experiment: a row for each setting and instance. */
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

  private final Csv out;
  private final List<Column> planning;
  private final List<Map.Entry<String, String>> question;

  /** Takes the options of all settings. */
  public ResultsCsv(Writer out, List<Map<String, String>> settings) {
    this.out = new Csv(out, false);
    boolean plans =
        settings.stream()
            .anyMatch(
                options ->
                    Stream.of(
                            "phases",
                            "parking",
                            "explain",
                            "together",
                            "per-phase",
                            "earliest",
                            "latest")
                        .anyMatch(options::containsKey));
    this.planning =
        Stream.concat(
                Column.PLANNING.stream().filter(unused -> plans),
                Column.OF_JOBS.stream()
                    .filter(unused -> settings.stream().anyMatch(ResultsCsv::asksForFigures)))
            .toList();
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
            planning.stream().map(Column::name),
            Column.OF_USAGE.stream().map(Column::name),
            Stream.of("series")));
  }

  /**
   * A table has the figures of planning jobs only if a run asks for one, so that other tables keep
   * their shape.
   */
  public static boolean asksForFigures(Map<String, String> options) {
    return options.containsKey("cost")
        || options.containsKey("together")
        || "total".equals(options.get("parking"));
  }

  public void add(String setting, Map<String, String> options, Result result) {

    row(
        Stream.of(
            Stream.of(setting),
            OPTIONS.stream().map(name -> options.getOrDefault(name, "")),
            Stream.of(Comparison.sourceOf(result.id())),
            Column.ALL.stream().map(column -> column.value().apply(result)),
            question.stream()
                .map(option -> options.getOrDefault(option.getKey(), option.getValue())),
            planning.stream().map(column -> column.value().apply(result)),
            ResultTable.usageOf(result),
            Stream.of(Series.nameOf(setting, options))));
  }

  private void row(Stream<Stream<? extends @Nullable Object>> groups) {
    out.writeRow(groups.flatMap(group -> group).toList());
  }
}
