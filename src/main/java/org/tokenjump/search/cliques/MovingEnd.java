package org.tokenjump.search.cliques;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.tokenjump.model.MoveList;
import org.tokenjump.search.engine.Occupancy;

/** One end of an instance as pushing moves it, with the moves that brought it there. */
final class MovingEnd {
  private final CliqueInstance instance;
  private final int[] optionOf;
  private final Occupancy taken;

  /** This holds the source and the destination of each move. */
  private final IntArrayList trail = new IntArrayList();

  /** It begins at the instance's start. */
  MovingEnd(CliqueInstance instance) {
    this.instance = instance;
    this.optionOf = instance.start().clone();
    this.taken = new Occupancy(instance.conflicts(), optionOf);
  }

  int optionOf(int token) {
    return optionOf[token];
  }

  boolean isTaken(int option) {
    return taken.contains(option);
  }

  /** Returns how many other tokens are beside an option. */
  int blockers(int option) {
    return taken.blockers(option);
  }

  int length() {
    return trail.size() / 2;
  }

  /** Returns the token that made the move with this index. */
  int mover(int index) {
    return instance.options().owner(trail.getInt(2 * index));
  }

  long work() {
    return taken.work();
  }

  /** Moves a token to one of its options, which must have no blockers. */
  void moveTo(int option) {
    trail.add(optionOf[instance.options().owner(option)]);
    trail.add(option);
    place(option);
  }

  /** Undoes the moves after the first so many. */
  void undoTo(int length) {
    while (length() > length) {
      trail.popInt();
      place(trail.popInt());
    }
  }

  MoveList moves() {
    MoveList.Builder moves = new MoveList.Builder();
    for (int i = 0; i < trail.size(); i += 2) {
      moves.move(trail.getInt(i), trail.getInt(i + 1));
    }
    return moves.build();
  }

  /** Returns the instance from where this end began to where it is. */
  CliqueInstance travelled() {
    return instance.between(instance.start(), optionOf.clone());
  }

  /** Takes another way to the same state for its own. */
  void replaceMoves(MoveList moves) {
    trail.clear();
    moves.forEach(
        (from, to) -> {
          trail.add(from);
          trail.add(to);
        });
  }

  private void place(int option) {
    int token = instance.options().owner(option);
    taken.move(optionOf[token], option);
    optionOf[token] = option;
  }
}
