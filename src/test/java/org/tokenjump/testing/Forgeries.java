package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Changes certificates so that they claim a bound that is too high. */
public final class Forgeries {
  private static final String HEADER = "tokenjump-certificate 1 BOUNDS";
  private static final Pattern STATED =
      Pattern.compile("(?m)^(balls \\w+|order|detours \\w+ \\w+|star|formula) (\\d+)");

  private Forgeries() {}

  /** Returns the lines of the section on one cost, or none. */
  public static List<String> section(String certificate, String cost) {
    List<String> lines =
        certificate.lines().dropWhile(line -> !line.startsWith("bound " + cost + " ")).toList();
    return Stream.concat(
            lines.stream().limit(1),
            lines.stream()
                .skip(1)
                .takeWhile(line -> !line.startsWith("bound ") && !line.equals("end")))
        .toList();
  }

  public static String textOf(List<String> section) {
    return HEADER + "\n" + String.join("\n", section) + "\nend\n";
  }

  /**
   * Fails if any of some changes to a section makes the checker accept a bound above what a plan
   * reaches.
   */
  public static void assertNoneProves(
      List<String> section, long reached, Predicate<String> accepts, SplittableRandom random) {
    String[] heading = section.get(0).split(" ");
    long raise = reached + 1 - Long.parseLong(heading[2]);
    heading[2] = Long.toString(reached + 1);
    String proof = String.join("\n", section.subList(1, section.size()));
    String raised =
        STATED
            .matcher(proof)
            .replaceFirst(
                line -> line.group(1) + " " + Math.max(0, Long.parseLong(line.group(2)) + raise));
    for (int forgery = 0; forgery < 12; forgery++) {
      List<String> lines = new ArrayList<>((forgery % 2 == 0 ? raised : proof).lines().toList());
      for (int edits = (forgery + 2) / 4; edits > 0 && !lines.isEmpty(); edits--) {
        edit(lines, random);
      }
      lines.add(0, String.join(" ", heading));
      assertThat(accepts.test(textOf(lines))).as(() -> textOf(lines)).isFalse();
    }
  }

  private static void edit(List<String> lines, SplittableRandom random) {
    int at = random.nextInt(lines.size());
    List<String> words = new ArrayList<>(List.of(lines.get(at).split(" ", -1)));
    String[] other = lines.get(random.nextInt(lines.size())).split(" ", -1);
    String any = other[random.nextInt(other.length)];
    int word = random.nextInt(words.size());
    switch (random.nextInt(7)) {
      case 0 -> words.clear();
      case 1 -> words.add(any);
      case 2 -> words.set(word, any);
      case 3 -> words.remove(word);
      case 4 -> words.add(0, String.join(" ", other) + "\n");
      case 5 ->
          words.replaceAll(
              own -> own.equals("jumps") ? "slides" : own.equals("part") ? "component" : own);
      default ->
          words.set(
              word,
              words.get(word).matches("-?\\d{1,9}")
                  ? Integer.toString(
                      Integer.parseInt(words.get(word)) + (random.nextBoolean() ? 1 : -1))
                  : any);
    }
    lines.set(at, String.join(" ", words));
  }

  /** Counts the keywords of a section, and fails the property unless each wanted one comes up. */
  public static void cover(List<String> section, String... wanted) {
    section.stream()
        .map(line -> line.split(" ")[0])
        .distinct()
        .forEach(keyword -> Oracle.cover(keyword, wanted));
  }
}
