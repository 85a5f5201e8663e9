package org.tokenjump.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Values by a small number, such as an {@link IdIndex} gives. Sorting by counts takes linear time
 * where the buckets are small.
 */
public final class Buckets {
  private final IntArrayList numbers = new IntArrayList();
  private final LongArrayList values = new LongArrayList();

  /** The buckets end to end, each ascending. */
  public static final class Sorted {
    private final int[] begins;
    private final long[] values;

    private Sorted(int[] begins, long[] values) {
      this.begins = begins;
      this.values = values;
    }

    /** A bucket ends where the next begins. */
    public int begin(int number) {
      return begins[number];
    }

    public long at(int position) {
      return values[position];
    }
  }

  public void add(int number, long value) {
    numbers.add(number);
    values.add(value);
  }

  /** All numbers must be below the count. */
  public Sorted sorted(int count) {
    int[] begins = new int[count + 1];
    for (int i = 0; i < numbers.size(); i++) {
      begins[numbers.getInt(i)]++;
    }
    for (int number = 0; number < count; number++) {
      begins[number + 1] += begins[number];
    }
    long[] sorted = new long[values.size()];
    for (int i = numbers.size() - 1; i >= 0; i--) {
      sorted[--begins[numbers.getInt(i)]] = values.getLong(i);
    }
    for (int number = 0; number < count; number++) {
      if (begins[number + 1] - begins[number] > 1) {
        Arrays.sort(sorted, begins[number], begins[number + 1]);
      }
    }
    return new Sorted(begins, sorted);
  }
}
