package org.tokenjump.search.phases;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;

/**
 * Plays a sequence of jumps again in rounds, each of which is a phase. Tokens have no names, so it
 * keeps the arrivals and the departures, and pairs them anew: an arrival needs its blockers gone,
 * and any departure pays for it. The last blocker may make the arrival itself. One pass costs the
 * degrees of the arrivals.
 */
final class Pairing {
  private static final int STAYS = Integer.MAX_VALUE;

  /** A token's time on one vertex. */
  private static final class Stay {
    final int vertex;

    /** These are the later stays that cannot begin before this one ends. */
    final List<Stay> blocked = new ArrayList<>(2);

    final List<Stay> blockers = new ArrayList<>(2);
    int blockersLeft;

    /** The lower it is, the sooner the token should leave. */
    int urgency = STAYS;

    int arrivedIn = Integer.MAX_VALUE;
    boolean gone;

    Stay(int vertex) {
      this.vertex = vertex;
    }
  }

  private final PriorityQueue<Stay> leaving =
      new PriorityQueue<>(
          Comparator.<Stay, Boolean>comparing(stay -> stay.blocked.isEmpty())
              .thenComparingInt(stay -> stay.urgency));

  /** These arrivals have at most one blocker left. */
  private final Set<Stay> near = new LinkedHashSet<>();

  private final List<Stay> arrived = new ArrayList<>();
  private final List<Stay> departed = new ArrayList<>();
  private final IntArrayList emptyPlaces;
  private final IntArrayList fullPlaces = new IntArrayList();
  private final MoveList.Builder moves = new MoveList.Builder();
  private final IntArrayList sizes = new IntArrayList();
  private int arrivalsLeft;
  private int inRound;
  private long work;

  /**
   * @param places where tokens may wait: vertices that are beside nothing that the sequence
   *     touches, or {@link Moves#NOWHERE}
   * @param urgency gives that of a departure from the number of its move
   */
  Pairing(Graph graph, int[] start, MoveList sequence, int[] places, IntUnaryOperator urgency) {
    this.emptyPlaces = new IntArrayList(places);
    @Nullable Stay[] latest = new Stay[graph.vertexCount()];
    for (int vertex : start) {
      Stay stay = new Stay(vertex);
      stay.arrivedIn = -1;
      latest[vertex] = stay;
      arrived.add(stay);
    }
    for (int i = 0; i < sequence.size(); i++) {
      if (sequence.from(i) != Moves.NOWHERE) {
        requireNonNull(latest[sequence.from(i)]).urgency = urgency.applyAsInt(i);
      }
      if (sequence.to(i) != Moves.NOWHERE) {
        latest[sequence.to(i)] = arrival(sequence.to(i), graph, latest);
      }
    }
    work += graph.vertexCount() + 100L * (start.length + sequence.size());
  }

  long work() {
    return work;
  }

  /**
   * Lets so many more tokens come from nowhere, and go back there. Each that comes on lets another
   * leave.
   */
  Pairing withPhantoms(int count) {
    IntStream.range(0, count).forEach(unused -> fullPlaces.add(Moves.NOWHERE));
    return this;
  }

  /** Returns nothing if the rounds get stuck, or take more than so many phases. */
  Optional<Schedule> play(int mostPhases) {
    while (arrivalsLeft > 0) {
      endRound();
      playRound();
      if (inRound == 0 || sizes.size() == mostPhases) {
        return Optional.empty();
      }
      sizes.add(inRound);
    }
    return Optional.of(new Schedule(moves.build(), sizes.toIntArray()));
  }

  private Stay arrival(int vertex, Graph graph, @Nullable Stay[] latest) {
    Stay stay = new Stay(vertex);
    block(latest[vertex], stay);
    for (int neighbour : graph.neighbours(vertex)) {
      block(latest[neighbour], stay);
    }
    if (stay.blockersLeft <= 1) {
      near.add(stay);
    }
    arrivalsLeft++;
    work += graph.degree(vertex) + 20L * stay.blockersLeft;
    return stay;
  }

  private static void block(@Nullable Stay earlier, Stay later) {
    if (earlier != null) {
      earlier.blocked.add(later);
      later.blockers.add(earlier);
      later.blockersLeft++;
    }
  }

  private void endRound() {
    arrived.stream().filter(stay -> stay.urgency != STAYS).forEach(leaving::add);
    for (Stay stay : departed) {
      for (Stay later : stay.blocked) {
        if (--later.blockersLeft == 1) {
          near.add(later);
        }
      }
    }
    arrived.clear();
    departed.clear();
    inRound = 0;
  }

  private void playRound() {
    List<Stay> free = new ArrayList<>();
    for (Stay stay : near) {
      if (stay.blockersLeft == 0) {
        free.add(stay);
      } else {
        stay.blockers.stream()
            .filter(
                blocker ->
                    !blocker.gone
                        && blocker.arrivedIn < sizes.size()
                        && blocker.vertex != stay.vertex)
            .findAny()
            .ifPresent(blocker -> arrive(leave(blocker), stay));
      }
    }
    int empty = emptyPlaces.size();
    int full = fullPlaces.size();
    IntArrayList freed = new IntArrayList();
    // Tokens that are in the way go first, since waiting on a place blocks nothing.
    for (Stay stay : free) {
      Stay payer = nextToLeave();
      if (full > 0 && (payer == null || payer.blocked.isEmpty() || empty > 0)) {
        full--;
        freed.add(fullPlaces.topInt());
        arrive(fullPlaces.popInt(), stay);
      } else if (payer != null) {
        arrive(leave(payer), stay);
      }
    }
    for (Stay payer = nextToLeave();
        payer != null && !payer.blocked.isEmpty() && !emptyPlaces.isEmpty();
        payer = nextToLeave()) {
      fullPlaces.add(emptyPlaces.topInt());
      move(leave(payer), emptyPlaces.popInt());
    }
    emptyPlaces.addAll(freed);
    work += 40L * near.size();
    arrived.forEach(near::remove);
  }

  private @Nullable Stay nextToLeave() {
    while (!leaving.isEmpty() && leaving.element().gone) {
      leaving.remove();
    }
    return leaving.peek();
  }

  private int leave(Stay stay) {
    stay.gone = true;
    departed.add(stay);
    return stay.vertex;
  }

  private void arrive(int from, Stay stay) {
    stay.arrivedIn = sizes.size();
    arrived.add(stay);
    arrivalsLeft--;
    move(from, stay.vertex);
  }

  private void move(int from, int to) {
    moves.move(from, to);
    inRound++;
  }
}
