package org.tokenjump.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;

/** The columns that a work list adds to the moves. */
class WorkListTest {
  private static final int VERTICES = 7;

  @TempDir Path dir;

  private Cli solveOne(Object... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "solve-one",
                    dir.resolve("net.csv"),
                    dir.resolve("net.plan.csv"),
                    "--rule",
                    "recolour",
                    "--csv"),
                Stream.of(flags))
            .toArray());
  }

  /** A row of the list. All names are numbers here. */
  private record Line(
      int phase,
      int vertex,
      String from,
      String to,
      String temporary,
      String group,
      String waitsFor) {
    static Line of(String row) {
      String[] cells = row.split(",", -1);
      return new Line(
          Integer.parseInt(cells[2]),
          Integer.parseInt(cells[4]),
          cells[5],
          cells[6],
          cells[7],
          cells[8],
          cells[9]);
    }

    boolean landsOn(Line other, int[][] gaps) {
      return !to.isEmpty()
          && !other.from.isEmpty()
          && Math.abs(Integer.parseInt(to) - Integer.parseInt(other.from))
              < gaps[vertex][other.vertex];
    }
  }

  @Test
  void theColumnsAgreeWithAPlainReadingOfTheMoves() throws IOException {
    Set<String> seen = new HashSet<>();
    for (int seed = 0; seed < 45; seed++) {
      int[][] gaps = writeRandomPlan(new Random(seed));
      String[] flags =
          List.of("--together 3 --parking least", "--phases --parking least", "--parking least")
              .get(seed % 3)
              .split(" ");
      List<Line> lines =
          solveOne(Stream.concat(Stream.of(flags), Stream.of("--time-limit", "100ms")).toArray())
              .exited(0)
              .out()
              .lines()
              .skip(1)
              .map(Line::of)
              .toList();
      for (Line line : lines) {
        assertThat(line.temporary)
            .isEqualTo(
                ""
                    + lines.stream()
                        .anyMatch(
                            later -> later.phase > line.phase && later.vertex == line.vertex));
        assertThat(line.waitsFor.isEmpty() ? new String[0] : line.waitsFor.split(" "))
            .containsExactlyInAnyOrderElementsOf(
                lines.stream()
                    .filter(earlier -> earlier.phase < line.phase && line.landsOn(earlier, gaps))
                    .map(earlier -> "" + earlier.vertex)
                    .distinct()
                    .toList());
        Set<Line> linked = new HashSet<>(Set.of(line));
        lines.forEach(
            round ->
                linked.addAll(
                    lines.stream()
                        .filter(
                            other ->
                                other.phase == line.phase
                                    && linked.stream()
                                        .anyMatch(
                                            own ->
                                                own.landsOn(other, gaps)
                                                    || other.landsOn(own, gaps)))
                        .toList()));
        assertThat(
                lines.stream()
                    .filter(
                        other ->
                            line.group.isEmpty()
                                ? other.equals(line)
                                : other.group.equals(line.group)))
            .containsExactlyInAnyOrderElementsOf(linked);
        seen.addAll(
            List.of(
                line.temporary,
                "linked " + Math.min(3, linked.size()),
                "waits " + line.waitsFor.contains(" ")));
      }
    }
    assertThat(seen).contains("true", "linked 1", "linked 2", "linked 3", "waits true");
  }

  /** Draws two colourings, and joins vertices by gaps that both of them keep. */
  private int[][] writeRandomPlan(Random random) throws IOException {
    int[] start = random.ints(VERTICES, 1, 6).toArray();
    int[] target = random.ints(VERTICES, 1, 6).toArray();
    int[][] gaps = new int[VERTICES][VERTICES];
    StringBuilder graph = new StringBuilder("from,to,gap\n");
    StringBuilder plan = new StringBuilder("vertex,start,target\n");
    for (int u = 0; u < VERTICES; u++) {
      plan.append("%d,%d,%d\n".formatted(u, start[u], target[u]));
      for (int v = 0; v < u; v++) {
        gaps[u][v] =
            Math.min(
                random.nextInt(3),
                Math.min(Math.abs(start[u] - start[v]), Math.abs(target[u] - target[v])));
        gaps[v][u] = gaps[u][v];
        graph.append(gaps[u][v] == 0 ? "" : "%d,%d,%d\n".formatted(u, v, gaps[u][v]));
      }
    }
    Cli.files(dir, "net.csv", graph.toString(), "net.plan.csv", plan.toString());
    return gaps;
  }

  @Test
  void thePlansColumnsKeepTheirTextAndDisplaceNoColumnOfTheList() throws IOException {
    Cli.files(
        dir,
        "net.csv",
        "from,to\nOld Town,b\n",
        "net.plan.csv",
        "vertex,start,target,allowed,Phase,code,sector,lat,note,note\nOld Town,1,2,1,x,007,1.10,-3.50,@home,p\nb,3,1,3,y,8,2.5,4,,q\n");
    List<String> expected =
        List.of(
            "run,id,phase,step,vertex,from,to,temporary,group,waitsFor,plan_Phase,code,sector,lat,note,plan_note",
            ",net,1,1,Old Town,1,2,false,,,x,'007,'1.10,-3.50,'@home,p",
            ",net,2,2,b,3,1,false,,\"\"\"Old Town\"\"\",y,8,'2.5,4,,q");
    assertThat(solveOne("--phases").exited(0).out().lines()).containsExactlyElementsOf(expected);

    Cli.records(
        0,
        dir.resolve("run"),
        "solve",
        dir.resolve("net.plan.csv"),
        "--rule",
        "recolour",
        "--phases");
    Path table = dir.resolve("answers/net.csv");
    Files.createDirectories(table.getParent());
    Cli.run("export", dir.resolve("run"), "--moves", "--out", table).exited(0);
    assertThat(Files.readString(table).replace("\nrun,", "\n,").lines())
        .containsExactlyElementsOf(expected);
    Cli.records(
        0,
        dir.resolve("checked"),
        "verify",
        dir.resolve("net.plan.csv"),
        "--rule",
        "recolour",
        "--answers",
        table.getParent());
    Cli.run("export", dir.resolve("run"), "--moves", "--out", dir.resolve("moves.parquet"))
        .exited(0);

    Cli.files(dir, "net.plan.csv", "vertex,start,target\nOld Town,1,4\nb,3,1\n");
    assertThat(Cli.run("export", dir.resolve("run"), "--moves", "--out", table).exited(0).err())
        .contains("net lacks waitsFor", "has changed");
    assertThat(Files.readAllLines(table)).endsWith("run,net,2,2,b,3,1,false,,");
  }

  @Test
  void aTokenWaitsForItsVertexAndForThoseBesideIt() throws IOException {
    Instance chain = Cases.of("chain", 4, 8, 1);
    Cases.write(dir, "chain", chain);
    List<Line> lines =
        Cli.run("solve-one", dir.resolve("chain.col"), dir.resolve("chain_01.dat"), "--csv")
            .exited(0)
            .out()
            .lines()
            .skip(1)
            .map(row -> Line.of(row.replaceFirst("^((?:[^,]*,){4})", "$1" + 0)))
            .toList();

    assertThat(lines)
        .hasSizeGreaterThan(40)
        .allSatisfy(
            line -> {
              assertThat(line.temporary)
                  .isEqualTo(
                      ""
                          + lines.stream()
                              .anyMatch(
                                  later -> later.phase > line.phase && later.from.equals(line.to)));
              assertThat(line.waitsFor.isEmpty() ? new String[0] : line.waitsFor.split(" "))
                  .containsExactlyInAnyOrderElementsOf(
                      lines.stream()
                          .filter(earlier -> earlier.phase < line.phase)
                          .map(Line::from)
                          .filter(
                              left ->
                                  !left.equals(line.from)
                                      && (left.equals(line.to)
                                          || chain
                                              .graph()
                                              .adjacent(
                                                  Integer.parseInt(left) - 1,
                                                  Integer.parseInt(line.to) - 1)))
                          .distinct()
                          .toList());
            });
  }

  @Test
  void withoutAPlanThereIsNoListAndThePageSaysWhy() throws IOException {
    Cli.files(
        dir, "net.csv", "from,to\na,b\n", "net.plan.csv", "vertex,start,target\na,1,2\nb,2,1\n");
    Path page = dir.resolve("page.html");
    assertThat(solveOne().exited(0))
        .satisfies(no -> assertThat(no.out() + no.err()).startsWith("NO"));
    Cli.files(dir, "net.plan.csv", "vertex,start,target\na,1,2\nb,1,1\n");
    assertThat(solveOne("--report", page).exited(1).err()).startsWith("ERROR");
    assertThat(Files.readString(page)).contains("the start has 1 clash");
    assertThat(solveOne("--json").refusal()).contains("not both");
    assertThat(solveOne("--report", dir.resolve("net.csv")).refusal())
        .contains("must end in .html");
  }
}
