package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.io.Reader;
import java.math.BigInteger;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Text;

/**
 * The lines of a certificate, word by word. Nothing is held but one word, and nothing in the text
 * is trusted.
 */
final class Statements {
  static final String OTHER_RULE = "; is it for another --rule?";

  private static final int LONGEST_WORD = 4096;

  private static final int DEEPEST = 600;
  private static final Pattern INTEGER = Pattern.compile("-?[0-9]+");

  private final Reader text;
  private final Budget budget;
  private final char[] buffer = new char[1 << 13];
  private int filled;
  private int at;
  private int depth;
  private long characters;
  private long line = 1;
  private String keyword = "";
  private ToIntFunction<String> vertexOf = label -> -1;

  Statements(Reader text, Budget budget) {
    this.text = text;
    this.budget = budget;
  }

  /** From now on, a label stands for this vertex, or for none if that is negative. */
  void nameVertices(ToIntFunction<String> naming) {
    vertexOf = naming;
  }

  /** The first word of the present line; empty at the end of the text. */
  String keyword() {
    return keyword;
  }

  boolean is(String word) {
    return keyword.equals(word);
  }

  /**
   * Moves to the next line that is neither blank nor a comment. The present one must be read to its
   * end.
   */
  void next() {
    require(keyword.isEmpty() || !hasMore(), "the line goes on after its end");
    budget.check();
    boolean comment = false;
    for (int c = peek(); c >= 0 && (comment || c <= ' ' || c == '#' || c == '\ufeff'); c = peek()) {
      comment = c != '\n' && (comment || c == '#');
      line += c == '\n' ? 1 : 0;
      at++;
    }
    keyword = peek() < 0 ? "" : word();
  }

  void expect(String word) {
    require(
        is(word),
        keyword.isEmpty()
            ? "the text ends before '" + word + "'; is it cut short?"
            : "expected '" + word + "', but found " + Text.excerpt(keyword));
  }

  boolean hasMore() {
    while (peek() >= 0 && peek() <= ' ' && peek() != '\n') {
      at++;
    }
    return peek() > ' ';
  }

  String word() {
    require(hasMore(), "the line ends too early");
    StringBuilder word = new StringBuilder();
    boolean quoted = peek() == '"';
    at += quoted ? 1 : 0;
    while (quoted ? !closesQuote() : peek() > ' ') {
      require(
          word.length() < LONGEST_WORD, "a word is longer than " + LONGEST_WORD + " characters");
      word.append(buffer[at++]);
    }
    return word.toString();
  }

  /** Passes the first of two quotes, which stand for one. */
  private boolean closesQuote() {
    require(peek() >= 0 && peek() != '\n', "a quote is not closed");
    if (peek() != '"') {
      return false;
    }
    at++;
    return peek() != '"';
  }

  /** A number from 0 up to, but not including, the bound. */
  int number(long bound) {
    return numberIn(word(), bound);
  }

  int numberIn(String word, long bound) {
    boolean digits =
        !word.isEmpty() && word.length() < 10 && word.chars().allMatch(c -> c >= '0' && c <= '9');
    if (!digits || Integer.parseInt(word) >= bound) {
      throw refusal("expected a number below " + bound + ", but found " + Text.excerpt(word));
    }
    return Integer.parseInt(word);
  }

  /** A whole number of any size and sign. */
  BigInteger integer() {
    String word = word();
    if (!INTEGER.matcher(word).matches()) {
      throw refusal("expected a whole number, but found " + Text.excerpt(word));
    }
    return new BigInteger(word);
  }

  /** Does what {@link #number} does, for numbers that may take 64 bits. */
  long longNumber(long bound) {
    BigInteger number = integer();
    require(
        number.signum() >= 0 && number.compareTo(BigInteger.valueOf(bound)) < 0,
        "the number is too large, or negative");
    return number.longValue();
  }

  /** Runs a proof within a proof. Their depth is limited, so that no text can fill the stack. */
  <T> T nested(Supplier<T> proof) {
    if (++depth > DEEPEST) {
      throw new LimitReached("its proofs nest more than " + DEEPEST + " deep");
    }
    T result = proof.get();
    depth--;
    return result;
  }

  int vertex() {
    String label = word();
    int vertex = vertexOf.applyAsInt(label);
    if (vertex < 0) {
      throw refusal(Text.excerpt(label) + " is no vertex, or is deleted");
    }
    return vertex;
  }

  /** The rest of the line. No vertex may repeat, so they are never more than the graph has. */
  int[] vertices() {
    IntLinkedOpenHashSet vertices = new IntLinkedOpenHashSet();
    while (hasMore()) {
      require(vertices.add(vertex()), "a vertex is repeated");
    }
    return vertices.toIntArray();
  }

  /** Reads the rest of the line as ascending keys, for a graph that is not at hand. */
  long[] keys(Function<String, OptionalLong> keyOf) {
    LongOpenHashSet keys = new LongOpenHashSet();
    while (hasMore()) {
      String label = word();
      long key =
          keyOf.apply(label).orElseThrow(() -> refusal(Text.excerpt(label) + " is no vertex"));
      require(keys.add(key), "a vertex is repeated");
      budget.reserve(Long.BYTES);
    }
    return keys.longStream().sorted().toArray();
  }

  /** Reads 'start' or 'target', and returns the instance that begins at that end. */
  Instance from(Instance instance) {
    return isStart() ? instance : instance.reversed();
  }

  /** Reads 'start' or 'target', and returns whether it is the first. */
  boolean isStart() {
    String end = word();
    require(end.equals("start") || end.equals("target"), "expected 'start' or 'target'");
    return end.equals("start");
  }

  long line() {
    return line;
  }

  void require(boolean condition, String otherwise) {
    if (!condition) {
      throw refusal(otherwise);
    }
  }

  BadCertificate refusal(String cause) {
    return new BadCertificate(line, cause);
  }

  private int peek() {
    if (at == filled) {
      try {
        filled = Math.max(0, text.read(buffer));
      } catch (IOException failure) {
        throw refusal("it cannot be read: " + failure);
      }
      at = 0;
      characters += filled;
      require(
          characters <= Certificate.LONGEST,
          "it is longer than " + (Certificate.LONGEST >> 20) + " MiB, which is the limit");
    }
    return at < filled ? buffer[at] : -1;
  }
}
