package org.tokenjump.report;

import java.util.List;
import java.util.Map;
import org.tokenjump.io.graph.Coordinates;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.model.Move;

/**
 * All that the map of a record is drawn from.
 *
 * @param points the coordinates of those vertices that have any
 * @param phases the moves; without phases in the record, all in one list
 * @param frozen for a NO without an obstacle, the positions of tokens that cannot get away
 * @param fenced likewise, the positions that a fence or a like argument is about
 */
public record Scene(
    NamedInstance named,
    Map<Integer, Coordinates.Point> points,
    List<List<Move>> phases,
    int[] frozen,
    int[] fenced) {}
