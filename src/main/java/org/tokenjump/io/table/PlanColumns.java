package org.tokenjump.io.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Text;

/**
 * The names of a plan's columns, and the one place that finds them in a header.
 *
 * @param allowed this column is optional only under its usual name
 */
public record PlanColumns(String vertex, String start, String target, String allowed)
    implements Serializable {
  public static final PlanColumns USUAL = new PlanColumns("vertex", "start", "target", "allowed");

  /** This stands for the column of targets where there is none. */
  private static final String NONE = "(none)";

  /**
   * The target may be empty, for a plan that has none. A mistake is an IllegalArgumentException.
   */
  public static PlanColumns parse(String text) {
    String filled =
        text.replaceAll("\\s*,\\s*", ",")
            .strip()
            .replaceFirst(
                "^((?:(?:\"[^\"]*\")+|[^,]+),(?:(?:\"[^\"]*\")+|[^,]+),)(?=,|$)", "$1" + NONE);
    List<String> names = Words.split(filled, ",");
    if (names.size() < 3
        || names.size() > 4
        || filled.matches("(?s)(.*,)?\\s*,.*")
        || IntStream.range(0, names.size()).anyMatch(i -> Header.find(names, names.get(i)) != i)) {
      throw new IllegalArgumentException(
          Text.excerpt(text)
              + " is not three or four different names of columns; write it like exam,old_slot,new_slot");
    }
    return new PlanColumns(
        names.get(0), names.get(1), names.get(2), names.size() > 3 ? names.get(3) : USUAL.allowed);
  }

  /** Returns the columns for a plan with open ends, whose usual column of targets may be absent. */
  public PlanColumns forOpenEnds(List<String> header) {
    return target.equals(USUAL.target) && Header.find(header, target) < 0
        ? new PlanColumns(vertex, start, NONE, allowed)
        : this;
  }

  public boolean hasTarget() {
    return !target.equals(NONE);
  }

  public String[] required() {
    return Stream.of(
            vertex, start, hasTarget() ? target : "", allowed.equals(USUAL.allowed) ? "" : allowed)
        .filter(name -> !name.isEmpty())
        .toArray(String[]::new);
  }

  /**
   * Returns the positions of the vertex, the start, the target and the allowed colours, or -1 for
   * one that may be absent and is. A mistake is an IllegalArgumentException.
   */
  private int[] in(List<String> header) {
    if (Arrays.stream(required()).anyMatch(name -> Header.find(header, name) < 0)) {
      throw new IllegalArgumentException(lackingIn(header));
    }
    List<String> names = List.of(vertex, start, target, allowed);
    for (String name : names) {
      if (header.stream().filter(heading -> Header.means(heading, name)).count() > 1) {
        throw new IllegalArgumentException(
            "two columns are called " + Text.excerpt(name) + "; keep one");
      }
    }
    return IntStream.range(0, names.size())
        .map(i -> names.indexOf(names.get(i)) < i ? -1 : Header.find(header, names.get(i)))
        .toArray();
  }

  /** Does the same, and adds the positions of the columns that the options of a job name. */
  public int[] in(List<String> header, Terms terms) {
    if (!hasTarget() && !terms.openEnds()) {
      throw new IllegalArgumentException("a plan without targets needs --open-ends");
    }
    for (String name : terms.columns()) {
      if (header.stream().filter(heading -> Header.means(heading, name)).count() != 1) {
        throw new IllegalArgumentException(
            "the options need one column "
                + Text.excerpt(name)
                + ", but the plan has "
                + Header.shown(header));
      }
    }
    return IntStream.concat(
            Arrays.stream((terms.openEnds() ? forOpenEnds(header) : this).in(header)),
            terms.columns().stream().mapToInt(name -> Header.find(header, name)))
        .toArray();
  }

  /** Says that a header lacks some of the columns. */
  public String lackingIn(List<String> header) {
    List<String> names = List.of(required());
    return "a plan needs a header with the columns "
        + String.join(", ", names.subList(0, names.size() - 1))
        + " and "
        + names.get(names.size() - 1)
        + (header.isEmpty() ? "" : ", but this one has " + Header.shown(header));
  }

  @Override
  public String toString() {
    return Text.word(vertex)
        + ","
        + Text.word(start)
        + ","
        + (hasTarget() ? Text.word(target) : "")
        + (allowed.equals(USUAL.allowed) ? "" : "," + Text.word(allowed));
  }
}
