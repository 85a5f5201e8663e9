package org.tokenjump.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.spark.SolveFunction;
import org.tokenjump.spark.SparkTokenJump;
import org.tokenjump.testing.Cli;

/** Structs and DataFrames go by names and by Spark's own equality. */
class NamedFieldsTest {
  private static final String SWAP = "'start', map('a', 1, 'b', 3), 'target', map('a', 3, 'b', 1)";

  private static SparkSession spark;

  @BeforeAll
  static void onTheSharedContext() {
    Cli.session();
    spark = SparkSession.builder().config("spark.sql.shuffle.partitions", 2).getOrCreate();
    spark.udf().registerJava("tokenjump", SolveFunction.class.getName(), null);
  }

  /**
   * With the colours 1 to 3 the swap is possible, unless the gap is 2 or a third colour is barred.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      named_struct('from', 'a', 'gap', 2, 'to', 'b')¦¦NO¦
      named_struct('gap', cast(2 as decimal(9, 2)), 'dst', 'a', 'src', 'b')¦¦NO¦
      named_struct('from', 'a', 'gap', null, 'to', 'b')¦¦YES¦
      struct('a', 'b', 2)¦¦NO¦
      named_struct('u', 'a', 'v', 'b', 'sep', 2)¦¦NO¦'sep' is taken for the gap
      named_struct('from', 'a', 'to', 'b', 'weight', 2)¦¦YES¦'weight' is passed over
      named_struct('from', 'a', 'id', 2, 'to', 'b', 'weight', 2)¦¦YES¦'weight' is passed over
      named_struct('from', 'a', 'from_colour', 3, 'to', 'b', 'to_colour', 1)¦¦ERROR¦exclude each other
      named_struct('u', 'a', 'a', 3, 'v', 'b', 'b', 1)¦¦ERROR¦exclude each other
      named_struct('one', 'a', 'p', 3, 'other', 'b', 'q', 1)¦¦ERROR¦exclude each other
      struct('a', 'b')¦'Allowed', map('a', array(1), 'b', array(1)),¦NO¦
      struct('a', 'b')¦'available', map('a', array(1)),¦YES¦'available' is passed over
      """)
  void theFieldsOfAnEdgeGoByName(String edge, String more, String verdict, String said) {
    String record =
        spark
            .sql(
                "select tokenjump(named_struct('Edges', array(%s), %s %s, 'Options', named_struct('Rule', 'recolour', 'colours', 3)))"
                    .formatted(edge, Objects.toString(more, ""), SWAP))
            .head()
            .getString(0);
    assertThat(record).contains("\"verdict\":\"" + verdict);
    assertThat(said == null ? !record.contains("warnings") : record.contains(said))
        .as(record)
        .isTrue();
  }

  @Test
  void aDecimalIsTheWholeNumberThatItEquals() {
    String twenty = "cast(20 as decimal(9, 2))";
    assertThat(
            spark
                .sql(
                    "select tokenjump(named_struct('edges', array(array(%s, 1)), 'start', array(%1$s), 'target', array(1)))"
                        .formatted(twenty))
                .head()
                .getString(0))
        .contains("\"moves\":[[20,1]]");
  }

  private static List<String> verdicts(Dataset<Row> edges, Dataset<Row> plans) {
    return SparkTokenJump.solveTables(edges, plans, SolverOptions.defaults().withRule("recolour"))
        .collectAsList()
        .stream()
        .map(row -> row.<String>getAs("id") + " " + row.getAs("verdict"))
        .toList();
  }

  @Test
  void idsThatSparkTakesForEqualAreOneInstance() {
    Dataset<Row> plans =
        spark.sql(
            "select * from values ('Job', 'a', 1, 2), ('Job', 'b', 2, 1) as t(id, vertex, start, target)");
    assertThat(
            verdicts(
                spark.sql(
                    "select 'JOB' collate utf8_lcase as id, 'A' collate utf8_lcase as u, 'b' collate utf8_lcase as v"),
                plans))
        .containsExactly("Job NO");
    Metadata padded =
        new MetadataBuilder().putString("__CHAR_VARCHAR_TYPE_STRING", "char(5)").build();
    assertThat(
            verdicts(
                spark
                    .sql("select 'Job  ' as id, 'a    ' as src, 'b' as dst")
                    .withMetadata("id", padded)
                    .withMetadata("src", padded),
                plans))
        .containsExactly("Job NO");
  }
}
