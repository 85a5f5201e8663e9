"""Times a file of JSON Lines against the same instances in Parquet, through solve and PySpark.

usage: python benchmark.py FILE.jsonl
"""

import os
import statistics
import sys
import time
from pathlib import Path

from pyspark.sql import SparkSession

import tokenjump.spark

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
os.environ["TOKENJUMP_PROGRESS"] = "false"
lines = Path(sys.argv[1]).absolute()
parquet, out = str(lines.with_suffix(".parquet")), str(lines.with_suffix(".out"))
spark = (
    SparkSession.builder.config("spark.jars", tokenjump.jar_path())
    .config("spark.driver.memory", "8g")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .getOrCreate()
)
context = spark.sparkContext
if not Path(parquet).exists():
    spark.read.json(str(lines)).write.parquet(parquet)


def solve(data):
    words = ["solve", str(data), "--out", out, "--overwrite"]
    arguments = context._gateway.new_array(context._jvm.String, len(words))
    for i, word in enumerate(words):
        arguments[i] = word
    context._jvm.org.tokenjump.cli.Main.main(arguments)


def through_pyspark():
    tokenjump.spark.solve(spark.read.parquet(parquet)).write.parquet(f"{out}-rows", "overwrite")


ways = {
    "solve on JSON Lines": lambda: solve(lines),
    "solve on Parquet": lambda: solve(parquet),
    "tokenjump.spark.solve, from Parquet to Parquet": through_pyspark,
}
seconds = {name: [] for name in ways}
for _ in range(3):
    for name, way in ways.items():
        began = time.perf_counter()
        way()
        seconds[name].append(time.perf_counter() - began)
base = statistics.median(seconds["solve on JSON Lines"])
for name, times in seconds.items():
    print(f"{name}: {statistics.median(times):.1f} s, {statistics.median(times) / base:.2f}")
