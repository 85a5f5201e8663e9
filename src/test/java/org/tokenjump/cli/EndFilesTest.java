package org.tokenjump.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.testing.Cli;

/** {@code solve-one --start FILE --target FILE}. A slash in a case is a line break. */
class EndFilesTest {
  private static final String PATH = "p 6 5/e 1 2/e 2 3/e 3 4/e 4 5/e 5 6";

  @TempDir Path dir;

  private Cli solve(String graph, String start, String target, Object... flags) throws IOException {
    Cli.files(
        dir,
        "g",
        graph.replace('/', '\n'),
        "start",
        start.replace('/', '\n'),
        "target",
        target.replace('/', '\n'));
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "solve-one",
                    dir.resolve("g"),
                    "--start",
                    dir.resolve("start"),
                    "--target",
                    dir.resolve("target")),
                Stream.of(flags))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/0/1/0/1/0/",
        "1 0 1 0 1 0",
        "c by a solver/3/1/3/5",
        "s vc 6 3/2/4/6",
        "1/3/5",
        "5, 3,1",
        "[1, 3, 5]",
        "# best/{1, 3, 5}",
        "in(1) in(3) in(5)",
        "in(1).in(3)./% more/in(5).",
        "node(2) edge(1,2) done in(1) in(3) in(5)",
        "clingo version 5.6.2/Solving.../Answer: 1/in(2)/Optimization: -1/Answer: 2 (Time: 0.1s)/in(5) in(1) in(3)/Optimization: -3/OPTIMUM FOUND/Models : 2"
      })
  void eachFormIsRead(String start) throws IOException {
    Cli answer = solve(PATH, start, "0/1/0/1/0/1").exited(0);
    assertThat(answer.out()).startsWith("s 1 3 5\nt 2 4 6\na YES");
    assertThat(answer.err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "New York/c",
        "\"New York\" c",
        "['New York', 'c']",
        "pick(\"New York\") pick(c)",
        "2/c/New York"
      })
  void soAreNames(String start) throws IOException {
    assertThat(solve("from,to/New York,b/b,c/c,d", start, "b d").exited(0).out())
        .startsWith("s \"New York\" c\n");
  }

  @Test
  void aDoubtIsNamedAndAFlagSettlesIt() throws IOException {
    Cli ids = solve("0 2/1 3/2 3", "0/1", "0/3").exited(0);
    assertThat(ids.out()).startsWith("s 0 1\n");
    assertThat(ids.err())
        .contains(
            "start:1: the file is read as a list of ids", "could also be a 0 or 1 for each vertex");
    Cli counted = solve(PATH, "1/3", "1/5").exited(0);
    assertThat(counted.out()).startsWith("s 3\nt 5\n");
    assertThat(counted.err()).contains("could also be a list of ids (--ends-format list)");
    Cli listed = solve(PATH, "1/3", "1/5", "--ends-format", "list").exited(0);
    assertThat(listed.out()).startsWith("s 1 3\nt 1 5\n");
    assertThat(listed.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0/1/0/1/0 | target: expected a 0 or 1 for each of the 6 vertices, but found 5",
        "s vc 6 3/1/3 | target:1: expected the count of the 2 ids",
        "2 4 9 | target:1: target vertex 9 is out of range",
        "2 3 6 | are adjacent",
        "c no solution found | target: the file has no set",
        "2 4 | target:1: ",
        "in(2) out(1) in(4) in(6) | found [in, out]; choose one with #show",
        "in(2) in(4) in(6 | expected atoms",
        "Solving.../UNSATISFIABLE | expected atoms"
      })
  void aFaultNamesItsFile(String target, String message) throws IOException {
    assertThat(solve(PATH, "1 3 5", target).exited(1).err()).contains(message);
  }

  @Test
  void bothAreNeeded() {
    assertThat(Cli.run("solve-one", "g.col", "--start", "a").refusal())
        .contains("--start and --target go together");
  }
}
