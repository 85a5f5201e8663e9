package org.tokenjump.search.sat;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Orders the variables by how recently they took part in conflicts (VSIDS), in a binary heap. */
final class Activities {
  private static final double LARGEST = 1e100;

  private final double[] activity;
  private final int[] heap;

  /** This has each variable's place in the heap, or -1. */
  private final int[] place;

  private int size;
  private double increment = 1;

  Activities(int variables) {
    this.activity = new double[variables];
    this.heap = IntStream.range(0, variables).toArray();
    this.place = heap.clone();
    this.size = variables;
  }

  void bump(int variable) {
    activity[variable] += increment;
    if (activity[variable] > LARGEST) {
      Arrays.setAll(activity, other -> activity[other] / LARGEST);
      increment /= LARGEST;
    }
    if (place[variable] >= 0) {
      rise(variable, place[variable]);
    }
  }

  void decay(double factor) {
    increment /= factor;
  }

  void putBack(int variable) {
    if (place[variable] < 0) {
      rise(variable, size++);
    }
  }

  boolean isMoreActive(int first, int second) {
    return activity[first] > activity[second];
  }

  /** Returns -1 if none is left. */
  int mostActive() {
    return size == 0 ? -1 : heap[0];
  }

  void removeMostActive() {
    place[heap[0]] = -1;
    int last = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && isMoreActive(heap[child + 1], heap[child]) ? 1 : 0;
      if (!isMoreActive(heap[child], last)) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    if (size > 0) {
      put(last, at);
    }
  }

  private void rise(int variable, int from) {
    int at = from;
    for (; at > 0 && isMoreActive(variable, heap[(at - 1) / 2]); at = (at - 1) / 2) {
      put(heap[(at - 1) / 2], at);
    }
    put(variable, at);
  }

  private void put(int variable, int at) {
    heap[at] = variable;
    place[variable] = at;
  }
}
