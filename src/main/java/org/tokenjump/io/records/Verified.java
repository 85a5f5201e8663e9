package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Labelled;
import org.tokenjump.model.Move;
import org.tokenjump.model.Verdict;

/** The record of {@code verify}, whose fields docs/guide/verification.md lists. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Verified(
    String id,
    Status status,
    @Nullable Verdict claimed,
    @Nullable Refutation refutation,
    @Nullable String reason,
    List<Check> checks,
    @JsonUnwrapped Sizes sizes,
    @Nullable Long millis,
    @Nullable Answer answer,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean reused)
    implements Row {
  /**
   * The answer that was checked, so that a later verification can keep the checks.
   *
   * @param digest changes with the record or the file of the answer, and with its moves and its
   *     certificate
   * @param length that of its sequence, as checked or else as stated; and so the other costs
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Answer(String digest, @Nullable BigInteger length, @JsonUnwrapped Planning costs)
      implements Serializable {}

  /**
   * Reads what {@code --reuse} needs, which is neither the reason nor a refutation. Throws
   * BadInput.
   */
  public static Verified parse(LineReader line) {
    JsonNode json = Json.parse(line);
    JsonNode answer = json.path("answer");
    try {
      return new Verified(
          json.path("id").asText(),
          named(Status.class, json.path("status")),
          null,
          null,
          null,
          Json.listOf(
              json.path("checks"),
              check ->
                  new Check(
                      check.path("claim").asText(),
                      named(Status.class, check.path("status")),
                      named(Basis.class, check.path("by")),
                      check.path("detail").asText())),
          Sizes.of(json),
          Sizes.count(json.path("millis")),
          new Answer(
              answer.path("digest").asText(),
              answer.has("length") ? answer.path("length").bigIntegerValue() : null,
              Planning.read(answer)),
          false);
    } catch (IllegalArgumentException malformed) {
      throw line.fault("not a record of verify");
    }
  }

  private static <E extends Enum<E>> E named(Class<E> kind, JsonNode label) {
    return Enum.valueOf(kind, label.asText().toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The statuses go from best to worst. A record's status is the worst among its checks. */
  public enum Status {
    /** Only a check has this: that of a bound below the length, which nothing contradicts. */
    UNPROVEN,
    CONFIRMED,
    UNANSWERED,
    UNCONFIRMED,
    FAILED,
    REFUTED;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What may keep a record that has not failed from being beyond doubt. */
  public enum Weakness implements Labelled {
    UNCONFIRMED,
    UNANSWERED,
    UNPROVEN,
    SAME_ENGINE;

    /** The arguments are the labels of a record's status, and of its checks' statuses and bases. */
    static Set<Weakness> of(String status, List<String> statuses, List<String> bases) {
      Set<Weakness> found = EnumSet.noneOf(Weakness.class);
      for (Weakness kind : values()) {
        boolean holds =
            kind == SAME_ENGINE
                ? status.equals(Status.CONFIRMED.label())
                    && IntStream.range(0, bases.size())
                        .anyMatch(
                            check ->
                                bases.get(check).equals(kind.label())
                                    && statuses.get(check).equals(status))
                : statuses.contains(kind.label());
        if (holds) {
          found.add(kind);
        }
      }
      return found;
    }
  }

  /** What became of one claim. */
  public record Check(String claim, Status status, Basis by, String detail)
      implements Serializable {}

  /** What a check rests on. The last is for those that only compare what records and files say. */
  public enum Basis {
    REPLAY,
    CERTIFICATE,
    ANOTHER_ENGINE,
    SAME_ENGINE,
    RECORD;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The sequence that disproves a claim, or why it is not given. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Refutation(
      @JsonInclude(JsonInclude.Include.NON_EMPTY) String reason,
      @Nullable List<Move> moves,
      @Nullable String movesFile,
      @Nullable BigInteger length)
      implements Serializable {}

  @Override
  public Gist gist() {
    return new Gist(
        id,
        status.label(),
        Objects.toString(reason, ""),
        sizes.warnings(),
        millis == null ? 0 : millis,
        Weakness.of(
            status.label(),
            checks.stream().map(check -> check.status.label()).toList(),
            checks.stream().map(check -> check.by.label()).toList()),
        reused);
  }
}
