package org.tokenjump.io.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Spelling;
import org.tokenjump.model.Move;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Palettes;
import org.tokenjump.model.Text;

/** The user's names for the vertices of a graph. */
public sealed interface VertexIds extends Serializable {
  String label(int vertex);

  /** The vertex with this label, or a negative number. */
  int indexOf(String label);

  /** The vertex as a record has it: a number if its id is an integer, and else text. */
  default Serializable value(int vertex) {
    return valueOf(label(vertex));
  }

  private static Serializable valueOf(String label) {
    return label.matches("0|-?[1-9]\\d{0,17}") ? Long.valueOf(label) : label;
  }

  /** The vertex that a position belongs to, as a record has it. */
  default Serializable vertexAt(int position) {
    return value(position);
  }

  /** Returns the names of the graph's vertices, which under recolouring are not the positions. */
  default VertexIds vertices() {
    return this;
  }

  default Move name(int from, int to) {
    return new Move(
        from == Moves.NOWHERE ? null : value(from), to == Moves.NOWHERE ? null : value(to));
  }

  /** Each move is named when it is asked for, so a long list takes little memory. */
  default List<Move> nameLazily(MoveList moves) {
    return new AbstractList<>() {
      @Override
      public Move get(int index) {
        return name(moves.from(index), moves.to(index));
      }

      @Override
      public int size() {
        return moves.size();
      }
    };
  }

  default List<Move> name(Moves moves) {
    return new ArrayList<>(nameLazily(MoveList.copyOf(moves)));
  }

  /** The vertices of a state, with integer ids in ascending order. */
  default List<Serializable> name(IntStream state) {
    return state.mapToObj(this::value).toList();
  }

  /** What a message may add about which vertices there are. */
  default String hint() {
    return "";
  }

  /** What a message may add about a label that no vertex has. */
  default String hintFor(String label) {
    return hint();
  }

  /** Ids that are integers. */
  sealed interface Numeric extends VertexIds {
    long id(int vertex);

    int indexOf(long id);

    @Override
    default int indexOf(String label) {
      OptionalLong id = parse(label);
      return id.isPresent() ? indexOf(id.getAsLong()) : -1;
    }

    @Override
    default String label(int vertex) {
      return Long.toString(id(vertex));
    }

    @Override
    default Serializable value(int vertex) {
      return id(vertex);
    }

    @Override
    default List<Serializable> name(IntStream state) {
      return state.mapToLong(this::id).sorted().<Serializable>mapToObj(id -> id).toList();
    }
  }

  /**
   * The ids 1 to n, or 0 to n - 1. The last vertex is the one that is called either n or 0, so
   * edges can be stored before it is known which of the two a file uses.
   */
  record Range(int count, boolean fromZero) implements Numeric {
    public static int vertexOf(long id, long count) {
      return (int) (id == 0 ? count - 1 : id - 1);
    }

    @Override
    public long id(int vertex) {
      return fromZero && vertex == count - 1 ? 0 : vertex + 1;
    }

    @Override
    public int indexOf(long id) {
      return (fromZero ? id >= 0 && id < count : id >= 1 && id <= count) ? vertexOf(id, count) : -1;
    }

    @Override
    public String hint() {
      return new DeclaredIds(fromZero ? 0 : 1, count, false).hint();
    }
  }

  /** Any ascending ids. */
  record Sparse(long[] ids) implements Numeric {
    @Override
    public long id(int vertex) {
      return ids[vertex];
    }

    @Override
    public int indexOf(long id) {
      return Arrays.binarySearch(ids, id);
    }
  }

  /**
   * Some ascending keys of a distributed graph.
   *
   * @param lastIsZero whether the isolated vertex with the key n goes by 0, as the tokens have
   *     settled
   */
  record Keys(long[] keys, DeclaredIds declared, boolean lastIsZero) implements Numeric {
    /** Returns the same naming, for other vertices of the graph. */
    public Keys on(long[] otherKeys) {
      return new Keys(otherKeys, declared, lastIsZero);
    }

    /** Swapping 0 with n turns a key into an id, and an id into a key. */
    public long swapped(long value) {
      return !lastIsZero
          ? value
          : value == 0 ? declared.count() : value == declared.count() ? 0 : value;
    }

    @Override
    public long id(int vertex) {
      return swapped(keys[vertex]);
    }

    @Override
    public int indexOf(long id) {
      return Arrays.binarySearch(keys, swapped(id));
    }

    @Override
    public String hint() {
      return (lastIsZero ? new DeclaredIds(0, declared.count(), false) : declared).hint();
    }
  }

  /** Ids that are numbered as they come up, as when a proof names vertices beyond the kernel. */
  record Growing(LongArrayList ids, Long2IntOpenHashMap indices) implements Numeric {
    public Growing() {
      this(new LongArrayList(), new Long2IntOpenHashMap());
    }

    @Override
    public long id(int vertex) {
      return ids.getLong(vertex);
    }

    /** Gives an id the next number, unless it has one. */
    public void add(long id) {
      if (!indices.containsKey(id)) {
        indices.put(id, ids.size());
        ids.add(id);
      }
    }

    @Override
    public int indexOf(long id) {
      add(id);
      return indices.get(id);
    }
  }

  /** Any distinct texts, with the vertices in the order of theirs. */
  record Named(String[] names, int[] ascending) implements VertexIds {
    static Named of(String[] names) {
      int[] ascending = IntStream.range(0, names.length).toArray();
      IntArrays.stableSort(ascending, (a, b) -> names[a].compareTo(names[b]));
      return new Named(names, ascending);
    }

    @Override
    public String label(int vertex) {
      return names[vertex];
    }

    @Override
    public String hintFor(String label) {
      return Spelling.nearest(label, Arrays.asList(names))
          .map(
              name ->
                  "; did you mean "
                      + Text.excerpt(Text.word(name))
                      + (Spelling.plainForm(name).equals(Spelling.plainForm(label))
                          ? ", which differs in " + Spelling.differenceBetween(name, label)
                          : "")
                      + "?")
          .orElse("");
    }

    @Override
    public int indexOf(String label) {
      int low = 0;
      int high = names.length - 1;
      while (low <= high) {
        int middle = (low + high) >>> 1;
        int order = names[ascending[middle]].compareTo(label);
        if (order == 0) {
          return ascending[middle];
        }
        low = order < 0 ? middle + 1 : low;
        high = order > 0 ? middle - 1 : high;
      }
      return -1;
    }
  }

  /** The positions of a recolouring, each of which is a vertex with a colour. */
  record OfChoices(@Override VertexIds vertices, Palettes palettes, ColourNames colours)
      implements VertexIds {
    public String colourOf(int choice) {
      return colours.name(palettes.colour(choice));
    }

    @Override
    public String label(int choice) {
      return Move.labelOf(vertices.label(palettes.choices().owner(choice)), colourOf(choice));
    }

    @Override
    public int indexOf(String label) {
      int split = label.lastIndexOf('=');
      int vertex = split < 0 ? -1 : vertices.indexOf(label.substring(0, split));
      OptionalLong colour =
          colours.find(label.substring(split + 1).replace("%3D", "=").replace("%25", "%"));
      return vertex < 0 || colour.isEmpty() ? -1 : palettes.choice(vertex, colour.getAsLong());
    }

    @Override
    public Move name(int from, int to) {
      return new Move(
          vertexAt(Math.max(from, to)),
          from == Moves.NOWHERE ? null : colourValue(from),
          to == Moves.NOWHERE ? null : colourValue(to));
    }

    @Override
    public Serializable vertexAt(int choice) {
      return vertices.value(palettes.choices().owner(choice));
    }

    private Serializable colourValue(int choice) {
      return colours.numeric() ? Long.valueOf(palettes.colour(choice)) : valueOf(colourOf(choice));
    }
  }

  static OptionalLong parse(String label) {
    return Numbers.whole(label);
  }
}
