package org.tokenjump.io.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.Location;
import org.tokenjump.io.text.NonValues;

/** The pairs of choices that a table excludes, with its colours as the file has them. */
public final class Exclusions {
  /** Receives a vertex, the index of a colour, a vertex and the index of a colour. */
  public interface PairSink {
    void pair(int first, int firstColour, int second, int secondColour);
  }

  /** Millions of pairs are kept in blocks, which are never copied as they grow. */
  private static final int LARGEST_BLOCK = 1 << 16;

  private static final int SMALL_COLOURS = 1 << 10;

  private final List<int[]> blocks = new ArrayList<>();
  private final Object2IntOpenHashMap<String> indices = new Object2IntOpenHashMap<>();
  private final List<String> colours = new ArrayList<>();
  private final List<Location> places = new ArrayList<>();

  /** This has the index plus one of each small number that has come up as a colour. */
  private int[] ofSmallNumbers = new int[0];

  private int[] block = new int[0];
  private int filled;
  private int count;

  public int count() {
    return count;
  }

  public List<String> colours() {
    return colours;
  }

  /** Returns where each colour first stands. */
  public List<Location> places() {
    return places;
  }

  public void forEach(PairSink sink) {
    for (int i = 0; i < blocks.size(); i++) {
      int[] cells = blocks.get(i);
      for (int at = 0; at < (i == blocks.size() - 1 ? filled : cells.length); at += 4) {
        sink.pair(cells[at], cells[at + 1], cells[at + 2], cells[at + 3]);
      }
    }
  }

  /** Replaces the number of each vertex. */
  void renumber(IntUnaryOperator vertexOf) {
    for (int i = 0; i < blocks.size(); i++) {
      int[] cells = blocks.get(i);
      for (int at = 0; at < (i == blocks.size() - 1 ? filled : cells.length); at += 2) {
        cells[at] = vertexOf.applyAsInt(cells[at]);
      }
    }
  }

  void add(int first, int firstColour, int second, int secondColour, String file) {
    if (filled == block.length) {
      InputLimits.checkFitsInMemory(file, 0, 2L * count);
      block = new int[Math.min(LARGEST_BLOCK, 4 + 4 * block.length)];
      blocks.add(block);
      filled = 0;
    }
    block[filled++] = first;
    block[filled++] = firstColour;
    block[filled++] = second;
    block[filled++] = secondColour;
    count++;
  }

  /** Returns the index of a colour that is a number from 0, which may be new. */
  int indexOf(long colour, String file, long line) {
    if (colour < ofSmallNumbers.length && ofSmallNumbers[(int) colour] > 0) {
      return ofSmallNumbers[(int) colour] - 1;
    }
    int index = indexOf(Long.toString(colour), file, line);
    if (colour < SMALL_COLOURS) {
      ofSmallNumbers = IntArrays.grow(ofSmallNumbers, (int) colour + 1);
      ofSmallNumbers[(int) colour] = index + 1;
    }
    return index;
  }

  /** Returns the index of a colour, which may be new. */
  int indexOf(String colour, String file, long line) {
    int index = indices.getOrDefault(colour, colours.size());
    if (index == colours.size()) {
      NonValues.refuseError(colour, file, line);
      if (colour.isEmpty()) {
        throw new BadInput(
            file,
            line,
            "a colour is empty; fill it in, or remove the row. If it is the last, is the file cut short?");
      }
      indices.put(colour, index);
      colours.add(colour);
      places.add(new Location(file, line));
    }
    return index;
  }
}
