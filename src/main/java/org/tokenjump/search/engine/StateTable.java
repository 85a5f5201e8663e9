package org.tokenjump.search.engine;

import java.util.Arrays;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;

/**
 * A set of bitsets, numbered in order of arrival, each with one spare word for its user. States lie
 * in flat chunks under an open-addressing index, with no object for each, and are compared in full.
 * A one-word state costs 16 bytes and at most 12 more of index.
 */
public final class StateTable {
  private static final int CHUNK_WORDS_LOG = 14;
  private static final int FIRST_CAPACITY = 16;
  private static final int MOST_SLOTS = 1 << 30;
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final int words;
  private final int stride;
  private final int chunkShift;
  private final int chunkMask;
  private final Budget budget;
  private long[][] chunks = new long[4][];
  private int capacity;
  private int size;

  /** A slot holds a state's number plus one; the bits above it hold a part of its hash. */
  private int[] slots = new int[0];

  private int slotMask;
  private int growAt;

  public StateTable(int words, Budget budget) {
    this.words = words;
    this.stride = words + 1;
    this.chunkShift = Math.max(0, CHUNK_WORDS_LOG - (32 - Integer.numberOfLeadingZeros(words)));
    this.chunkMask = (1 << chunkShift) - 1;
    this.budget = budget;
    growIndex();
  }

  public int size() {
    return size;
  }

  /** The state's number. It is new exactly if the size grew. */
  public int add(long[] state) {
    if (size == growAt) {
      growIndex();
    }
    long hash = hash(state, 0);
    int slot = slotOf(state, hash);
    if (slots[slot] != 0) {
      return (slots[slot] & slotMask) - 1;
    }
    int index = claim(slot, hash);
    System.arraycopy(state, 0, chunk(index), offset(index), words);
    return index;
  }

  /** The state's number, or -1. */
  public int indexOf(long[] state) {
    return (slots[slotOf(state, hash(state, 0))] & slotMask) - 1;
  }

  public long[] read(int index, long[] into) {
    System.arraycopy(chunk(index), offset(index), into, 0, words);
    return into;
  }

  public long[] state(int index) {
    return read(index, new long[words]);
  }

  /** The spare word of a state, zero at first. */
  public long note(int index) {
    return chunk(index)[offset(index) + words];
  }

  public void addToNote(int index, long bits) {
    chunk(index)[offset(index) + words] |= bits;
  }

  private long[] chunk(int index) {
    return chunks[index >>> chunkShift];
  }

  private int offset(int index) {
    return (index & chunkMask) * stride;
  }

  private int home(long hash) {
    return (int) (hash >>> 34) & slotMask;
  }

  private int slotOf(long[] state, long hash) {
    int tag = (int) hash & ~slotMask;
    int slot = home(hash);
    for (int entry = slots[slot]; entry != 0; entry = slots[slot]) {
      if ((entry & ~slotMask) == tag && equalsAt((entry & slotMask) - 1, state)) {
        break;
      }
      slot = (slot + 1) & slotMask;
    }
    return slot;
  }

  private boolean equalsAt(int index, long[] state) {
    long[] chunk = chunk(index);
    int offset = offset(index);
    long difference = 0;
    for (int w = 0; w < words; w++) {
      difference |= chunk[offset + w] ^ state[w];
    }
    return difference == 0;
  }

  private int claim(int slot, long hash) {
    if (size == capacity) {
      growStorage();
    }
    slots[slot] = ((int) hash & ~slotMask) | ++size;
    return size - 1;
  }

  /** The first chunk doubles up to its full size, so that tiny searches stay tiny. */
  private void growStorage() {
    budget.check();
    int perChunk = chunkMask + 1;
    int added = Math.min(perChunk, Math.max(FIRST_CAPACITY, capacity));
    budget.reserve(8L * added * stride);
    int last = capacity >>> chunkShift;
    if (last == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * last);
    }
    chunks[last] =
        chunks[last] == null
            ? new long[added * stride]
            : Arrays.copyOf(chunks[last], (capacity + added) * stride);
    capacity += added;
  }

  /** Rebuilds the index from the states, so the old one and the new one never coexist. */
  private void growIndex() {
    if (slots.length == MOST_SLOTS) {
      throw new LimitReached("memory limit reached: a search holds at most " + size + " states");
    }
    int length = Math.max(2 * FIRST_CAPACITY, 2 * slots.length);
    budget.reserve(4L * (length - slots.length));
    slots = new int[0];
    slots = new int[length];
    slotMask = length - 1;
    growAt = length / 3 * 2;
    for (int index = 0; index < size; index++) {
      if ((index & 0xFFFF) == 0xFFFF) {
        budget.check();
      }
      long hash = hash(chunk(index), offset(index));
      int slot = home(hash);
      while (slots[slot] != 0) {
        slot = (slot + 1) & slotMask;
      }
      slots[slot] = ((int) hash & ~slotMask) | (index + 1);
    }
  }

  private long hash(long[] source, int offset) {
    long hash = 0;
    for (int w = 0; w < words; w++) {
      hash = mix(hash, source[offset + w]);
    }
    return hash;
  }

  private static long mix(long hash, long word) {
    long mixed = (hash ^ word ^ (word >>> 29)) * MIXER;
    return (mixed ^ (mixed >>> 32)) * MIXER;
  }
}
