package org.tokenjump.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.testing.Cli;

/** False plans are not confirmed, whoever has written them, and a regression stays one. */
class PlansAndNightsTest {
  /** The shortest sequence has two moves, and one of three goes by the vertex 5. */
  private static final String PATH =
      "'vertices':5,'edges':[[1,2],[2,3],[3,4]],'start':[1,3],'target':[2,4]";

  private static final String SHORT = "'verdict':'YES','moves':[[3,4],[1,2]],'length':2";
  private static final String LONG = "'verdict':'YES','moves':[[3,5],[5,4],[1,2]],'length':3";

  @TempDir Path dir;

  private void lines(String file, String... idsAndFields) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < idsAndFields.length; i += 2) {
      text.append("{'id':'%s',%s}\n".formatted(idsAndFields[i], idsAndFields[i + 1]));
    }
    Cli.files(dir, file, text.toString().replace('\'', '"'));
  }

  /** A word that begins with @ is a path in the test's folder. */
  private Cli verify(String words) {
    return Cli.run(
        Stream.of(("verify @in --overwrite --out @out " + words).split(" "))
            .map(word -> word.startsWith("@") ? dir.resolve(word.substring(1)) : word)
            .toArray());
  }

  private String found(String id) {
    JsonNode record = Cli.records(dir.resolve("out")).get(id);
    return record.path("status").asText() + " " + record.path("reason").asText();
  }

  @Test
  void aPlanThatParksWithoutSayingSoIsHeldToThoseThatParkAsMuch() throws IOException {
    lines(
        "in/i.jsonl",
        "x",
        "'edges':[[1,2],[1,6],[2,5],[3,4],[3,7],[5,6]],'start':[1,3,5],'target':[2,3,6]");
    lines(
        "run/results/r.jsonl",
        "x",
        "'verdict':'YES','moves':[[5,null],[null,5],[5,null],[1,6],[null,2]],'optimal':true");
    verify("--results @run --parking least").exited(1);
    assertThat(found("x")).startsWith("refuted").contains("3 are enough");
  }

  @Test
  void theSizesOfPhasesMustBeThoseOfTheFileOfMoves() throws IOException {
    String free = "'vertices':5,'edges':[],'start':[1,2],'target':[4,5]";
    lines("in/i.jsonl", "right", free, "wrong", free);
    Cli.files(dir, "run/moves/m.txt", "1 3\n\n3 4\n2 5\n");
    String record = "'verdict':'YES','movesFile':'moves/m.txt','phases':2,'phaseSizes':";
    lines("run/results/r.jsonl", "right", record + "[1,2]", "wrong", record + "[2,1]");
    verify("--results @run").exited(1);
    assertThat(found("right")).startsWith("confirmed");
    assertThat(found("wrong")).startsWith("failed").contains("phaseSizes");
  }

  /** B must have left the colour 2 before A takes it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      g.out¦a YES/c phases 2, at least 2/c phase 1/m B 2 3/c phase 2/m A 1 2¦confirmed¦
      g.out¦c phase 9/a YES/m B 2 3/m A 1 2¦confirmed¦
      g.out¦a YES/m B 2 3/c phase 2/m A 1 2¦confirmed¦
      g.out¦a YES/c phase 1/m B 2 3/m A 1 2¦failed¦move 2
      g.out¦a YES/c phase 1/m B 2 3/c phase 1/m A 1 2¦failed¦move 2
      g.out¦a YES/c phase 2/m B 2 3/c phase 1/m A 1 2¦failed¦in order
      g.out¦a YES/c phases 1/c phase 1/m B 2 3/c phase 2/m A 1 2¦failed¦there are 2
      g.csv¦phase,vertex,from,to/1,B,2,3/2,A,1,2¦confirmed¦
      g.csv¦To;From;Vertex;Phase;note/2;1;A;20;late/3;2;B;10;¦confirmed¦
      g.csv¦id,phase,vertex,from,to/g,1,B,2,3/other,1,B,2,1/g,2,A,1,2¦confirmed¦
      g.csv¦phase,vertex,from,to/1,B,2,3/1,A,1,2¦failed¦g.csv:3: move 2
      g.csv¦phase,vertex,from,to/1,B,2,3¦failed¦ends after 1
      g.csv¦phase,vertex,from,to/first,B,2,3¦failed¦g.csv:2: the phase must
      g.csv¦from,to/A,B¦failed¦missing record
      """)
  void anAnswersPhasesAreChecked(String file, String text, String status, String reason)
      throws IOException {
    Cli.files(
        dir,
        "in/g.csv",
        "from,to\nA,B\n",
        "in/g.plan.csv",
        "vertex,start,target\nA,1,2\nB,2,3\n",
        "own/" + file,
        text.replace('/', '\n'));
    verify("--answers @own --rule recolour");
    assertThat(found("g")).startsWith(status).contains(Objects.toString(reason, ""));
  }

  @Test
  void thePhasesAmongStatesAreChecked() throws IOException {
    Cli.files(
        dir,
        "in/g.col",
        Cli.PATH,
        "in/g_1.dat",
        Cli.TOKENS,
        "in/g_2.dat",
        Cli.TOKENS,
        "own/g_1.out",
        "a YES\na 1 3\nc phase 1\na 1 4\na 2 4\n",
        "own/g_2.out",
        "a YES\na 1 3\nc phase 1\na 1 4\nc phase 2\na 2 4\n");
    verify("--answers @own").exited(1);
    assertThat(found("g_1")).startsWith("failed");
    assertThat(found("g_2")).startsWith("confirmed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--parking=least", "--phases", "--rule=add-remove --at-least=1"})
  void anExportIsATableOfMoves(String flag) throws IOException {
    Cli.files(dir, "in/g.csv", "from,to\n-a,007\n007,=c\n=c,d\n", "in/g.dat", "s -a =c\nt 007 d\n");
    Cli.records(
        0,
        dir.resolve("run"),
        Stream.concat(Stream.of("solve", dir.resolve("in")), Stream.of(flag.split(" "))).toArray());
    Cli.run("export", dir.resolve("run"), "--moves", "--out", dir.resolve("own/g.csv")).exited(0);
    verify("--answers @own " + flag).exited(0);
  }

  @Test
  void theBestOfAllBaselinesForTheSameInputCountsAndWhatIsGoneIsNamed() throws IOException {
    lines("in/i.jsonl", "worse", PATH, "replaced", PATH);
    lines(
        "first/results/r.jsonl",
        "worse",
        SHORT,
        "replaced",
        SHORT + ",'vertices':9",
        "gone",
        SHORT);
    lines("second/results/r.jsonl", "worse", LONG, "replaced", LONG);
    assertThat(verify("--results @second --baseline @first --baseline @second").exited(1).out())
        .contains(
            "worse: the sequence grew longer, from 2",
            "1 confirmed",
            "has disappeared from the inputs: gone")
        .doesNotContain("input has changed");
    assertThat(dir.resolve("out/disappeared.txt")).hasContent("gone");
    verify("--results @second --baseline @second").exited(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      value = {
        "unanswered¦'verdict':'UNKNOWN'",
        "unconfirmed¦'verdict':'YES','optimal':true",
        "unproven¦'verdict':'YES','moves':[[1,9],[9,1],[1,9],[3,2],[9,4]],'lowerBound':3",
        "same-engine¦'verdict':'YES','moves':[[1,9],[3,2],[9,4]],'optimal':true"
      })
  void failOnFailsForWhatItNamesAlone(String kind, String record) throws IOException {
    lines(
        "in/i.jsonl",
        "x",
        "'vertices':9,'edges':[[1,2],[2,3],[3,4],[4,1]],'start':[1,3],'target':[2,4]");
    lines("run/results/r.jsonl", "x", record);
    String others =
        Stream.of("unanswered", "unconfirmed", "unproven", "same-engine")
            .filter(each -> !each.equals(kind))
            .collect(Collectors.joining(","));
    // Without memory, solving again can neither prove nor refute a bound.
    String run =
        "--results @run"
            + (kind.equals("unproven") ? " --search bfs --kernel none --memory-limit 1k" : "");
    verify(run + " --fail-on " + others).exited(0);
    assertThat(verify(run + " --fail-on " + kind).exited(1).out())
        .contains("--fail-on " + kind + " holds for 1 of 1");
    assertThat(verify("--results @run --fail-on slow").refusal())
        .contains("choose from unconfirmed");
  }
}
