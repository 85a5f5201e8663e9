package org.tokenjump.search.local;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.model.IdIndex;
import org.tokenjump.model.Segment;

/**
 * One round of sweeps on a share of the vertices that only one end holds. The rule is {@link
 * Sweep}'s, for many vertices at once: one without blockers enters, and one with a single blocker
 * claims its token. See docs/internals/cluster.md.
 *
 * <p>The state is rows {@code (vertex, other, code)}: one for the vertex itself, and one from each
 * neighbour that was left in the round before. The result does not depend on their order, so a
 * share that is computed again comes out the same.
 */
public final class Round {
  /** The end that holds a vertex. */
  public static final int START = 1;

  public static final int TARGET = 2;

  private static final int ENDS = START | TARGET;
  private static final int OWN = 4;
  private static final int CLAIM = 8;
  private static final int EVICT = 16;
  private static final int MOST_BLOCKERS = 8;

  /** Receives the rows of the next round. */
  public interface RowSink {
    void add(long vertex, long other, long code);
  }

  /** So many blockers of one end may be evicted by each share, with nothing in return but slack. */
  public record Evictions(int end, long blockers) implements Serializable {
    public static final Evictions NONE = new Evictions(0, 0);
  }

  /** What each end's set has lost and gained, and how many of its vertices are left. */
  public record Swept(Segment forward, Segment backward, long startLeft, long targetLeft)
      implements Serializable {}

  private final List<long[]> chunks;
  private final long[] ids;

  /** For each row, the position of its vertex among the ids, or -1. */
  private final List<int[]> owners;

  private final int[] own;
  private final int[] received;
  private final int[] degree;
  private final long[] firstClaimant;

  public Round(List<long[]> chunks) {
    this.chunks = chunks;
    LongArrayList held = new LongArrayList();
    for (long[] rows : chunks) {
      for (int i = 0; i < rows.length; i += 3) {
        if ((rows[i + 2] & OWN) != 0) {
          held.add(rows[i]);
        }
      }
    }
    ids = held.toLongArray();
    LongArrays.radixSort(ids);
    IdIndex index = new IdIndex(ids.length);
    Arrays.stream(ids).forEach(index::add);
    owners = chunks.stream().map(rows -> index.numbersOf(rows, 3)).toList();
    own = new int[ids.length];
    received = new int[ids.length];
    degree = new int[ids.length];
    firstClaimant = new long[ids.length];
    Arrays.fill(firstClaimant, Long.MAX_VALUE);
    for (int chunk = 0; chunk < chunks.size(); chunk++) {
      receive(chunks.get(chunk), owners.get(chunk));
    }
  }

  /** Adds a vertex that only this end holds to the first round. */
  public static void addVertex(long vertex, int end, RowSink rows) {
    rows.add(vertex, vertex, OWN | end);
  }

  /** Adds an edge between two of those, which must come once. The end is that of the first. */
  public static void addEdge(long first, long second, int end, RowSink rows) {
    rows.add(second, first, end);
    rows.add(first, second, ENDS ^ end);
  }

  /** The end of the row's vertex if the row is its own; or else 0, and it stands for an edge. */
  public static int endOf(long code) {
    return (code & OWN) == 0 ? 0 : (int) code & ENDS;
  }

  private void receive(long[] rows, int[] owner) {
    for (int row = 0; row < owner.length; row++) {
      int v = owner[row];
      int code = (int) rows[3 * row + 2];
      if (v >= 0 && (code & OWN) != 0) {
        own[v] = code;
      } else if (v >= 0) {
        degree[v]++;
        received[v] |= code;
        firstClaimant[v] =
            (code & CLAIM) != 0 ? Math.min(firstClaimant[v], rows[3 * row + 1]) : firstClaimant[v];
      }
    }
  }

  /** It has claimed a token in the round before, and enters where that token is. */
  private boolean hasClaimed(int v) {
    return (own[v] & CLAIM) != 0;
  }

  private boolean stays(int v) {
    return !hasClaimed(v) && degree[v] > 0 && (received[v] & (CLAIM | EVICT)) == 0;
  }

  public Swept result() {
    return new Swept(segmentOf(START), segmentOf(TARGET), countLeft(START), countLeft(TARGET));
  }

  private long countLeft(int end) {
    return IntStream.range(0, ids.length).filter(v -> (own[v] & end) != 0 && stays(v)).count();
  }

  /**
   * The steps of one end's set. Losses come first and gains last, so that each claimed token leaves
   * in time for its claimant.
   */
  private Segment segmentOf(int end) {
    LongArrayList leaving = new LongArrayList();
    LongArrayList taken = new LongArrayList();
    LongArrayList arriving = new LongArrayList();
    LongArrayList gains = new LongArrayList();
    for (int v = 0; v < ids.length; v++) {
      if ((own[v] & end) == 0) {
        if (degree[v] == 0 && !hasClaimed(v)) {
          gains.add(ids[v]);
        }
      } else if ((received[v] & CLAIM) != 0) {
        // Where two claim each other, the start's token moves.
        if (end == START || !hasClaimed(v)) {
          taken.add(ids[v]);
          arriving.add(firstClaimant[v]);
        }
      } else if ((received[v] & EVICT) != 0 && !hasClaimed(v)) {
        leaving.add(ids[v]);
      }
    }
    for (int chunk = 0; chunk < chunks.size(); chunk++) {
      long[] rows = chunks.get(chunk);
      int[] owner = owners.get(chunk);
      for (int row = 0; row < owner.length; row++) {
        long other = rows[3 * row + 1];
        if ((rows[3 * row + 2] & (OWN | CLAIM | end)) == CLAIM
            && (owner[row] < 0 || firstClaimant[owner[row]] != other)) {
          gains.add(other);
        }
      }
    }
    gains.sort(null);
    leaving.addAll(taken);
    arriving.addAll(gains);
    return new Segment(leaving.toLongArray(), arriving.toLongArray());
  }

  /** The rows of the next round. */
  public void pass(Evictions batch, RowSink next) {
    int[] sent = new int[ids.length];
    long allowed = batch.blockers();
    for (int blockers = 2; blockers <= MOST_BLOCKERS && allowed >= blockers; blockers++) {
      for (int v = 0; v < ids.length && allowed >= blockers; v++) {
        if (degree[v] == blockers && (own[v] & batch.end()) == 0 && stays(v)) {
          sent[v] = EVICT;
          allowed -= blockers;
        }
      }
    }
    for (int v = 0; v < ids.length; v++) {
      if (stays(v)) {
        int code = (own[v] & ENDS) | (degree[v] == 1 ? CLAIM : 0);
        sent[v] |= code;
        next.add(ids[v], ids[v], OWN | code);
      }
    }
    for (int chunk = 0; chunk < chunks.size(); chunk++) {
      long[] rows = chunks.get(chunk);
      int[] owner = owners.get(chunk);
      for (int row = 0; row < owner.length; row++) {
        if (owner[row] >= 0 && (rows[3 * row + 2] & OWN) == 0 && sent[owner[row]] != 0) {
          next.add(rows[3 * row + 1], rows[3 * row], sent[owner[row]]);
        }
      }
    }
  }
}
