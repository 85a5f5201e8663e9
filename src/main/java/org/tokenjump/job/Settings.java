package org.tokenjump.job;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.text.Section;
import org.tokenjump.kernel.KernelKind;
import org.tokenjump.report.Series;
import org.tokenjump.solver.internal.options.Option;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.solver.internal.options.Quantities;

/**
 * Turns a section [setting NAME] into settings: one for each combination of the values of its lists
 * and ranges.
 */
final class Settings {
  private static final int MOST = 10_000;

  /** A comma is part of one value of these. */
  private static final Set<String> WITH_COMMAS =
      Set.of(
          "command",
          "colours",
          "clear",
          "per-phase",
          "cost",
          "earliest",
          "latest",
          Reading.COLUMNS,
          Reading.PLAN_COLUMNS);

  /** These steer our own search, and would have no effect on another solver. */
  private static final List<Option<?>> OURS_ALONE =
      List.of(Options.SEARCH, Options.THREADS, Options.CERTIFY);

  private Settings() {}

  /** Each name has the key and the value of each list, with the seed last. Throws BadInput. */
  static Map<String, Options> of(Section section) {
    boolean hasCommand = section.has(RunOptions.COMMAND.name());
    Map<String, Options> settings =
        Map.of(
            section.name(),
            hasCommand ? Options.DEFAULTS.with(Options.KERNEL, KernelKind.NONE) : Options.DEFAULTS);
    for (Option<?> option :
        RunOptions.OF_SETTING.stream()
            .sorted(Comparator.comparing(Options.SEED::equals))
            .toList()) {
      Map<String, Options> before = settings;
      settings = section.get(option.name(), text -> crossed(before, option, text)).orElse(before);
    }
    for (Options options : settings.values()) {
      try {
        options.rule();
        if (hasCommand) {
          checkFitForCommand(options);
        }
      } catch (IllegalArgumentException contradiction) {
        throw section.fault(String.valueOf(contradiction.getMessage()));
      }
    }
    return settings;
  }

  private static Map<String, Options> crossed(
      Map<String, Options> settings, Option<?> option, String text) {
    boolean isList =
        !WITH_COMMAS.contains(option.name()) && (text.contains(",") || text.contains(".."));
    List<String> values =
        !isList
            ? List.of(text)
            : Arrays.stream(text.split(",", -1))
                .flatMap(
                    item ->
                        item.contains("..") || option.equals(Options.SEED)
                            ? Quantities.integers(item).stream().map(String::valueOf)
                            : Stream.of(item.strip()))
                .distinct()
                .toList();
    if ((long) values.size() * settings.size() > MOST) {
      throw new IllegalArgumentException("that makes more than " + MOST + " settings");
    }
    Map<String, Options> crossed = new LinkedHashMap<>();
    settings.forEach(
        (name, options) ->
            values.forEach(
                value ->
                    crossed.put(
                        isList
                            ? name + Series.suffix(option.name(), value.replaceAll("[^\\w.-]", ""))
                            : name,
                        options.withText(option, value))));
    return crossed;
  }

  private static void checkFitForCommand(Options options) {
    if (options.rule().hasColours() || options.asksForPlanning()) {
      throw new IllegalArgumentException(
          "command goes with neither colours nor planning, which a .col and a .dat file cannot state");
    }
    if (RunOptions.asksForKernel(options) && !RunOptions.suitKernels(options)) {
      throw new IllegalArgumentException(
          "kernel keeps the answer for jumping alone, and not a longest sequence");
    }
    OURS_ALONE.stream()
        .filter(options::isGiven)
        .forEach(
            option -> {
              throw new IllegalArgumentException(option.name() + " has no effect on a command");
            });
  }
}
