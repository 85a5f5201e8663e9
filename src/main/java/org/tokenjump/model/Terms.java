package org.tokenjump.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The terms of a planning job that its readers and its replay must know. They go with recolouring.
 *
 * @param openEnds whether a start or a target may be missing, and the start may have clashes
 * @param cleared the user's list of colours that no vertex may move to or end on, or empty
 * @param together the most linked moves that may be made at one instant
 * @param price the column of the plan that has the price of a move, or empty
 * @param windows the columns that have the earliest or the latest phase of a vertex
 * @param groups the columns whose values group the vertices
 */
public record Terms(
    boolean openEnds,
    String cleared,
    int together,
    String price,
    List<String> windows,
    List<String> groups)
    implements Serializable {
  /** This value of {@code together} allows any number, and asks for the least. */
  public static final int LEAST_TOGETHER = Integer.MAX_VALUE;

  public static final Terms NONE = new Terms(false, "", 1, "", List.of(), List.of());

  /**
   * Whether a plan may exist where single moves between fixed ends give none, so that no proof
   * about those holds.
   */
  public boolean areLooser() {
    return openEnds || together > 1;
  }

  /** Whether phases go by their numbers, so that one may be empty. */
  public boolean numberPhases() {
    return !windows.isEmpty();
  }

  /** Returns the columns of the plan that the options name. */
  public List<String> columns() {
    return Stream.of(List.of(price), windows, groups)
        .flatMap(List::stream)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }
}
