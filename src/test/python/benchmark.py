"""Times many small instances through the package, against solve-one --json on the same file."""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx

import tokenjump

SUBMIT = Path(__file__).parents[3] / "submit.sh"


def by_command(file):
    printed = subprocess.check_output([SUBMIT, "solve-one", "--json", file])
    return [json.loads(line)["verdict"] for line in printed.splitlines()]


def by_package(instances):
    verdicts = [tokenjump.solve(*instance).verdict for instance in instances]
    tokenjump.close()
    return verdicts


def in_networkx(instance):
    graph = nx.empty_graph(range(1, instance["vertices"] + 1))
    graph.add_edges_from(instance["edges"])
    return graph, instance["start"], instance["target"]


def main(file):
    instances = [in_networkx(json.loads(line)) for line in Path(file).read_text().splitlines()]
    seconds = {by_command: [], by_package: []}
    expected = by_command(file)
    for _ in range(3):
        for way, given in ((by_command, file), (by_package, instances)):
            began = time.perf_counter()
            assert way(given) == expected
            seconds[way].append(time.perf_counter() - began)
    command, package = map(statistics.median, seconds.values())
    print(f"{len(expected)} instances: solve-one --json {command:.2f} s, Python {package:.2f} s")
    print(f"ratio {package / command:.2f}")


if __name__ == "__main__":
    main(sys.argv[1])
