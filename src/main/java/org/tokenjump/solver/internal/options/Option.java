package org.tokenjump.solver.internal.options;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Labelled;
import org.tokenjump.model.Text;

/**
 * The declaration of one option. Its name serves in flags, job files and run.json.
 *
 * @param fallback the default, or null if the option may be absent
 */
public record Option<T extends Serializable>(
    String name, Type<T> type, @Nullable T fallback, Stored stored, String help) {
  /** A label ends like this if the flag may be repeated. Its values are then joined by commas. */
  public static final String REPEATED = ",...";

  /** Declares an option that names a column of the plan. */
  static Option<String> ofColumn(String name, String help) {
    return new Option<>(
        name,
        Type.<String>of("COLUMN", String::strip, text -> text)
            .requiring(text -> !text.isEmpty(), "name a column of the plan"),
        null,
        Stored.UNLESS_DEFAULT,
        help);
  }

  /** When run.json has the option. A run resumes only if all that it has there are the same. */
  public enum Stored {
    ALWAYS,

    /** The first release did not know these options, and its runs must compare as equal. */
    UNLESS_DEFAULT,

    /** These options do not affect answers. */
    NEVER
  }

  /**
   * How values are read from text, and written as JSON. A mistake is an IllegalArgumentException.
   *
   * @param label the placeholder in the help, or nothing for a flag that takes no value
   * @param check returns a value that is allowed, and throws for any other
   */
  public record Type<T>(
      String label, Function<String, T> parse, Function<T, Object> format, UnaryOperator<T> check) {
    public static final Type<Boolean> SWITCH = of("", Quantities::truth, value -> value);
    public static final Type<Long> INTEGER = of("N", Quantities::integer, value -> value);

    public static <T> Type<T> of(
        String label, Function<String, T> parse, Function<T, Object> format) {
      return new Type<>(label, parse, format, UnaryOperator.identity());
    }

    /** The type whose values are the constants of an enum. The noun names them in messages. */
    public static <E extends Labelled> Type<E> choice(String noun, E[] values) {
      List<String> labels = Arrays.stream(values).map(Labelled::label).toList();
      return of("NAME", text -> values[indexAmong(labels, noun, text)], Labelled::label);
    }

    static int indexAmong(List<String> labels, String noun, String text) {
      if (!labels.contains(text)) {
        throw new IllegalArgumentException(
            "there is no "
                + noun
                + " "
                + Text.excerpt(text)
                + "; choose from "
                + String.join(", ", labels));
      }
      return labels.indexOf(text);
    }

    Type<T> alsoSpelt(String variant, String usual) {
      return new Type<>(
          label, text -> parse.apply(text.equals(variant) ? usual : text), format, check);
    }

    public Type<T> requiring(Predicate<T> allowed, String otherwise) {
      return new Type<>(
          label,
          parse,
          format,
          value ->
              Optional.of(value)
                  .filter(allowed)
                  .orElseThrow(() -> new IllegalArgumentException(otherwise)));
    }
  }
}
