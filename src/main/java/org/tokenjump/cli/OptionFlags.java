package org.tokenjump.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tokenjump.solver.internal.options.Option;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.CannotRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Gives a command a flag for each of some options, and reads what the user typed for them. */
@Command
final class OptionFlags {
  private final List<Option<?>> declared;
  private final Map<String, OptionSpec> flags = new HashMap<>();

  OptionFlags(List<Option<?>> declared) {
    this.declared = declared;
  }

  @Spec(Spec.Target.MIXEE)
  void addTo(CommandSpec command) {
    for (Option<?> option : declared) {
      OptionSpec.Builder flag =
          OptionSpec.builder(
                  Stream.of(option.name(), option.name().replace("colour", "color"))
                      .distinct()
                      .map("--"::concat)
                      .toArray(String[]::new))
              .description(option.help());
      String label = option.type().label();
      flags.put(
          option.name(),
          (label.isEmpty()
                  ? flag.type(boolean.class)
                  : flag.type(label.endsWith(Option.REPEATED) ? String[].class : String.class)
                      .paramLabel(label))
              .build());
      command.addOption(flags.get(option.name()));
    }
  }

  /** Sets the flags that were given. It does not look for contradictions between them. */
  Options on(Options base) {
    return base.withEach(
        declared,
        (option, read) ->
            Optional.ofNullable(flags.get(option.name()))
                .map(flag -> flag.<Object>getValue())
                .map(
                    value ->
                        reported(
                            "--" + option.name() + ": ",
                            () ->
                                read.apply(
                                    value instanceof String[] repeated
                                        ? String.join(",", repeated)
                                        : value.toString()))));
  }

  /** Does what {@link #on} does, and refuses options that contradict each other. */
  Options consistentOn(Options base) {
    Options options = on(base);
    reported("--", options::rule);
    return options;
  }

  /** Turns a mistake into the refusal of the command, with the flag that it is about in front. */
  static <T> T reported(String prefix, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException mistake) {
      throw new CannotRun(prefix + mistake.getMessage());
    }
  }
}
