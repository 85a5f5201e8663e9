"""Solves the instances in PySpark's DataFrames, in the JVMs of the executors.

It works on classic Spark and over Spark Connect.
"""

from __future__ import annotations

import hashlib
import json
from functools import reduce
from pathlib import Path
from typing import Any

from pyspark.errors import AnalysisException
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType, DataType, StringType, StructField, StructType

from . import _options
from ._package import jar_path

__all__ = ["solve", "solve_tables"]

_FUNCTIONS = "org.tokenjump.spark.sql.PythonFunctions$"
_OWN_ID = "tokenjump_id_of_input"
_PACK = StructType([StructField("id", StringType()), StructField("pack", StringType())])


def solve(instances: DataFrame, **options: Any) -> DataFrame:
    """Returns a row with the verdict, the figures and the moves for each row of instances.

    The columns of instances are the fields of JSON Lines: id, edges, start and target. The ends
    are arrays of vertices, or maps from vertices to colours. Columns that are no such field are
    kept, after those of the result. The options are those of tokenjump.solve.

    An invalid instance gets the verdict ERROR. A missing column or a bad option raises ValueError.
    """
    call = _Call(options, instances)
    row = F.struct(*map(_column, call.answer["read"]))
    names = call.result.fieldNames()
    taken = {name.lower() for name in names}
    others = [name for name in call.answer["others"] if name.lower() not in taken]
    own_id = _column(call.answer["id"]) if call.answer["id"] else F.lit(None).cast("string")
    solved = instances.select(
        own_id.alias(_OWN_ID), *map(_column, others), F.inline(call.solver("SolveRow", row))
    )
    return solved.select(F.col(_OWN_ID).alias("id"), *names[1:], *map(_column, others))


def solve_tables(edges: DataFrame, plans: DataFrame, **options: Any) -> DataFrame:
    """Does the same for a DataFrame with a row for each edge, and one with a row for each vertex.

    The column id says which instance a row belongs to. Edges without that column are one graph for
    all plans, which each executor reads once. For colours, give rule="recolour".
    """
    call = _Call(options, edges, plans)
    spark = plans.sparkSession
    edges, plans = (
        _selected(frame, call.answer[name], call.answer["onlyId"])
        for name, frame in (("edges", edges), ("plans", plans))
    )
    plans, edges = _respelt((plans, ["c0"]), (edges, ["c0"]))
    plans, edges = _respelt((plans, ["c1"]), (edges, ["c1", "c2"]))
    # Spark would give small rows to a single task, however long they take.
    partitions = spark.conf.get("spark.sql.shuffle.partitions") or ""
    tasks = int(partitions) if partitions.isdigit() else 200
    edges, plans = _packed(edges, "edges"), _packed(plans, "plan")
    if call.answer["edges"][0]:
        rows = plans.join(edges, "id", "full").fillna("").repartition(tasks)
        return rows.select(F.inline(call.solver("SolvePacks", *map(F.col, rows.columns))))
    # The value of a subquery is part of the query, where a join would copy it to each row.
    return spark.sql(
        f"SELECT inline({call.register('SolvePacks')}(call, id, plan, "
        "(SELECT CAST(coalesce(first(edges), '') AS BINARY) FROM {edges}))) FROM {rows}",
        edges=edges,
        rows=plans.repartition(tasks).withColumn("call", F.lit(call.text)),
    )


class _Call:
    """The options and the schemas of a call, with what the solver makes of those."""

    def __init__(self, options: dict[str, Any], *frames: DataFrame) -> None:
        self._spark = frames[0].sparkSession
        schemas = [frame.schema.json() for frame in frames]
        self.text = json.dumps({"options": _options.of_frames(options), "schemas": schemas})
        describe = _registered(self._spark, "Describe", StringType())
        said = self._spark.range(1, numPartitions=1).select(F.call_udf(describe, F.lit(self.text)))
        self.answer: dict[str, Any] = json.loads(said.collect()[0][0])
        if "error" in self.answer:
            raise ValueError(self.answer["error"])
        self.result = StructType.fromJson(json.loads(self.answer["result"]))

    def register(self, function: str) -> str:
        return _registered(self._spark, function, ArrayType(self.result))

    def solver(self, function: str, *arguments: Column) -> Column:
        return F.call_udf(self.register(function), F.lit(self.text), *arguments)


def _registered(spark: SparkSession, function: str, result: DataType) -> str:
    """Returns the function's name. Connect looks a name up late, so each type has its own."""
    name = f"tokenjump_{function}_{hashlib.sha256(result.json().encode()).hexdigest()[:12]}".lower()
    if not spark.catalog.functionExists(name):
        try:
            spark.udf.registerJavaFunction(name, _FUNCTIONS + function, result)
        except AnalysisException:
            _add_jar(spark)
            spark.udf.registerJavaFunction(name, _FUNCTIONS + function, result)
    return name


def _add_jar(spark: SparkSession) -> None:
    if ".connect." in type(spark).__module__:
        spark.addArtifact(jar_path())
    else:
        spark.sql(f'ADD JAR "{Path(jar_path()).as_uri()}"')


def _column(name: str) -> Column:
    return F.col("`" + name.replace("`", "``") + "`")


def _selected(frame: DataFrame, names: list[str], only_id: str) -> DataFrame:
    """Returns the columns as c0, c1 and so on. One that is absent is all empty, but for the id."""
    return frame.select(
        *(
            _column(name).alias(f"c{i}", metadata=frame.schema[name].metadata)
            if name
            else F.lit("" if i else only_id).alias(f"c{i}")
            for i, name in enumerate(names)
        )
    )


def _packed(frame: DataFrame, name: str) -> DataFrame:
    """Returns a row for each id, with the cells of all its rows in one text."""
    pack = _registered(frame.sparkSession, "Pack", _PACK)
    rows = frame.select(F.inline(F.array(F.call_udf(pack, F.struct(*frame.columns)))))
    return rows.groupBy("id").agg(F.concat_ws("", F.collect_list("pack")).alias(name))


def _respelt(*uses: tuple[DataFrame, list[str]]) -> list[DataFrame]:
    """Gives one spelling to texts that Spark takes for equal, by a collation or as a padded CHAR.

    The first use has the better spelling.
    """
    fields = [(frame, frame.schema[name]) for frame, names in uses for name in names]
    types = [field.dataType.simpleString() for _, field in fields]
    collated = next((name for name in types if name.startswith("string ")), None)
    padded = any("char(" in f"{field.metadata}".replace("varchar", "") for _, field in fields)
    padded |= any(name.startswith("char") for name in types)
    if not collated and not padded:
        return [frame for frame, _ in uses]

    def key(name: str) -> Column:
        text = F.col(name).cast(collated or "string")
        return (F.rtrim(text) if padded else text).alias("key")

    def entry(name: str, rank: int) -> Column:
        spelt = F.col(name).cast("string").cast("binary")
        return F.struct(F.lit(rank).alias("rank"), spelt.alias("bytes")).alias("entry")

    entries = [f.select(key(c.name), entry(c.name, rank)) for rank, (f, c) in enumerate(fields)]
    spelling = F.min("entry").getField("bytes").cast("string").alias("spelling")
    dictionary = reduce(lambda a, b: a.union(b), entries).groupBy("key").agg(spelling)

    def respelt(frame: DataFrame, name: str) -> DataFrame:
        columns = [F.col("spelling").alias(c) if c == name else F.col(c) for c in frame.columns]
        return frame.select("*", key(name)).join(dictionary, "key", "left").select(*columns)

    return [reduce(respelt, names, frame) for frame, names in uses]
