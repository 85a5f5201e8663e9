package org.tokenjump.search.bfs;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.tokenjump.model.Budget;

/**
 * A part of the table of states, by linear probing. Its user synchronizes on it. A state takes a
 * word and a mark of 16 bits. The word is its {@link Visited#scramble scrambled} key, less the bits
 * that chose the shard. The mark has its {@link Layer#label}, whether it waits to be expanded, and
 * its note.
 *
 * <p>The states that share k - 1 tokens form a clique, which only its first member needs to expand.
 * The note has a bit for each rank whose clique is done. It goes on in the low bits that the word
 * has to spare, and a rank beyond those only costs work.
 */
final class Shard {
  private static final int NOTE_BITS = 12;
  private static final int NOTE = (1 << NOTE_BITS) - 1;
  private static final int WAITING = 1 << NOTE_BITS;
  private static final int LABEL_SHIFT = NOTE_BITS + 1;
  private static final int SIDE_SHIFT = Character.SIZE - 1;

  private static final double FULLEST = 0.84;
  private static final double GROWTH = 1.25;

  /** Below this many slots a shard doubles, as its memory matters less than its copying. */
  private static final int SMALL = 1024;

  private static final int WORDS_PER_CACHE_LINE = 8;

  /** Where more than one slot in so many waits, a scan finds them as cheaply as a list. */
  private static final int SLOTS_PER_LISTED = 64;

  private final int shardBits;

  /** The bits of a word that belong to the note. */
  private final long spare;

  private final Budget budget;
  private long[] words = {};
  private char[] marks = {};
  private int size;
  private int growAt;

  /**
   * For each side, the slots that wait, and their number, which is -1 if the list is incomplete.
   */
  private final int[][] listed = new int[2][0];

  private final int[] listedCount = new int[2];

  /** Keeps the compiler from dropping the reads that fetch slots ahead. */
  long fetched;

  /** It has room for so many states, and for a part of one growth. */
  Shard(int shardBits, int states, double partOfGrowth, Budget budget) {
    this.shardBits = shardBits;
    this.spare = (1L << shardBits) - 1;
    this.budget = budget;
    resize((int) ((states + 2) / FULLEST * Math.pow(GROWTH, partOfGrowth)));
  }

  int size() {
    return size;
  }

  boolean holds(long scrambled, Layer layer) {
    return marks[slotOf(scrambled << shardBits)] >>> LABEL_SHIFT == layer.label();
  }

  /**
   * Adds the new ones of a batch of {@link Arrivals} to a layer, and notes that the cliques of
   * their ranks are done. Stops at a state of the other side and returns its offset, or else
   * returns -1.
   */
  int add(byte[] batch, int end, Layer layer) {
    fetch(batch, end);
    int side = layer.side();
    int fresh = layer.label() << LABEL_SHIFT | WAITING;
    for (int offset = 0; offset < end; offset += Arrivals.BYTES_PER_STATE) {
      // It grows first, so that a slot stays empty even if threads go on after a growth has failed.
      if (size >= growAt) {
        grow();
      }
      long word = Arrivals.keyAt(batch, offset) << shardBits;
      long note = 1L << Arrivals.rankAt(batch, offset);
      int slot = slotOf(word);
      // Whether a state is new cannot be predicted, so it decides no branch where most time goes.
      int isNew = (marks[slot] - 1) >>> 31;
      int mark = marks[slot] | ((int) note & NOTE) | (fresh & -isNew);
      words[slot] |= word | (note >>> NOTE_BITS & spare);
      marks[slot] = (char) mark;
      size += isNew;
      if (mark >>> SIDE_SHIFT != side) {
        return offset;
      }
      if (listedCount[side] >= 0 && isNew == 1) {
        list(side, slot);
      }
    }
    return -1;
  }

  /**
   * Brings the slots into the cache by reads that do not wait for each other: all of them, if many
   * are wanted.
   */
  private void fetch(byte[] batch, int end) {
    long sum = 0;
    if (end / Arrivals.BYTES_PER_STATE > words.length / (4 * WORDS_PER_CACHE_LINE)) {
      for (int slot = 0; slot < words.length; slot += WORDS_PER_CACHE_LINE) {
        sum += words[slot] + marks[slot];
      }
    } else {
      for (int offset = 0; offset < end; offset += Arrivals.BYTES_PER_STATE) {
        int home = homeOf(Arrivals.keyAt(batch, offset) << shardBits);
        sum += words[home] + marks[home];
      }
    }
    fetched = sum;
  }

  /**
   * Hands over the states of a layer that wait, each as its scrambled key and its note.
   *
   * @param prefix the bits that chose this shard
   */
  void take(Layer layer, long prefix, LongArrayList out) {
    int side = layer.side();
    int wanted = layer.label() << 1 | 1;
    int count = listedCount[side];
    listedCount[side] = 0;
    for (int i = 0; i < (count < 0 ? marks.length : count); i++) {
      int slot = count < 0 ? i : listed[side][i];
      int mark = marks[slot];
      if (mark >>> NOTE_BITS == wanted) {
        marks[slot] = (char) (mark ^ WAITING);
        out.add(prefix | words[slot] >>> shardBits);
        out.add((words[slot] & spare) << NOTE_BITS | (mark & NOTE));
      } else if (listedCount[side] >= 0 && (mark & WAITING) != 0 && mark >>> SIDE_SHIFT == side) {
        list(side, slot);
      }
    }
  }

  /**
   * Splits it by the next bits of the keys, and gives up its memory. The parts have room for
   * different parts of a growth, from the given one on, so that they grow at different times.
   */
  Shard[] split(int bits, double firstPartOfGrowth) {
    int[] sizes = new int[1 << bits];
    for (int slot = 0; slot < words.length; slot++) {
      sizes[(int) (words[slot] >>> -bits)] += marks[slot] == 0 ? 0 : 1;
    }
    Shard[] parts = new Shard[sizes.length];
    Arrays.setAll(
        parts,
        part ->
            new Shard(
                shardBits + bits, sizes[part], (firstPartOfGrowth + part) / parts.length, budget));
    for (int slot = 0; slot < words.length; slot++) {
      if (marks[slot] != 0) {
        Shard part = parts[(int) (words[slot] >>> -bits)];
        part.place((words[slot] & ~spare) << bits | (words[slot] & spare), marks[slot]);
        part.size++;
      }
    }
    Arrays.stream(parts).forEach(part -> Arrays.fill(part.listedCount, -1));
    budget.release(bytesOf(words.length));
    words = new long[0];
    marks = new char[0];
    return parts;
  }

  private void list(int side, int slot) {
    int count = listedCount[side];
    if (count >= 0 && count < listed[side].length) {
      listed[side][count] = slot;
      listedCount[side] = count + 1;
    } else {
      listedCount[side] = -1;
    }
  }

  /** It rises with the word, so that a copy into another array goes through both in order. */
  private int homeOf(long word) {
    return (int) (((word >>> Integer.SIZE) * words.length) >>> Integer.SIZE);
  }

  private int slotOf(long word) {
    int slot = homeOf(word);
    while ((words[slot] & ~spare) != word && marks[slot] != 0) {
      slot = slot + 1 == words.length ? 0 : slot + 1;
    }
    return slot;
  }

  private void place(long word, char mark) {
    int slot = homeOf(word);
    while (marks[slot] != 0) {
      slot = slot + 1 == words.length ? 0 : slot + 1;
    }
    words[slot] = word;
    marks[slot] = mark;
  }

  private void grow() {
    boolean isSmall = words.length < SMALL;
    budget.checkBeforeCopying(words.length);
    long[] oldWords = words;
    char[] oldMarks = marks;
    resize((int) (words.length * (isSmall ? 2 : GROWTH)));
    for (int slot = 0; slot < oldWords.length; slot++) {
      if (oldMarks[slot] != 0) {
        place(oldWords[slot], oldMarks[slot]);
      }
    }
    Arrays.fill(listedCount, -1);
    budget.release(bytesOf(oldWords.length));
  }

  private void resize(int length) {
    budget.reserve(bytesOf(length));
    words = new long[length];
    marks = new char[length];
    growAt = (int) (length * FULLEST);
    Arrays.setAll(listed, side -> new int[length / SLOTS_PER_LISTED]);
  }

  private static long bytesOf(int length) {
    return 256 + 10L * length + 8L * (length / SLOTS_PER_LISTED);
  }
}
