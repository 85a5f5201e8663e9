import itertools
import json
import os
import random
import threading
import time
from pathlib import Path

import networkx as nx
import pytest
from pyspark.sql import functions as F

import tokenjump

ROWS = "id string, edges array<array<long>>, start array<long>, target array<long>"
PATH = [[1, 2], [2, 3], [3, 4]]
SQUARE = [*PATH, [4, 1]]
ON_CONNECT = os.environ.get("TOKENJUMP_SPARK") == "connect"


def distance(graph, start, target):
    """Plain breadth-first search."""
    layer, seen, moves = {frozenset(start)}, set(), 0
    while layer and frozenset(target) not in layer:
        seen |= layer
        layer = {
            state - {old} | {new}
            for state in layer
            for old in state
            for new in graph
            if new not in state and not (state - {old}) & set(graph[new])
        } - seen
        moves += 1
    return moves if layer else None


def drawn(count):
    """Returns graphs without isolated vertices, each with two largest independent sets."""
    cases = []
    for seed in range(count):
        graph = nx.gnm_random_graph(9, 14, seed)
        graph.remove_nodes_from(list(nx.isolates(graph)))
        sets = list(nx.find_cliques(nx.complement(graph)))
        largest = [own for own in sets if len(own) == max(map(len, sets))]
        cases.append((seed, graph, largest[0], random.Random(seed).choice(largest)))
    return cases


def lengths(result):
    return {row.id: row.length for row in result.collect()}


def test_rows_and_tables_get_the_lengths_of_plain_search(spark):
    cases = drawn(150)
    expected = {i: distance(*case) for i, *case in cases}
    assert None in expected.values()
    rows = [(i, [list(e) for e in g.edges], s, t) for i, g, s, t in cases]
    frame = spark.createDataFrame(rows, ROWS.replace("string", "long"))
    assert lengths(tokenjump.spark.solve(frame, shortest=True)) == expected
    edges = [(i, u, v) for i, g, _, _ in cases for u, v in g.edges]
    plans = [(i, v, v in s, v in t) for i, g, s, t in cases for v in g]
    result = tokenjump.spark.solve_tables(
        spark.createDataFrame(edges, "id long, src long, dst long"),
        spark.createDataFrame(plans, "id long, vertex long, start boolean, target boolean"),
        shortest=True,
    )
    assert lengths(result) == expected


def test_the_result_is_typed_and_keeps_the_other_columns(spark):
    rows = [("row", PATH, [1, 3], [2, 4], "a"), ("bad", PATH, [1, 2], [2, 4], "b")]
    result = tokenjump.spark.solve(spark.createDataFrame(rows, ROWS + ", series string"))
    row, bad = result.collect()
    assert [(move["from"], move.to) for move in row.moves] == [(3, 4), (1, 2)]
    assert (row.id, row.series, bad.verdict) == ("row", "a", "ERROR")
    assert "adjacent" in bad.reason
    table = result.where("verdict = 'YES'").select("length", "lowerBound").toPandas()
    assert [str(kind) for kind in table.dtypes] == ["int64", "int64"]


def test_maps_are_colours_and_the_options_of_a_job_name_columns(spark):
    frame = spark.sql(
        "SELECT 'swap' id, array(struct('a' AS src, 'b' AS dst)) edges, map('a', 1, 'b', 2) start,"
        " map('a', 2, 'b', 1) target, map('a', 100, 'b', 1) Viewers"
    )
    assert tokenjump.spark.solve(frame).first().verdict == "NO"
    plan = tokenjump.spark.solve(frame, colours=3, cost="Viewers", shortest=True).first()
    assert plan.cost == 102
    assert [(move.vertex, move.to) for move in plan.moves] == [("b", 3), ("a", 2), ("b", 1)]
    assert "no whole number" in tokenjump.spark.solve(frame, colours=[1, 2, "x"]).first().reason


def test_many_plans_share_one_graph(spark):
    graph = nx.cycle_graph(6)
    ends = [s for s in itertools.combinations(graph, 3) if not graph.subgraph(s).edges]
    pairs = list(itertools.product(ends, repeat=2)) + [((0, 2), (1, 4))]
    plans = [(i, v, v in s, v in t) for i, (s, t) in enumerate(pairs) for v in {*s, *t}]
    result = tokenjump.spark.solve_tables(
        spark.createDataFrame(list(graph.edges), "`from` long, to long"),
        spark.createDataFrame(plans, "id long, vertex long, start boolean, target boolean"),
        shortest=True,
    )
    assert lengths(result) == {i: distance(graph, *pair) for i, pair in enumerate(pairs)}


def test_names_that_spark_takes_for_equal_are_one_vertex(spark):
    edges = spark.sql("SELECT 'X' COLLATE UTF8_LCASE id, 'A' COLLATE UTF8_LCASE src, 'B' dst")
    plans = spark.sql("VALUES ('x', 'a', 1, 2), ('x', 'b', 2, 1) t(id, vertex, start, target)")
    result = tokenjump.spark.solve_tables(edges, plans, rule="recolour")
    assert [(row.id, row.verdict) for row in result.collect()] == [("x", "NO")]


def test_a_mistake_in_the_call_is_named_at_once(spark):
    frame = spark.createDataFrame([("row", PATH, [1, 3], [2, 4])], ROWS)
    with pytest.raises(ValueError, match="needs a column edges"):
        tokenjump.spark.solve(frame.drop("edges"))
    with pytest.raises(ValueError, match="'shortets': there is none"):
        tokenjump.spark.solve(frame, shortets=True)


def test_a_filter_solves_each_row_once(spark):
    """Each evaluation of the solver shows in the plan that Spark runs."""
    rows = [("row", PATH, [1, 3], [2, 4]), ("square", SQUARE, [1, 3], [2, 4])]
    result = tokenjump.spark.solve(spark.createDataFrame(rows, ROWS).repartition(2))
    kept = result.where("verdict = 'YES' AND length > 1").select("id", "length", "moves")
    kept.createOrReplaceTempView("kept")
    assert spark.sql("EXPLAIN SELECT * FROM kept").first()[0].count("tokenjump_solverow") == 1
    assert [row.id for row in kept.collect()] == ["row"]


def endless(spark):
    """A row of tokens moves on one by one, and no bound shows that it takes so many phases."""
    return spark.range(2).selectExpr(
        "id",
        "1201 vertices",
        "transform(sequence(1, 1199), v -> array(v, v + 1)) edges",
        "sequence(1, 1199, 2) start",
        "sequence(2, 1200, 2) target",
    )


def test_a_sequence_that_is_sought_long_stays_within_the_heap(spark):
    frame = spark.sql(
        "SELECT 200 vertices, array(array(199, 200)) edges,"
        " sequence(1, 9) start, sequence(11, 19) target"
    )
    row = tokenjump.spark.solve(frame, longest=True, time_limit=30).selectExpr(
        "length", "size(moves)"
    )
    length, listed = row.first()
    assert 100_000 < length == listed


def test_a_cancelled_query_frees_its_executor(spark):
    result = tokenjump.spark.solve(endless(spark), phases=True, time_limit=120)
    failures = []

    def run():
        spark.addTag("cell") if ON_CONNECT else spark.sparkContext.setJobGroup("cell", "a cell")
        with pytest.raises(Exception, match="(?i)cancel") as failure:
            result.collect()
        failures.append(failure)

    thread = threading.Thread(target=run)
    thread.start()
    while thread.is_alive():
        time.sleep(2)
        spark.interruptTag("cell") if ON_CONNECT else spark.sparkContext.cancelJobGroup("cell")
    assert failures
    assert spark.range(10, numPartitions=2).count() == 10


@pytest.mark.skipif(ON_CONNECT, reason="Connect has no context to call a command in")
def test_cancelling_a_notebooks_group_stops_a_command(spark, tmp_path):
    endless(spark).write.parquet(str(tmp_path / "in"))
    context, said = spark.sparkContext, []

    def run():
        context.setJobGroup("cell", "a cell")
        words = [
            "solve",
            tmp_path / "in",
            "--longest",
            "--max-moves",
            10**9,
            "--time-limit",
            "2m",
        ]
        words += ["--out", tmp_path / "out"]
        arguments = context._gateway.new_array(context._jvm.String, len(words))
        for i, word in enumerate(words):
            arguments[i] = str(word)
        with pytest.raises(Exception, match="ended with status 2") as failure:
            context._jvm.org.tokenjump.cli.Main.main(arguments)
        said.append(failure)

    thread = threading.Thread(target=run)
    thread.start()
    while thread.is_alive():
        time.sleep(2)
        context.cancelJobGroup("cell")
    assert said and not (tmp_path / "out/_SUCCESS").exists()


@pytest.mark.skipif(ON_CONNECT, reason="it is the same worker")
def test_the_jvm_of_a_python_worker_is_modest(spark):
    def flags(_):
        import tokenjump

        assert tokenjump.solve([(1, 2)], [1], [2]).length == 1
        return tokenjump._jvm._running.process.args

    assert "-Xmx512m" in spark.sparkContext.parallelize([0], 1).map(flags).first()


def test_the_recipes_of_the_guide_for_sql(spark):
    frame = spark.createDataFrame([("row", PATH, [1, 3], [2, 4])], ROWS)
    tokenjump.spark.solve(frame)
    guide = (Path(__file__).parents[4] / "docs/guide/dataframes.md").read_text()
    queries = [block.split("```")[0] for block in guide.split("```sql")[1:]]
    assert queries
    spark.udf.registerJavaFunction("tokenjump", "org.tokenjump.spark.SolveFunction")
    for edges in ("edges", "transform(edges, e -> struct(e[0], e[1]))"):
        frame.withColumn("edges", F.expr(edges)).createOrReplaceTempView("instances")
        call = "tokenjump(struct(edges, start, target, map('seed', 1) options))"
        for query in [*queries, f"SELECT {call} FROM instances"]:
            assert json.loads(spark.sql(query).first()[-1])["length"] == 2
