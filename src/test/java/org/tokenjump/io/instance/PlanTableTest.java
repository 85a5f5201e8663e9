package org.tokenjump.io.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.table.Columns;
import org.tokenjump.model.Move;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Separation;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Containers;
import org.tokenjump.testing.ParquetTables;

class PlanTableTest {
  private static final String TRIANGLE = "from,to\nAsh,Birch\nBirch,Cedar\nAsh,Cedar\n";
  private static final String HEADER = "vertex,start,target,allowed\n";
  private static final String PLAN = HEADER + "Ash,1,2,1..4\nBirch,2,1,1 2 4\nCedar,3,3,\n";

  private static Bytes text(String name, String content) {
    return new Bytes(name, content.getBytes(StandardCharsets.UTF_8));
  }

  private static NamedInstance read(Bytes graph, Bytes plan, Rule rule, Reading reading) {
    return PlanTable.read(
        plan.name(),
        List.of(plan),
        reading.aboutPlans(),
        new GraphSource(graph.name(), List.of(graph), reading).read(rule),
        rule);
  }

  private static NamedInstance read(String graph, String plan, Rule rule) {
    return read(text("g.csv", graph), text("g.plan.csv", plan), rule, Reading.AUTO);
  }

  private static List<String> labels(NamedInstance named, IntStream positions) {
    return positions.mapToObj(named.ids()::label).toList();
  }

  private static List<String> choices(NamedInstance named) {
    return labels(named, IntStream.range(0, named.instance().positions()));
  }

  static Stream<Bytes> forms() throws IOException {
    List<List<String>> rows =
        PLAN.lines().skip(1).map(line -> List.of(line.split(",", -1))).toList();
    return Stream.of(
        text("tabs.plan.tsv", PLAN.replace(',', '\t')),
        text("spaces.plan.txt", PLAN.replace(',', ' ')),
        text(
            "titled.plan.csv",
            "\ufeffsep=;\r\nChange-over of May;;;\r\n;;;\r\n"
                + PLAN.replace(',', ';').replace("\n", "\r\n").replace("vertex", "Vertex")),
        text(
            "pandas.plan.csv",
            ",target,x,vertex,start,allowed\n0,3.0,0.5,Cedar,3.0,\n1,1.0,0,Birch,2.0,\"1, 2, 4\"\n2,2.0,1,Ash,1.0,1..4\n"),
        text(
            "noted.plan.csv",
            "# each vertex start target and list\nThe vertex start target of May\n" + PLAN),
        text("numpy.plan.csv", "# " + PLAN),
        new Bytes("wide.plan.csv", ("\ufeff" + PLAN).getBytes(StandardCharsets.UTF_16LE)),
        Containers.zip("packed.plan.zip", text("plan.csv", PLAN)),
        Containers.workbook(
            "book.plan.xlsx", "Notes", "made in May", "Plan", PLAN.replace(',', '|')),
        ParquetTables.of(
            "required binary vertex (UTF8); required int64 start; optional double target; optional binary allowed (UTF8);",
            Map.of(),
            3,
            (row, i) -> {
              row.append("vertex", rows.get(i).get(0))
                  .append("start", Long.parseLong(rows.get(i).get(1)))
                  .append("target", Double.parseDouble(rows.get(i).get(2)));
              if (i < 2) {
                row.append("allowed", rows.get(i).get(3));
              }
            }));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormOfATableGivesTheSamePlan(Bytes plan) {
    NamedInstance named = read(text("g.csv", TRIANGLE), plan, Rule.RECOLOUR, Reading.AUTO);

    assertThat(String.join(" ", choices(named)))
        .isEqualTo(
            "Ash=1 Ash=2 Ash=3 Ash=4 Birch=1 Birch=2 Birch=4 Cedar=1 Cedar=2 Cedar=3 Cedar=4");
    assertThat(labels(named, Arrays.stream(named.instance().target())))
        .containsExactly("Ash=2", "Birch=1", "Cedar=3");
    assertThat(named.digest()).isEqualTo(read(TRIANGLE, PLAN, Rule.RECOLOUR).digest());
    assertThat(named.warnings()).isEmpty();
  }

  @Test
  void theFlagGivesColoursToThoseWithoutAListAndEachKeepsItsEnds() {
    assertThat(
            choices(
                read(
                    "from,to\na,b\n",
                    HEADER + "a,1,7,\nb,2,3,5\n",
                    new Rule(Rule.Kind.RECOLOUR, 0, "2"))))
        .containsExactly("a=1", "a=2", "a=7", "b=2", "b=3", "b=5");
  }

  @Test
  void namesMayHaveSpacesAndEqualsSigns() {
    NamedInstance named =
        read(
            "from,to\na=b,c\n",
            HEADER + "a=b,Mon am,x=1,\"Tue pm, 5%\"\nc,x=1,Mon am,Mon am\n",
            Rule.RECOLOUR);

    assertThat(choices(named))
        .containsExactly(
            "a=b=Mon am", "a=b=x%3D1", "a=b=Tue pm", "a=b=5%25", "c=Mon am", "c=x%3D1");
    assertThat(choices(named).stream().map(named.ids()::indexOf)).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(named.ids().name(0, 1)).isEqualTo(new Move("a=b", "Mon am", "x=1"));
  }

  @Test
  void tokensAreMarksAndAVertexThatTheGraphLacksIsIsolated() {
    NamedInstance named =
        read(
            text("g.csv", TRIANGLE),
            text("g.plan.tsv", "vertex\tstart\ttarget\nAsh\tx\nBirch\t\tYES\ncedar\tTrue\t1\n"),
            Rule.JUMP,
            Reading.AUTO);

    assertThat(labels(named, Arrays.stream(named.instance().start())))
        .containsExactly("Ash", "cedar");
    assertThat(labels(named, Arrays.stream(named.instance().target())))
        .containsExactly("Birch", "cedar");
    assertThat(named.warnings())
        .singleElement()
        .asString()
        .contains("g.plan.tsv:4", "isolated", "did you mean 'Cedar'");
  }

  @Test
  void clashesAreCountedAndNamedByTheirRows() {
    assertThatThrownBy(
            () ->
                read(
                    "from,to,gap\nAsh,Birch,1\nBirch,Cedar,3\nAsh,Cedar,1\n",
                    HEADER + "Ash,1,1,\nBirch,1,2,\nCedar,3,4,\n",
                    Rule.RECOLOUR))
        .hasMessage(
            "g.plan.csv:2: the start has 2 clashes: 'Ash' (row 2) and 'Birch' (row 3) both have 1; 'Birch' (row 3) and 'Cedar' (row 4) have 1 and 3, which must be at least 3 apart; to start from clashes and cure them, give --open-ends."
                + " And the target has 1 clash: 'Birch' (row 3) and 'Cedar' (row 4) have 2 and 4, which must be at least 3 apart");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "jump | Ash,1,0,/Birch,1,1, | :2: the start has 1 clash: 'Ash' (row 2) and 'Birch' (row 3) are adjacent",
        "jump | Ash,1,0, | --rule add-remove",
        "jump | Ash,4,2, | :2: the start is '4', but a token is 1, x, yes or true, and none is 0, no, false or nothing; for colours give --rule recolour",
        "jump | Ash,1,1,/Total,1,1, | :3: 'Total' cannot name a vertex",
        "jump | Ash,1,1,/Ash,0,0, | :3: the vertex 'Ash' (row 2) has a second row",
        "jump | 1,1,1, | the graph has none of the plan's vertices",
        "jump | Ash,1,0,/Birch,0 | :3: 'Birch,0' has fewer cells than the header",
        "recolour | Ash,1,2,/Birch,2,1, | the plan lacks 1: 'Cedar'",
        "recolour | Ash,1,2,/Birch,2,1,/Zeder,3,3, | 'Cedar'; it has 'Zeder', which the graph lacks",
        "recolour | Ash,1,2,/Birch,2,,/Cedar,3,3, | :3: the vertex 'Birch' has no colour at the target",
        "recolour | Ash,1,2,1-4/Birch,2,1,/Cedar,3,3, | :2: '1-4' is no whole number",
        "recolour | Ash,1,2,4..1/Birch,2,1,/Cedar,3,3, | :2: '4..1' is no range",
        "recolour | Ash,1,2,1,4/Birch,2,1,/Cedar,3,3, | :2: 'Ash,1,2,1,4' has more cells than the header",
        "recolour | Ash,a b,c d,a b c d/Birch,c d,a b,/Cedar,e,e, | :2: 'a b c d' looks like several colours"
      })
  void aBadPlanIsRefusedWithItsPlaceAndCause(String rule, String rows, String message) {
    assertThatThrownBy(
            () ->
                read(
                    TRIANGLE,
                    HEADER + rows.replace('/', '\n') + "\n",
                    rule.equals("jump") ? Rule.JUMP : Rule.RECOLOUR))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("g.plan.csv")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "from,to,gap/a,b,1.5 | 1 | g.csv:2: the gap must be a whole number",
        "from,to,gap/a,b,1/b,a, | 1 | g.csv:3: the gap must be a whole number",
        "from,to,gap/a,b,2 | red | gaps above 1 or a modulus, so colours must be whole numbers",
        "from,from_colour,to,channel/a,1,b,1 | 1 | --columns U,A,V,B",
        "from,from_colour,to,to_colour/a,1,b,1..3 | 1 | g.csv:2: the colour '1..3' is no whole number",
        "from,from_colour,to,to_colour/a,88.10,b,9 | 88.1 | differ in final zeros",
        "from,from_colour,to,to_colour/a,Red,b,9 | red | g.csv:2: the colour 'Red' and the plan's 'red' differ in letter case"
      })
  void conflictsThatCouldBeLostAreRefused(String graph, String colour, String message) {
    assertThatThrownBy(
            () ->
                read(
                    graph.replace('/', '\n') + "\n",
                    HEADER + "a," + colour + ",5,\nb,9,9,\n",
                    Rule.RECOLOUR))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void theFlagNamesAGapOrTwoColoursAndOtherwiseAFurtherColumnGetsAWarning() {
    Bytes plan = text("g.plan.csv", HEADER + "1,1,1,1..9\n2,9,9,1..9\n");
    Bytes separations = text("g.csv", "u,v,separation\n1,2,2\n2,1,4\n");
    Function<String, Reading> columns = names -> new Reading(null, Columns.parse(names));

    assertThat(
            ((Recolouring)
                    read(separations, plan, Rule.RECOLOUR, columns.apply("u,v,separation"))
                        .instance())
                .gaps()
                .between(0, 1))
        .isEqualTo(Separation.ofGap(4));
    assertThat(
            ((Recolouring)
                    read(text("g.csv", "1,3,2,5\n"), plan, Rule.RECOLOUR, columns.apply("1,2,3,4"))
                        .instance())
                .exclusions()
                .neighbours(2))
        .containsExactly(13);
    assertThat(read(separations, plan, Rule.RECOLOUR, Reading.AUTO).warnings())
        .singleElement()
        .asString()
        .contains("--columns U,V,GAP");
    assertThatThrownBy(() -> read(separations, plan, Rule.JUMP, columns.apply("1,2,3")))
        .hasMessageContaining("under --rule recolour");
  }

  @Test
  void gapsAreReadFromParquetAndSurviveVerticesThatComeAndGo() throws IOException {
    Bytes graph =
        ParquetTables.ofIntegers(
            "src dst gap", Map.of(), new long[][] {{1, 1, 1}, {5, 7, 3}, {7, 8, 2}});

    Recolouring problem =
        (Recolouring)
            read(
                    graph,
                    text("p.csv", HEADER + "6,1,1,\n8,1,1,\n7,4,4,\n5,1,1,\n"),
                    Rule.RECOLOUR,
                    Reading.AUTO)
                .instance();

    assertThat(
            List.of(
                problem.tokens(),
                problem.gaps().between(0, 1).gap(),
                problem.gaps().between(2, 1).gap(),
                problem.graph().degree(3)))
        .containsExactly(4, 3, 2, 0);
  }
}
